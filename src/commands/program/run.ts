import { textOf } from "../../ast/query.js";
import { isInstance } from "../../ast/realms.js";
import { type Diagnostic, errorAt, isError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Command } from "../command.js";
import { enter } from "../globals.js";
import { resolveArguments } from "../resolve.js";
import { builtInName } from "./built-ins.js";
import { candidatesFor } from "./candidates.js";
import { asksHelp, type Line, readLine } from "./line.js";
import { Output } from "./output.js";
import { type Program, type ProgramOptions, programOf } from "./program.js";
import { decodeLine, mistakesOnTheWay, namesNoCommand, readArguments } from "./read.js";
import { answerFor, COMPLETION_REQUEST, isShell, SHELLS, scriptFor } from "./shells.js";

/** Does what a built-in option asks for, if the line has one. */
function runBuiltIn(program: Program, line: Line, output: Output): number | undefined {
  const { options, wording } = program;
  const find = (name: string) => line.entries.find((entry) => builtInName(entry) === name);
  if (find("help")) return output.help(line.node);
  if (find("version")) return output.outcome(options.version);
  const value = find("completion")?.value;
  if (!value) return undefined;
  const shell = textOf(value) ?? "";
  if (isShell(shell)) return output.outcome(scriptFor(shell, options.name));
  const mistake =
    value.kind === "error"
      ? { ...value.diagnostic, help: wording.validChoices(SHELLS) }
      : errorAt("invalid-value", value, wording.unknownChoice(shell), suggest(shell, SHELLS, wording));
  return output.badUsage(line, [mistake]);
}

async function runHandler(program: Program, line: Line, output: Output): Promise<number> {
  const { node, args, name } = line;
  const read = await readArguments(program, line);
  if (isInstance(read, Error)) return output.outcome(read);
  const { result, sources } = read;
  const refuse = (more: readonly Diagnostic[]): number =>
    output.badUsage(line, [...result.diagnostics, ...more], sources);
  if (!result.ok) return refuse([]);

  const entered = await enter(node, result.value, program.context);
  if (isInstance(entered, Error)) return output.outcome(entered);
  if (!entered) return output.noSuchCommand();
  const origin = { text: args.join(" "), name, read: decodeLine.bind(undefined, program, line) };
  const [resolved, failures] = await resolveArguments(node, entered.args, entered.context, origin, program.wording);
  if (failures.length > 0) return refuse(failures);

  output.warn(line, result.diagnostics, sources);
  return output.outcome(await node.definition.run?.(resolved, entered.context, { warnings: result.diagnostics }));
}

/**
 * Always `unknown`, but TypeScript infers to both branches. So `Lost` is the type of what a handler gives under one of
 * these names, which would never be printed. Any other member may be meant, as the same handler may serve a router.
 */
type Misspelling<Lost> = [NoInfer<Lost>] extends [unknown]
  ? unknown
  : { exitcode?: Lost; exit_code?: Lost; stdOut?: Lost; stdErr?: Lost };

/**
 * Runs a command, or one of its subcommands, as a command-line program, with `--help` and `--version`. If the
 * handler gives text, it is printed. Gives the exit status: 0, 2 for bad usage, or that of the handler's `Exit`.
 *
 * @example
 * process.exitCode = await runProgram(greet, process.argv.slice(2), { name: "greet", version: "1.0.0" });
 */
export async function runProgram<Context, Lost = never>(
  command: Command<unknown, Context, Misspelling<Lost>> &
    ([Lost] extends [never] ? unknown : "its result misspells a member of Exit"),
  args: readonly string[],
  options: ProgramOptions & (undefined extends Context ? { context?: Context } : { context: NoInfer<Context> }),
): Promise<number> {
  const program = programOf(command, options);
  const output = new Output(program);
  return output.delivered(() => runLine(program, args, output));
}

async function runLine(program: Program, args: readonly string[], output: Output): Promise<number> {
  const { root, context, options } = program;
  if (!root.guardAllows(context)) return output.noSuchCommand();

  const [request, shell = "", typed = "", ...details] = args;
  if (options.completion && request === COMPLETION_REQUEST && isShell(shell))
    return output.outcome(answerFor(shell, await candidatesFor(program, typed), details));

  const isTopic = asksHelp(program, args);
  const line = readLine(program, isTopic ? args.slice(1) : args);
  // Help on a name that the program lacks gets the error that running it would.
  if (namesNoCommand(program, line)) return output.badUsage(line, mistakesOnTheWay(program, line));
  const status = isTopic ? output.help(line.node) : runBuiltIn(program, line, output);
  if (status !== undefined) return status;
  if (line.node.handles) return runHandler(program, line, output);

  const mistakes = mistakesOnTheWay(program, line);
  return mistakes.some(isError) ? output.badUsage(line, mistakes) : output.missingCommand(line.node);
}
