import { mayBeAbsent } from "../../codec/plan/plan.js";
import { shortsOf } from "../../codec/schema/meta.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { baseShape, hasParts, isPacked } from "../../codec/schema/shape.js";
import { optionName } from "../../grammars/argv/keys.js";
import { shellQuoted } from "../../grammars/argv/words.js";
import { choicesOf, isOnByDefault, type Parameter } from "../parameters.js";
import type { Program, ProgramWording } from "./program.js";

const MOST_INLINE_CHOICES = 4;

/** `--dry-run`, or `-n` for a key of one letter. */
export function longName({ syntax }: Program, key: string): string {
  return /^[\p{L}\p{N}]$/u.test(key) ? `-${key}` : syntax.traits.spellKey(key);
}

export const negatedName = ({ syntax }: Program, key: string): string => syntax.traits.spellKey(`no-${key}`);

export const letterNames = ({ schema }: Parameter): string[] => shortsOf(schema.meta).map((letter) => `-${letter}`);

export const takesValue = ({ schema: { meta } }: Parameter): boolean => !meta.flag && !meta.count && !meta.alone;

/** The choices, if they are few enough to stand in the place of a placeholder. */
export function inlineChoices({ schema, item, positional }: Parameter): string[] {
  const choices = positional || schema.meta.help?.placeholder || schema.meta.split ? [] : choicesOf(item);
  return choices.length <= MOST_INLINE_CHOICES ? choices : [];
}

/** What one word looks like: `name`, `key=value,...` or `value:value`. */
function formOf(schema: AnySchema, word: string, wording: ProgramWording): string {
  const shape = baseShape(schema);
  const { split, embedded } = schema.meta;
  const more = split === undefined ? "" : `${split}...`;
  if (shape.kind === "list") return formOf(shape.item, word, wording) + more;
  if (shape.kind === "tuple" && split !== undefined)
    return shape.plan.fields.map((field) => field.schema.meta.help?.placeholder ?? word).join(split);
  if (shape.kind === "struct" && split !== undefined && shape.plan.positionals.length > 0)
    return shape.plan.positionals.map(({ key }) => key).join(split);
  const hasKeys = /^(?:record|entries|struct)$/.test(shape.kind) && !embedded;
  return hasKeys ? `${wording.keyPlaceholder}=${wording.valuePlaceholder}${more}` : word;
}

export function placeholderOf(parameter: Parameter, wording: ProgramWording): string {
  const { key, schema, item } = parameter;
  const name = /(?:^|\.)(\D[^.]*)$/.exec(key)?.[1];
  const word = name === undefined ? wording.valuePlaceholder : optionName(name);
  const own = schema.meta.help?.placeholder ?? item.meta.help?.placeholder;
  return `<${own ?? (inlineChoices(parameter).join("|") || formOf(schema, word, wording))}>`;
}

/** Whether it is the payload of a flattened variant that takes operands. */
export const isLaterOperand = ({ positional, schema }: Parameter): boolean =>
  !positional && schema.meta.positional === true;

/** `<file>`, or `<files>...` */
export function operandTerm(parameter: Parameter, wording: ProgramWording): string {
  const { key, repeats, schema } = parameter;
  // A map in the place of the whole struct takes any option.
  if (key === "" && readsPairs(schema)) return `--<${wording.keyPlaceholder}> <${wording.valuePlaceholder}>...`;
  const isSeveral = (repeats && schema.meta.split === undefined) || schema.meta.rest || isLaterOperand(parameter);
  return placeholderOf(parameter, wording) + (isSeveral ? "..." : "");
}

/** `--force`, `--out <file>`, `--files <file>...` or `--color[=<when>]` */
export function optionTerm(program: Program, parameter: Parameter): string {
  const { wording } = program;
  const { key, schema } = parameter;
  const name = longName(program, key);
  if (schema.meta.alone) return `${name}[=${placeholderOf(parameter, wording)}]`;
  if (!takesValue(parameter)) return name;
  if (hasDottedKeys(parameter)) return `${name}.<${wording.keyPlaceholder}> <${wording.valuePlaceholder}>`;
  const { variadic, endsWith } = schema.meta;
  const words = wordsOf(parameter, wording) ?? placeholderOf(parameter, wording);
  const more = variadic && baseShape(schema).kind !== "tuple" ? "..." : "";
  return `${name} ${words}${more}${endsWith ? ` ${endsWith.map((end) => shellQuoted(end)).join("|")}` : ""}`;
}

const takesWords = ({ item }: Parameter): boolean =>
  item.meta.variadic === true && baseShape(item).kind === "tuple" && !isPacked(item);

/** `<name> <value>`, for a tuple that takes a word for each item. */
function wordsOf(parameter: Parameter, wording: ProgramWording): string | undefined {
  const shape = baseShape(parameter.item);
  if (shape.kind !== "tuple" || !takesWords(parameter)) return undefined;
  const terms = shape.plan.fields.map(({ schema }) => {
    const term = `<${schema.meta.help?.placeholder ?? wording.valuePlaceholder}>`;
    return mayBeAbsent(schema) ? `[${term}]` : term;
  });
  return terms.join(" ");
}

/** Whether it is a map of plain values, which takes `key=value` as one word. */
export function readsPairs(schema: AnySchema): boolean {
  const shape = baseShape(schema);
  return (shape.kind === "record" || shape.kind === "entries") && !hasParts(shape.value);
}

/** Whether its parts are options of their own, such as `--servers.0.host`. */
export const hasDottedKeys = (parameter: Parameter): boolean =>
  parameter.open && !takesWords(parameter) && (parameter.repeats || !readsPairs(parameter.item));

/** An option as a usage line has it: in the form that changes something. */
export function usageTerm(program: Program, parameter: Parameter): string {
  return isOnByDefault(parameter) ? negatedName(program, parameter.key) : optionTerm(program, parameter);
}
