import type { Entry } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { Place } from "../../codec/edit/trail.js";
import { locate, type Position } from "../../codec/locate/locate.js";
import { baseShape } from "../../codec/schema/shape.js";
import { argv } from "../../syntaxes/built-in.js";
import { asAsked, asParameter, commandsAt, completedField, keysAt, valuesAt } from "../completion/offers.js";
import { isOnByDefault, type Parameter } from "../parameters.js";
import type { CommandNode } from "../tree.js";
import { builtInName, builtIns } from "./built-ins.js";
import { asksHelp, type Line, readLine, schemaOf, shownOptions } from "./line.js";
import type { Program } from "./program.js";
import { decodeLine } from "./read.js";
import type { Candidate, Candidates } from "./shells.js";
import { hasDottedKeys, letterNames, longName, negatedName } from "./terms.js";

/** Put at the cursor, so that there is always a word there. No command can have it in its name. */
const PROBE = "@";

type Offer = Omit<Candidates, "quote">;

/** The mark of a redirection, as in `2>/dev/null`, `2>&1` and `< list`. */
const REDIRECTION = /^(?:\d*|&)[<>]+[&|]?/;

/** The words after the program's name. The last is the one at the cursor, with the probe. */
function split(text: string): [words: string[] | undefined, quote: Candidates["quote"]] {
  for (const quote of ["", "'", '"'] as const) {
    const line = `-- ${text}${PROBE}${quote}`;
    const result = argv.parse(line);
    if (result.ok) return [withoutRedirections(result.value.entries, line)?.slice(1), quote];
  }
  return [[], ""];
}

/** The words that the shell will hand to the program. Undefined if the last one belongs to a redirection. */
function withoutRedirections(entries: readonly Entry[], line: string): string[] | undefined {
  const words: string[] = [];
  let [isTarget, isOurs] = [false, true];
  for (const { value, start, end } of entries) {
    const written = line.slice(start, end);
    const mark = REDIRECTION.exec(written)?.[0];
    isOurs = !isTarget && mark === undefined;
    if (isOurs) words.push(textOf(value) ?? "");
    isTarget = mark === written;
  }
  return isOurs ? words : undefined;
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
    if (letterNames(option).includes(typed)) return { value: typed, description };
    if (deprecated !== undefined || !isOpen(option)) return [];
    return [
      { value: longName(program, key) + (hasDottedKeys(option) ? "." : ""), description },
      ...(isOnByDefault(option)
        ? [{ value: negatedName(program, key), description: program.wording.turnsOff(longName(program, key)) }]
        : []),
    ].filter(({ value }) => value.startsWith(typed));
  });
}

/** Where the cursor is among a command's fields, or else among the built-in options. */
function positionIn(program: Program, { node, args, syntax, rest, entries }: Line): Position | undefined {
  const at = args.join(" ").length - PROBE.length;
  const last = entries.at(-1);
  if (last && builtInName(last))
    return locate(builtIns(program, [], true), args, at, { syntax: program.syntax, start: last.start });
  return locate(schemaOf(node), args, at, { syntax, start: rest, limits: program.options.limits });
}

function pathsFor(part: Place, node: CommandNode): Offer["paths"] {
  const { schema, item } = asParameter(part.key === undefined ? (part.outer ?? part) : part);
  // Any text may be a file's name, unless the field has said what else it is.
  const guess = baseShape(item).kind === "string" && !completedField(part, node) ? "file" : undefined;
  return schema.meta.help?.path ?? item.meta.help?.path ?? guess;
}

/** In `type=bind,sr`, the keys of the struct. */
function innerKeys(position: Position, typed: string): Candidate[] {
  return keysAt(position).flatMap(({ key, schema: { meta } }) =>
    key.startsWith(typed) ? { value: meta.flag ? key : `${key}=`, description: meta.description } : [],
  );
}

async function offerFor(program: Program, words: readonly string[]): Promise<Offer> {
  const args = asksHelp(program, words) ? words.slice(1) : words;
  const line = readLine(program, args);
  const word = (args.at(-1) ?? "").slice(0, -PROBE.length);
  const located = positionIn(program, line);
  if (!located) return { kept: "", typed: word, found: [] };
  const position = asAsked(located, line.node);
  const { leaf, takers, outer } = position;
  if (leaf.role === "key" && !outer) return { kept: "", typed: word, found: optionNames(program, line, word) };

  const from = Math.max(0, leaf.start - (args.join(" ").length - PROBE.length - word.length));
  const [kept, typed] = [word.slice(0, from), word.slice(from)];
  const isCommand = line.word?.start === leaf.start && line.node.visible(program.context).length > 0;
  const isSpare = !isCommand && takers.length === 0 && !leaf.entry?.key && word === "" && !args.includes("--");
  if (isSpare) return { kept, typed, found: optionNames(program, line, "") };

  const asking = { node: line.node, context: program.context, read: () => decodeLine(program, line) };
  const found = [
    ...(isCommand ? commandsAt(line.node, typed, program.context) : []),
    ...(await valuesAt(position, typed, asking)),
    ...(outer ? innerKeys(position, typed) : []),
  ];
  return { kept, typed, found, paths: takers.map((part) => pathsFor(part, line.node)).find(Boolean) };
}

/** What could stand at the end of a command line, as a shell has it: with the program's name, and with quotes. */
export async function candidatesFor(program: Program, text: string): Promise<Candidates> {
  const [words, quote] = split(text);
  const offer: Offer = words ? await offerFor(program, words) : { kept: "", typed: "", found: [], paths: "file" };
  return { ...offer, quote };
}
