import { decode } from "../../codec/decode.js";
import { hintsOf } from "../../codec/read/hints.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../../diagnostics/result.js";
import { settingsOf } from "../../diagnostics/settings.js";
import { fromSources, type Source } from "../../sources/index.js";
import { inputBefore } from "../globals.js";
import type { CommandNode } from "../tree.js";
import { acceptedBy, type Line, schemaOf } from "./line.js";
import { advised, doubtsOnOperand, unknownCommand, withCauses } from "./mistakes.js";
import type { Program } from "./program.js";

/** A command's arguments, with the sources that their diagnostics point into. */
export interface Reading {
  result: Result<unknown, unknown>;
  /** None if the command line was the only one. */
  sources: Source[];
}

/** Decodes the command line alone. Whether warnings are errors is decided later, when all are known. */
export function decodeLine(program: Program, line: Line, schema = schemaOf(line.node)): Result<unknown, unknown> {
  const { limits, unknown, duplicate, messages } = program.options;
  const { syntax, rest, args } = line;
  return decode(schema, args, {
    syntax,
    start: rest,
    limits,
    unknown,
    duplicate,
    messages,
  });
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

async function furtherSources(program: Program, line: Line): Promise<Source[] | Error> {
  const { root, options } = program;
  const sources: Source[] = [];
  for (const each of options.sources ?? []) {
    const source = typeof each === "function" ? await each(Object(salvage(decodeLine(program, line)))) : each;
    if (source instanceof Error) return source;
    // One file may hold the settings of every subcommand, so a key that this one lacks must not stop it.
    if (source)
      sources.push(root.children.length > 0 && options.unknown !== "ignore" ? { unknown: "warn", ...source } : source);
  }
  return sources;
}

function anyCommandHas(node: CommandNode, name: string): boolean {
  const { keys } = hintsOf(node.schema);
  const has = keys.some(({ key, aliases }) => [key, ...aliases].some((each) => `${name}.`.startsWith(`${each}.`)));
  return has || node.children.some((child) => anyCommandHas(child, name));
}

/** Reads a command's arguments from the command line, and then from the program's further sources. */
export async function readArguments(program: Program, line: Line): Promise<Reading | Error> {
  const { root, options, wording } = program;
  const { node, args, syntax, rest } = line;
  const further = await furtherSources(program, line);
  if (further instanceof Error) return further;
  const own: Source = { name: wording.commandLine, input: args, syntax, start: rest };
  const sources = further.length > 0 ? [own, ...further] : [];
  const read =
    further.length > 0 ? fromSources(node.schema, sources, { ...options, strict: false }) : decodeLine(program, line);

  const found = withCauses(read.diagnostics).flatMap((diagnostic) => {
    const { source = own.name, code, severity, path } = diagnostic;
    if (source === own.name || (diagnostic.placeless && code === "missing-field"))
      return advised(program, line, diagnostic);
    return code === "unknown-field" && severity === "warning" && anyCommandHas(root, path.join(".")) ? [] : diagnostic;
  });
  return {
    result: conclude(salvage(read), [...doubtsOnOperand(program, line), ...found], settingsOf(options)),
    sources,
  };
}
