import { isInstance } from "../../ast/realms.js";
import { decode } from "../../codec/decode.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../../diagnostics/result.js";
import { settingsOf } from "../../diagnostics/settings.js";
import { readSources } from "../../sources/from-sources.js";
import { openAll, type Source } from "../../sources/source.js";
import { inputBefore } from "../globals.js";
import { acceptedBy, type Line, schemaOf } from "./line.js";
import { advised, doubtsOnOperand, unknownCommand, withCauses } from "./mistakes.js";
import type { Program } from "./program.js";
import { withAnswers } from "./prompts.js";
import { sectionsFor } from "./sections.js";

/** A command's arguments, with the sources that their diagnostics point into. */
export interface CommandArguments {
  result: Result<unknown, unknown>;
  /** None if the command line was the only one. */
  sources: Source[];
}

/** Decodes the command line alone. Whether warnings are errors is decided later, when all are known. */
export function decodeLine(program: Program, line: Line, schema = schemaOf(line.node)): Result<unknown, unknown> {
  return decode(schema, line.args, { ...program.options, strict: false, syntax: line.syntax, start: line.rest });
}

/** Whether the word in the place of a subcommand can be nothing else. */
export function namesNoCommand(program: Program, { node, word }: Line): boolean {
  if (!word) return false;
  return !node.handles || (node.visible(program.context).length > 0 && acceptedBy(program, node).operands.length === 0);
}

/** The mistakes of a line that reaches no handler. Nobody knows what its later words mean, or what it lacks. */
export function mistakesOnTheWay(program: Program, line: Line): Diagnostic[] {
  const { node, word, args } = line;
  const before = { ...line, args: word ? inputBefore(args, word.start) : args };
  const found = decodeLine(program, before).diagnostics.filter(
    ({ code }) => code !== "missing-field" && code !== "rule",
  );
  return [...found.map((each) => advised(program, line, each)), ...(word ? [unknownCommand(program, node, word)] : [])];
}

/** Reads the command line, and then any further sources for what it leaves out. */
function readWith(program: Program, line: Line, further: readonly Source[]): CommandArguments {
  if (further.length === 0) return { result: decodeLine(program, line), sources: [] };
  const { root, options, wording } = program;
  const { node, args, syntax, rest } = line;
  const sources: Source[] = [{ name: wording.commandLine, input: args, syntax, start: rest }, ...further];
  const parts = openAll(sources, options).flatMap((source, at) => {
    if (source.name === wording.answersSource) return { ...source, splitsValues: true };
    if (at === 0 || root.children.length === 0) return source;
    // One file may hold the settings of every subcommand, so a key that this one lacks must not stop it.
    return sectionsFor(root, node, {
      ...source,
      unknown: source.unknown ?? (options.unknown === "ignore" ? "ignore" : "warn"),
    });
  });
  return { result: readSources(node.schema, parts, { ...options, strict: false }), sources };
}

async function furtherSources(program: Program, line: Line): Promise<Source[] | Error> {
  const sources: Source[] = [];
  for (const each of program.options.sources ?? []) {
    const source =
      typeof each === "function" ? await each(Object(salvage(readWith(program, line, sources).result))) : each;
    if (isInstance(source, Error)) return source;
    if (source) sources.push(source);
  }
  return sources;
}

/** Adds what only the program knows, and decides whether warnings are errors. */
function concluded(program: Program, line: Line, { result, sources }: CommandArguments): CommandArguments {
  const { options, wording } = program;
  const isOwn = ({ source = wording.commandLine, placeless, code }: Diagnostic): boolean =>
    source === wording.commandLine || (placeless === true && code === "missing-field");
  const found = withCauses(result.diagnostics).map((each) => (isOwn(each) ? advised(program, line, each) : each));
  return {
    result: conclude(salvage(result), [...doubtsOnOperand(program, line), ...found], settingsOf(options)),
    sources,
  };
}

/** Reads a command's arguments from the command line, then from the program's further sources, and last by asking. */
export async function readArguments(program: Program, line: Line): Promise<CommandArguments | Error> {
  const further = await furtherSources(program, line);
  if (isInstance(further, Error)) return further;
  return withAnswers(program, line.node, (answers) => {
    const sources = answers ? [...further, { name: program.wording.answersSource, input: answers }] : further;
    return concluded(program, line, readWith(program, line, sources));
  });
}
