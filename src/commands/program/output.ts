import { textOf } from "../../ast/query.js";
import { isInstance } from "../../ast/realms.js";
import { concealIn } from "../../codec/secrets/conceal.js";
import { mayShowAsCommand } from "../../codec/secrets/neighbours.js";
import { colours } from "../../diagnostics/colours.js";
import { Delivery } from "../../diagnostics/delivery.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderingMessages } from "../../diagnostics/messages/rendering.js";
import { formatDiagnostics } from "../../diagnostics/render.js";
import { withOverrides } from "../../diagnostics/settings.js";
import type { Source } from "../../sources/index.js";
import { usageText } from "./help.js";
import { acceptedBy, type Line } from "./line.js";
import { callOf, type Program, type ProgramOptions } from "./program.js";
import { columnsOf, hasColor, inert, WIDEST, withoutColor, wrap } from "./terminal.js";

/** What a handler gives `runProgram` to choose the exit status. */
export interface Exit {
  /** Default: 0. */
  exitCode?: number | undefined;
  /** For standard error, unless the status is 0. */
  text?: string | undefined;
  /** For standard output, whatever the status. */
  stdout?: string | undefined;
  /** For standard error, whatever the status. */
  stderr?: string | undefined;
}

const SUCCESS = 0;
const FAILURE = 1;
const BAD_USAGE = 2;

function isExit(value: unknown): value is Exit {
  const { exitCode, stdout, stderr }: Record<string, unknown> = Object(value);
  return (
    typeof exitCode === "number" ||
    (exitCode === undefined && [stdout, stderr].some((each) => typeof each === "string"))
  );
}

/** The people who use a program know nothing of fields. */
const withoutFields = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  code: diagnostic.code.replace(/-field$/, "-argument"),
  path: [],
});

/** A program adds to what decoding said, and a line that stops short of a subcommand may hold that one's secrets. */
function withoutSecrets({ root, options }: Program, line: Line, diagnostics: Diagnostic[]): Diagnostic[] {
  const { node, args, syntax, rest, word } = line;
  const isCommand = word && node.children.length > 0 && mayShowAsCommand(root, textOf(word) ?? "");
  const shown = isCommand ? [word] : [];
  return concealIn(node.schema, args, { ...options, syntax, start: rest, shown, isAuthored: true }, diagnostics);
}

export type Console = NonNullable<ProgramOptions["console"]>;

/** Prints what a program ends with: text, an `Exit` or an `Error`. Gives the exit status. */
function print({ options }: Program, console: Console, ending: unknown): number {
  if (isInstance(ending, Error)) {
    const { bold, red } = colours(hasColor(options, "stderr"));
    const { errorLabel } = withOverrides(renderingMessages, options.messages);
    console.error(bold(`${red(errorLabel)}: ${inert(ending.message)}`));
    return FAILURE;
  }
  const { exitCode = SUCCESS, text, stdout, stderr } = isExit(ending) ? ending : { text: ending };
  for (const each of [stdout, exitCode === SUCCESS && text]) if (typeof each === "string") console.log(each);
  for (const each of [stderr, exitCode !== SUCCESS && text]) if (typeof each === "string") console.error(each);
  return exitCode;
}

/** Runs a program until its output is written. One whose output is lost has failed, whatever it says itself. */
export async function delivered(program: Program, run: (console: Console) => Promise<unknown>): Promise<number> {
  const { options, wording } = program;
  const runWith = async (console: Console): Promise<number> => print(program, console, await run(console));
  if (options.console) return runWith(options.console);
  const delivery = new Delivery();
  const [status, loss] = await delivery.watching(() => runWith(delivery));
  if (loss) print(program, delivery, new Error(wording.cannotWrite(loss.message)));
  return status === SUCCESS && loss ? FAILURE : status;
}

export const refusal = (stderr: string): Exit => ({ exitCode: BAD_USAGE, stderr });

export function badUsage(program: Program, line: Line, found: readonly Diagnostic[], sources: Source[] = []): Exit {
  const hasHelp = acceptedBy(program, line.node).builtIn.some(({ key }) => key === "help");
  const pointer = hasHelp ? `\n${program.wording.tryHelp(callOf(program, line.node))}` : "";
  return refusal(`${report(program, line, found, sources)}\n\n${usageText(program, line.node)}${pointer}`);
}

export function report(program: Program, line: Line, found: readonly Diagnostic[], sources: Source[]): string {
  const { options, wording } = program;
  const isOwn = ({ source = wording.commandLine }: Diagnostic): boolean => source === wording.commandLine;
  const own = withoutSecrets(program, line, found.filter(isOwn)).map(withoutFields);
  const others = sources.flatMap(({ name }) => found.filter((each) => !isOwn(each) && each.source === name));
  const style = { color: hasColor(options, "stderr"), messages: options.messages };
  const named = own.map((each) => ({ ...each, source: wording.commandLine }));
  const text =
    sources.length > 0
      ? formatDiagnostics(sources, [...named, ...others], style)
      : formatDiagnostics(line.args, own, style);
  return text.replace(/[^\n]+/g, (each) => wrapped(each, columnsOf(options) ?? WIDEST));
}

/** The lines of an excerpt must stay above each other. */
function wrapped(line: string, width: number): string {
  if (/^[ \d]*(?:\||-->)/.test(withoutColor(line))) return line;
  const [first = "", ...others] = wrap(line, width - 4);
  return [first, ...others.map((other) => other.trimStart())].join("\n    ");
}
