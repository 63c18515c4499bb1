import type { MappingOptions } from "../codec/core/reader.js";
import { hintsOf } from "../codec/hints.js";
import { formatDiagnostics } from "../diagnostics/render.js";
import { argv } from "../grammars/argv/grammar.js";
import { Address } from "./address.js";
import type { Command } from "./command.js";
import { Dispatcher } from "./dispatcher.js";
import { Help, type Row } from "./help.js";
import { routeArray } from "./route.js";
import { CommandNode } from "./tree.js";

/** Options of `runProgram`. */
export interface ProgramOptions extends MappingOptions {
  /** The program's name, for usage lines. */
  name: string;
  /** With it, there is a `--version` option. */
  version?: string | undefined;
  /** Where help, output and errors go. Default: the global `console`. */
  console?: { log(text: string): void; error(text: string): void } | undefined;
  /** Whether errors have colour. Default: on a terminal, unless `NO_COLOR` is set. */
  color?: boolean | undefined;
}

/** What a handler gives `runProgram` to choose the exit status. */
export interface Exit {
  exitCode: number;
  /** For standard error, unless the status is 0. */
  text?: string | undefined;
}

const SUCCESS = 0;
const BAD_USAGE = 2;

const isExit = (value: unknown): value is Exit => typeof (value as Exit | undefined)?.exitCode === "number";

function terminalHasColor(): boolean {
  const { process } = globalThis as { process?: { stderr?: { isTTY?: boolean; hasColors?(): boolean } } };
  return process?.stderr?.isTTY === true && process.stderr.hasColors?.() === true;
}

/** The spellings of a built-in option that the command has not taken for itself. */
function spellingsOf({ schema }: CommandNode, name: string, letter: string): string[] {
  const { keys } = hintsOf(schema);
  if (keys.some(({ key, aliases }) => key === name || aliases.includes(name))) return [];
  return keys.some(({ key, short }) => short === letter || key === letter)
    ? [`--${name}`]
    : [`-${letter}`, `--${name}`];
}

/**
 * Runs a command, or one of its subcommands, as a command-line program, with `--help` and `--version`. If the
 * handler gives text, it is printed. Gives the exit status: 0, 2 for bad usage, or that of the handler's `Exit`.
 *
 * @example
 * process.exitCode = await runProgram(greet, process.argv.slice(2), { name: "greet", version: "1.0.0" });
 */
export async function runProgram<Context>(
  command: Command<unknown, Context>,
  args: readonly string[],
  options: ProgramOptions & (undefined extends Context ? { context?: Context } : { context: NoInfer<Context> }),
): Promise<number> {
  const { name, version, context, messages, console: output = console, color = terminalHasColor() } = options;
  const root = new CommandNode(command.definition);
  const dispatcher = new Dispatcher(root, new Address(), argv, options);
  const { wording } = dispatcher;
  const print = (text: unknown): number => {
    if (typeof text === "string") output.log(text);
    return SUCCESS;
  };
  if (root.definition.guard && !root.admits(context)) {
    output.error(wording.noSuchCommand);
    return BAD_USAGE;
  }

  const asksHelp = args[0] === "help" && !root.runs && !root.child("help", context);
  const route = routeArray(root, asksHelp ? args.slice(1) : args, context);
  const { node, next } = route;
  const helpOptions = spellingsOf(node, "help", "h");
  const versionOptions = version !== undefined && node === root ? spellingsOf(node, "version", "V") : [];
  const given = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const help = new Help(dispatcher, `${name} `, context);
  const builtIn: Row[] = [
    [helpOptions.join(", "), wording.showsHelp],
    [versionOptions.join(", "), wording.showsVersion],
  ];
  const page = (): string =>
    help.page(
      node,
      builtIn.filter(([term]) => term !== ""),
    );

  // Help on a name that a group lacks gets the error that running it would.
  if (asksHelp && next.end > next.start && !node.runs) return runProgram(command, args.slice(1), options);
  if (asksHelp || given.some((arg) => helpOptions.includes(arg))) return print(page());
  if (given.some((arg) => versionOptions.includes(arg))) return print(version);
  if (!node.runs && next.start === next.end) {
    output.error(page());
    return BAD_USAGE;
  }

  const result = await dispatcher.run(dispatcher.callFor(route, args, context), context);
  const report = formatDiagnostics(args, result.diagnostics, { color, messages });
  if (result.ok) {
    if (report !== "") output.error(report);
    const { exitCode, text } = isExit(result.value) ? result.value : { exitCode: SUCCESS, text: result.value };
    if (exitCode === SUCCESS) return print(text);
    if (typeof text === "string") output.error(text);
    return exitCode;
  }
  const pointer = helpOptions.length > 0 ? `\n${wording.tryHelp(`${name} ${node.fullName}`.trimEnd())}` : "";
  output.error(`${report}\n\n${wording.usageLine(help.usage(node))}${pointer}`);
  return BAD_USAGE;
}
