import { patternsOf } from "../../codec/schema/meta.js";
import { baseShape } from "../../codec/schema/shape.js";
import { layoutOf } from "../../sources/fields.js";
import { argv } from "../../syntaxes/built-in.js";
import { defaultNote, rangeNote, spelt } from "../notes.js";
import { isOnByDefault, isShown, type Parameter } from "../parameters.js";
import { type CommandNode, hasField, underHeadings } from "../tree.js";
import { acceptedBy, schemaOf } from "./line.js";
import { callOf, type Program } from "./program.js";
import {
  inlineChoices,
  letterNames,
  longName,
  negatedName,
  operandTerm,
  optionTerm,
  readsPairs,
  takesValue,
  usageTerm,
} from "./terms.js";

/** A command, an operand or an option, with what it means. */
export interface Row {
  term: string;
  text: string;
}

export interface Section {
  heading: string;
  /** Whether it would be the same on the pages of all the commands around. */
  isShared?: boolean;
  rows: Row[];
}

/** What there is to say of one command. Help and the manual lay it out, each in its own way. */
export interface Page {
  call: string;
  /** What may follow `call`. Each way is a list of terms, within which no line may break. */
  usages: string[][];
  description: string;
  commands: Section[];
  parameters: Section[];
  examples: Row[];
}

const translated = ({ wording }: Program, text: string | undefined): string =>
  text ? wording.translate(text).trim() : "";

export function usagesOf(program: Program, node: CommandNode): string[][] {
  const { wording, context } = program;
  const { operands, own, inherited } = acceptedBy(program, node);
  const optionTerms = (options: readonly Parameter[]): string[] => {
    const optional = options.filter((option) => isShown(option) && !option.required);
    const [only] = optional.length === 1 ? optional : [];
    const required = options.filter((option) => option.required).map((option) => usageTerm(program, option));
    if (optional.length === 0) return required;
    return [...required, `[${only ? usageTerm(program, only) : wording.optionsPlaceholder}]`];
  };
  const operandTerms = operands.filter(isShown).map((operand) => {
    const term = (operand.schema.meta.afterDashes ? "-- " : "") + operandTerm(operand, wording);
    return operand.required ? term : `[${term}]`;
  });
  const options = [...own, ...inherited];
  const globals = options.filter(({ path }) => hasField(node.globals, String(path[0])));
  const hasCommands = !node.handles || node.visible(context).length > 0;
  return [
    ...(node.handles ? [[...optionTerms(options), ...operandTerms]] : []),
    ...(hasCommands ? [[...optionTerms(globals), `<${wording.commandPlaceholder}>`]] : []),
  ];
}

/** The variables that the program's sources read for a field. */
function variablesFor({ options }: Program, node: CommandNode, { path }: Parameter): string[] {
  const prefixes = (options.sources ?? []).flatMap((source) => {
    const env = typeof source === "function" ? false : (source.env ?? false);
    return env === false ? [] : env === true ? "" : env;
  });
  if (prefixes.length === 0) return [];
  const setting = layoutOf(schemaOf(node)).settings.find((each) => each.hasKey && each.path.join() === path.join());
  const shown = setting?.schema.meta.env?.length ?? 1;
  return [...new Set(prefixes.flatMap((prefix) => setting?.variables(prefix).slice(0, shown) ?? []))];
}

/** What kind of value it takes, where its placeholder does not tell. */
function kindNote(parameter: Parameter, { wording }: Program): string | undefined {
  const { item, schema, open } = parameter;
  const shape = baseShape(item);
  if (shape.kind === "struct" && shape.plan.positionals.length === 0)
    return wording.keysNote(shape.plan.fields.map(({ key }) => key));
  const isTold =
    (open && shape.kind !== "variants") ||
    /^(?:string|struct|tuple|list)$/.test(shape.kind) ||
    inlineChoices(parameter).length > 0;
  if (isTold || readsPairs(item) || !(takesValue(parameter) || schema.meta.alone)) return undefined;
  return item.codec.expected(wording);
}

function meaningOf(program: Program, node: CommandNode, parameter: Parameter, isOption: boolean): string {
  const { wording } = program;
  const { schema, item, aliases, repeats } = parameter;
  const { meta } = schema;
  const alone = meta.alone && !meta.flag ? spelt(parameter, meta.alone(), argv.traits) : undefined;
  const variables = variablesFor(program, node, parameter);
  const notes = [
    meta.deprecated !== undefined && wording.deprecatedNote(meta.deprecated),
    kindNote(parameter, program),
    rangeNote(parameter, wording),
    ...patternsOf(item.meta).map((pattern) => wording.mustMatch(String(pattern))),
    isOption && (repeats || meta.count || readsPairs(schema)) && !meta.variadic && wording.mayRepeat,
    alone && wording.aloneMeans(alone),
    isOnByDefault(parameter) ? wording.onByDefault : defaultNote(parameter, argv.traits, wording),
    variables.length > 0 && wording.variableNote(variables),
    isOption && aliases.length > 0 && wording.aliasesLine(aliases.map((alias) => longName(program, alias))),
  ]
    .filter(Boolean)
    .join("; ");
  const description = translated(program, meta.description ?? item.meta.description);
  return description && notes ? `${description} (${notes})` : description || notes;
}

function optionRows(program: Program, node: CommandNode, option: Parameter): Row[] {
  const { wording } = program;
  const letters = letterNames(option).filter((name) => name !== `-${option.key}`);
  const term = [...letters, optionTerm(program, option)].join(", ");
  const row = { term, text: meaningOf(program, node, option, true) };
  if (!isOnByDefault(option)) return [row];
  return [row, { term: negatedName(program, option.key), text: wording.turnsOff(longName(program, option.key)) }];
}

function parameterSections(program: Program, node: CommandNode): Section[] {
  const { wording } = program;
  const { operands, own, inherited, builtIn } = acceptedBy(program, node);
  const rowsOf = (options: Parameter[]): Row[] =>
    options.filter(isShown).flatMap((option) => optionRows(program, node, option));
  const operandRows = operands
    .filter(isShown)
    .map((operand) => ({ term: operandTerm(operand, wording), text: meaningOf(program, node, operand, false) }));
  const groups = underHeadings([...own, ...builtIn], ({ group }) => group);
  return [
    { heading: wording.argumentsHeading, rows: operandRows },
    ...groups.map(([group, options]) => ({
      heading: group === undefined ? wording.optionsHeading : wording.groupHeading(wording.translate(group)),
      rows: rowsOf(options),
    })),
    { heading: wording.globalOptionsHeading, rows: rowsOf(inherited), isShared: true },
  ].filter(({ rows }) => rows.length > 0);
}

export function pageOf(program: Program, node: CommandNode): Page {
  const { wording, context } = program;
  const { description, aliases = [] } = node.definition;
  const call = callOf(program, node);
  const categories = underHeadings(node.visible(context), ({ definition }) => definition.category);
  return {
    call,
    usages: usagesOf(program, node),
    description: [translated(program, description), aliases.length > 0 ? wording.aliasesLine(aliases) : ""]
      .join("\n\n")
      .trim(),
    commands: categories.map(([category, commands]) => ({
      heading: category === undefined ? wording.commandsHeading : wording.groupHeading(wording.translate(category)),
      rows: commands.map(({ names, summary }) => ({ term: names.join(", "), text: translated(program, summary) })),
    })),
    parameters: parameterSections(program, node),
    examples: node.examples.map(({ args, description: text }) => ({
      term: `${call} ${args}`.trimEnd(),
      text: translated(program, text),
    })),
  };
}
