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
import type { CommandNode } from "../tree.js";
import { helpText, usageText } from "./help.js";
import { acceptedBy, type Line } from "./line.js";
import { callOf, type Program } from "./program.js";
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

/** Writes what a program has to say. The methods that end it give its exit status. */
export class Output {
  private readonly console: { log(text: string): void; error(text: string): void };

  private readonly delivery = new Delivery();

  constructor(private readonly program: Program) {
    this.console = program.options.console ?? this.delivery;
  }

  /** Runs a program until its output is written. One whose output is lost has failed, whatever it says itself. */
  async delivered(run: () => Promise<number>): Promise<number> {
    const { options, wording } = this.program;
    const [status, loss] = options.console ? [await run()] : await this.delivery.watching(run);
    if (loss) this.outcome(new Error(wording.cannotWrite(loss.message)));
    return status === SUCCESS && loss ? FAILURE : status;
  }

  /** Prints what a handler gave: text, an `Exit` or an `Error`. */
  outcome(value: unknown): number {
    const { options } = this.program;
    if (isInstance(value, Error)) {
      const { bold, red } = colours(hasColor(options, "stderr"));
      const { errorLabel } = withOverrides(renderingMessages, options.messages);
      return this.outcome({ exitCode: FAILURE, stderr: bold(`${red(errorLabel)}: ${inert(value.message)}`) });
    }
    const { exitCode = SUCCESS, text, stdout, stderr } = isExit(value) ? value : { text: value };
    for (const each of [stdout, exitCode === SUCCESS && text]) if (typeof each === "string") this.console.log(each);
    for (const each of [stderr, exitCode !== SUCCESS && text]) if (typeof each === "string") this.console.error(each);
    return exitCode;
  }

  help(node: CommandNode): number {
    return this.outcome(helpText(this.program, node, hasColor(this.program.options, "stdout")));
  }

  missingCommand(node: CommandNode): number {
    return this.refuse(helpText(this.program, node, hasColor(this.program.options, "stderr")));
  }

  noSuchCommand(): number {
    return this.refuse(this.program.wording.noSuchCommand);
  }

  warn(line: Line, warnings: readonly Diagnostic[], sources: readonly Source[]): void {
    if (warnings.length > 0) this.console.error(this.report(line, warnings, sources));
  }

  badUsage(line: Line, diagnostics: readonly Diagnostic[], sources: readonly Source[] = []): number {
    const { program } = this;
    const hasHelp = acceptedBy(program, line.node).builtIn.some(({ key }) => key === "help");
    const pointer = hasHelp ? `\n${program.wording.tryHelp(callOf(program, line.node))}` : "";
    return this.refuse(`${this.report(line, diagnostics, sources)}\n\n${usageText(program, line.node)}${pointer}`);
  }

  private refuse(stderr: string): number {
    return this.outcome({ exitCode: BAD_USAGE, stderr });
  }

  private report(line: Line, diagnostics: readonly Diagnostic[], sources: readonly Source[]): string {
    const { options, wording } = this.program;
    const { args } = line;
    const isOwn = ({ source = wording.commandLine }: Diagnostic): boolean => source === wording.commandLine;
    const own = withoutSecrets(this.program, line, diagnostics.filter(isOwn));
    const others = sources.flatMap(({ name }) => diagnostics.filter((each) => !isOwn(each) && each.source === name));
    const shown = [
      ...own.map((each) => (sources.length > 0 ? { ...each, source: wording.commandLine } : each)),
      ...others,
    ].map((each) => (isOwn(each) ? withoutFields(each) : each));
    const style = { color: hasColor(options, "stderr"), messages: options.messages };
    const lines = formatDiagnostics(sources.length > 0 ? sources : args, shown, style).split("\n");
    return lines.flatMap((line) => this.wrapped(line)).join("\n");
  }

  /** The lines of an excerpt must stay above each other. */
  private wrapped(line: string): string[] {
    if (/^[ \d]*(?:\||-->)/.test(withoutColor(line))) return [line];
    const [first = "", ...others] = wrap(line, (columnsOf(this.program.options) ?? WIDEST) - 4);
    return [first, ...others.map((other) => `    ${other.trimStart()}`)];
  }
}
