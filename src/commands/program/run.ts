import { textOf } from "../../ast/query.js";
import { isInstance } from "../../ast/realms.js";
import { errorAt, isError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Command } from "../command.js";
import { enter } from "../globals.js";
import { resolveArguments } from "../resolve.js";
import { builtInName } from "./built-ins.js";
import { candidatesFor } from "./candidates.js";
import { helpText } from "./help.js";
import { asksHelp, type Line, readLine } from "./line.js";
import { badUsage, type Console, delivered, type Exit, refusal, report } from "./output.js";
import { type Program, type ProgramOptions, programOf } from "./program.js";
import { decodeLine, mistakesOnTheWay, namesNoCommand, readArguments } from "./read.js";
import { answerFor, COMPLETION_REQUEST, isShell, SHELLS, scriptFor } from "./shells.js";

/** The answer to a built-in option, if the line has one. */
function runBuiltIn(program: Program, line: Line): string | Exit | undefined {
  const { options, wording } = program;
  const find = (name: string) => line.entries.find((entry) => builtInName(entry) === name);
  if (find("help")) return helpText(program, line.node);
  if (find("version")) return options.version;
  const value = find("completion")?.value;
  if (!value) return undefined;
  const shell = textOf(value) ?? "";
  if (isShell(shell)) return scriptFor(shell, options.name);
  const mistake =
    value.kind === "error"
      ? { ...value.diagnostic, help: wording.validChoices(SHELLS) }
      : errorAt("invalid-value", value, wording.unknownChoice(shell), suggest(shell, SHELLS, wording));
  return badUsage(program, line, [mistake]);
}

async function runHandler(program: Program, line: Line, console: Console): Promise<unknown> {
  const { node, args, name } = line;
  const read = await readArguments(program, line);
  if (isInstance(read, Error)) return read;
  const { result, sources } = read;
  const { diagnostics } = result;
  if (!result.ok) return badUsage(program, line, diagnostics, sources);

  const entered = await enter(node, result.value, program.context);
  if (!entered || isInstance(entered, Error)) return entered ?? refusal(program.wording.noSuchCommand);
  const origin = { text: args.join(" "), name, read: decodeLine.bind(undefined, program, line) };
  const [resolved, failures] = await resolveArguments(node, entered.args, entered.context, origin, program.wording);
  if (failures.length > 0) return badUsage(program, line, [...diagnostics, ...failures], sources);

  if (diagnostics.length > 0) console.error(report(program, line, diagnostics, sources));
  return node.definition.run?.(resolved, entered.context, { warnings: diagnostics });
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
    ([Lost] extends [never] ? unknown : unknown extends Lost ? unknown : "its result misspells a member of Exit"),
  args: readonly string[],
  options: ProgramOptions & (undefined extends Context ? { context?: Context } : { context: NoInfer<Context> }),
): Promise<number> {
  const program = programOf(command, options);
  return delivered(program, (console) => runLine(program, args, console));
}

/** Gives what the program ends with, in any form that a handler may. */
async function runLine(program: Program, args: readonly string[], console: Console): Promise<unknown> {
  const { root, context, options, wording } = program;
  if (!root.guardAllows(context)) return refusal(wording.noSuchCommand);

  const [request, shell = "", typed = "", ...details] = args;
  if (options.completion && request === COMPLETION_REQUEST && isShell(shell))
    return answerFor(shell, await candidatesFor(program, typed), details);

  const isTopic = asksHelp(program, args);
  const line = readLine(program, isTopic ? args.slice(1) : args);
  // Help on a name that the program lacks gets the error that running it would.
  if (namesNoCommand(program, line)) return badUsage(program, line, mistakesOnTheWay(program, line));
  const answer = isTopic ? helpText(program, line.node) : runBuiltIn(program, line);
  if (answer !== undefined) return answer;
  if (line.node.handles) return runHandler(program, line, console);

  const mistakes = mistakesOnTheWay(program, line);
  return mistakes.some(isError) ? badUsage(program, line, mistakes) : refusal(helpText(program, line.node, "stderr"));
}
