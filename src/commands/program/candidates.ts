import type { Entry } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { baseShape } from "../../codec/schema/shape.js";
import { argv } from "../../syntaxes/built-in.js";
import { choicesOf, isOnByDefault, type Parameter, parametersOf, positionalsAt } from "../parameters.js";
import { completerOf, startsWith, valuesFor } from "../values.js";
import { builtInName } from "./built-ins.js";
import { acceptedBy, asksHelp, type Line, readLine, shownOptions } from "./line.js";
import type { Program } from "./program.js";
import { decodeLine } from "./read.js";
import type { Candidate, Candidates } from "./shells.js";
import { hasDottedKeys, letterNames, longName, negatedName } from "./terms.js";

/** Put at the cursor, so that there is always a word there. No command can have it in its name. */
const PROBE = "@";

type Offer = Omit<Candidates, "quote">;

/** The words after the program's name. The last is the one at the cursor, with the probe. */
function split(text: string): [words: string[], quote: Candidates["quote"]] {
  for (const quote of ["", "'", '"'] as const) {
    const result = argv.parse(`-- ${text}${PROBE}${quote}`);
    if (result.ok) return [result.value.entries.slice(1).map(({ value }) => textOf(value) ?? ""), quote];
  }
  return [[], ""];
}

function isFor({ key, aliases }: Parameter, entry: Entry): boolean {
  const name = builtInName(entry) ?? (entry.key && textOf(entry.key));
  return name !== undefined && (name === key || aliases.includes(name));
}

function optionNames(program: Program, { node, entries }: Line, typed: string): Candidate[] {
  const isOpen = (option: Parameter): boolean =>
    option.repeats || option.open || option.schema.meta.count || !entries.some((entry) => isFor(option, entry));
  return shownOptions(program, node).flatMap((option) => {
    const { key, schema } = option;
    const { description, deprecated } = schema.meta;
    if (letterNames(option).includes(typed)) return { text: typed, description };
    if (deprecated !== undefined || !isOpen(option)) return [];
    return [
      { text: longName(program, key) + (hasDottedKeys(option) ? "." : ""), description },
      ...(isOnByDefault(option)
        ? [{ text: negatedName(program, key), description: program.wording.turnsOff(longName(program, key)) }]
        : []),
    ].filter(({ text }) => text.startsWith(typed));
  });
}

/** In `type=bind,sr`, a key of the struct, or the value of one. */
function insideStruct(fields: readonly Parameter[], kept: string, typed: string): Offer {
  const sign = typed.indexOf("=") + 1;
  if (sign === 0) {
    const keys = fields.filter(({ key, positional }) => !positional && key.startsWith(typed));
    const found = keys.map(({ key, schema: { meta } }) => ({
      text: meta.flag ? key : `${key}=`,
      description: meta.description,
    }));
    return { kept, typed, found };
  }
  const field = fields.find(({ key, aliases }) => [key, ...aliases].includes(typed.slice(0, sign - 1)));
  const choices = field ? choicesOf(field.item).filter((choice) => choice.startsWith(typed.slice(sign))) : [];
  return { kept: kept + typed.slice(0, sign), typed: typed.slice(sign), found: choices.map((text) => ({ text })) };
}

async function valuesOf(program: Program, line: Line, parameter: Parameter, word: string, from = 0): Promise<Offer> {
  const { schema, item } = parameter;
  const mark = schema.meta.split ?? item.meta.split;
  const start = mark !== undefined && word.includes(mark, from) ? word.lastIndexOf(mark) + mark.length : from;
  const [kept, typed] = [word.slice(0, start), word.slice(start)];
  const { kind } = baseShape(item);
  if (kind === "struct" && mark !== undefined) return insideStruct(parametersOf(item, false), kept, typed);

  const values = await valuesFor(line.node, parameter, typed, program.context, () => decodeLine(program, line));
  const found = values.map((text) => ({ text }));
  // Any text may be a file's name, unless the field has said what else it is.
  const guess = !completerOf(line.node, parameter) && kind === "string" ? "file" : undefined;
  return { kept, typed, found, paths: schema.meta.help?.path ?? item.meta.help?.path ?? guess };
}

async function atOperand(program: Program, line: Line, last: Entry, typed: string): Promise<Offer> {
  const { node, entries, word } = line;
  const commands = word?.start === last.start ? node.visible(program.context) : [];
  const names = commands.flatMap(({ names, summary }) => {
    const text = names.find((name) => startsWith(name, typed));
    return text === undefined ? [] : { text, description: summary };
  });
  const open = acceptedBy(program, node).operands.filter(
    (operand) => operand.positional && !entries.some((entry) => isFor(operand, entry)),
  );
  const operands = positionalsAt(open, entries.filter(({ key }) => !key).length - 1);
  const offers = await Promise.all(operands.map((operand) => valuesOf(program, line, operand, typed)));
  if (offers.length === 1 && offers[0] && commands.length === 0) return offers[0];

  const found = [...names, ...offers.flatMap((offer) => (offer.kept === "" ? offer.found : []))];
  const takesOnlyOptions = commands.length + operands.length === 0 && typed === "";
  const paths = offers.find((offer) => offer.paths)?.paths;
  return { kept: "", typed, found: takesOnlyOptions ? optionNames(program, line, "") : found, paths };
}

async function offerFor(program: Program, words: readonly string[]): Promise<Offer> {
  const args = asksHelp(program, words) ? words.slice(1) : words;
  const line = readLine(program, args);
  const typed = (args.at(-1) ?? "").slice(0, -PROBE.length);
  const end = args.join(" ").length;
  const last = line.entries.at(-1);
  if (!last) return { kept: "", typed, found: [] };
  if (!last.key) return atOperand(program, line, last, typed);
  const { operands, own, inherited, builtIn } = acceptedBy(program, line.node);
  const parameter = [...operands, ...own, ...inherited, ...builtIn].find((each) => isFor(each, last));
  if (!parameter) return { kept: "", typed, found: last.key.end === end ? optionNames(program, line, typed) : [] };
  return valuesOf(program, line, parameter, typed, typed.length + PROBE.length - (end - last.value.start));
}

/** What could stand at the end of a command line, as a shell has it: with the program's name, and with quotes. */
export async function candidatesFor(program: Program, text: string): Promise<Candidates> {
  const [words, quote] = split(text);
  return { ...(await offerFor(program, words)), quote };
}
