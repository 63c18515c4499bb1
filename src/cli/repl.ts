import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface, type Interface } from "node:readline/promises";
import { inspect } from "node:util";
import { neighboursIn } from "../codec/secrets/neighbours.js";
import { Dispatcher } from "../commands/dispatcher.js";
import { asksForHelp } from "../commands/help-command.js";
import { usesColor } from "../commands/program/terminal.js";
import type { Router } from "../commands/router.js";
import { escapeControls } from "../diagnostics/escape.js";
import { formatDiagnostics } from "../diagnostics/render.js";
import type { ReplArgs } from "./commands.js";
import { EXIT, Failure, UsageError } from "./failure.js";
import { toJson } from "./json.js";
import { replMessages } from "./messages.js";
import { loadModule } from "./modules.js";
import { printable, reportFailure, write } from "./output.js";
import { HISTORY_SIZE, History } from "./repl-history.js";

type AnyRouter = Router<unknown, unknown>;

const isRouter = (value: unknown): value is AnyRouter => Object(value).dispatcher instanceof Dispatcher;

function routerIn(exports: Record<string, unknown>, path: string): AnyRouter {
  const names = Object.keys(exports).filter((name) => isRouter(exports[name]));
  const chosen = exports[(names.length === 1 ? names[0] : undefined) ?? "default"];
  if (isRouter(chosen)) return chosen;
  if (names.length === 0) throw new UsageError(replMessages.noRouter(path), replMessages.exportRouter);
  throw new UsageError(replMessages.severalRouters(path, names), replMessages.exportDefault);
}

/** Output may hold what was typed, which must not act on the terminal. */
const shown = (text: string): string => `${printable(text)}\n`;

class Shell {
  readonly dispatcher: Dispatcher;

  constructor(
    private readonly router: AnyRouter,
    private readonly context: unknown,
  ) {
    this.dispatcher = router.dispatcherFor(context);
  }

  /** `#` or `//` starts a comment, unless it is the router's prefix with a command after it. */
  isComment(line: string): boolean {
    const { address } = this.dispatcher;
    const isCommand = address.shown !== "" && address.opening(line) && this.dispatcher.route(line, this.context);
    return /^\s*(?:#|\/\/)/.test(line) && !isCommand;
  }

  /** What follows a built-in command's name, unless the router has taken that name. */
  builtIn(name: string, line: string): string | undefined {
    const [first, ...rest] = line.trim().split(/\s+/);
    return first === name && !this.dispatcher.root.child(name, this.context) ? rest.join(" ") : undefined;
  }

  /** Tells whether the line ran without a mistake. */
  async answer(line: string): Promise<boolean> {
    const { router, dispatcher, context } = this;
    const message = this.addressed(line);
    const topic = this.builtIn("help", line) ?? this.askedAbout(message);
    if (topic !== undefined) {
      await write(shown(router.help(topic, context)));
      return true;
    }
    const call = dispatcher.find(message, context);
    if (!call) throw new Failure(replMessages.notForRouter);
    const hasHandler = "node" in call && call.node.definition.run !== undefined;
    const result = hasHandler ? await dispatcher.run(call, context) : dispatcher.parse(call);

    const style = { color: usesColor(process.stderr), messages: dispatcher.options.messages };
    if (result.diagnostics.length > 0)
      process.stderr.write(`${formatDiagnostics(message, result.diagnostics, style)}\n`);
    if (result.ok && result.value !== undefined) {
      await write(shown(typeof result.value === "string" ? result.value : toJson(result.value)));
    }
    return result.ok;
  }

  /** In readline's form: the candidates, and the text before the cursor that they replace. */
  async complete(line: string): Promise<[string[], string]> {
    const message = this.addressed(line);
    const suggestions = await this.router.complete(message, message.length, this.context);
    const typed = message.slice(suggestions[0]?.start ?? message.length);
    const texts = suggestions.map(({ text }) => escapeControls(text));
    if (texts.length === 1) return [texts.map((text) => (/[:=.]$/.test(text) ? text : `${text} `)), typed];
    // Readline puts their common start in place of what was typed, which could erase it.
    return [texts.filter((text) => text.toLowerCase().startsWith(typed.toLowerCase())), typed];
  }

  /** The command that `COMMAND --help` names. For `--help` alone, that is the empty name of the whole router. */
  private askedAbout(message: string): string | undefined {
    const { dispatcher, context } = this;
    if (message.trim() === `${dispatcher.address.shown}--help`) return "";
    const route = dispatcher.route(message, context);
    return route?.node.parent && asksForHelp(route, message) ? route.node.fullName : undefined;
  }

  private addressed(line: string): string {
    const { address } = this.dispatcher;
    return address.opening(line) ? line : address.shown + line.trimStart();
  }
}

/** A fault in a handler is shown, and the session goes on. */
function survive(thrown: unknown): false {
  if (thrown instanceof Failure) reportFailure(thrown);
  else process.stderr.write(shown(inspect(thrown)));
  return false;
}

function openTerminal(shell: Shell, history: History): Interface {
  const terminal = createInterface({
    input: process.stdin,
    output: process.stdout,
    history: history.load(),
    historySize: HISTORY_SIZE,
    completer: (line: string) => shell.complete(line),
  });
  terminal.on("SIGINT", () => {
    // On an empty line it also stops a handler that never ends.
    if (terminal.line === "") process.kill(process.pid, "SIGINT");
    terminal.write(null, { ctrl: true, name: "e" });
    terminal.write(null, { ctrl: true, name: "u" });
  });
  return terminal;
}

export async function run({ module: path, history: historyFile, noHistory }: ReplArgs): Promise<number> {
  const exports = await loadModule(path);
  const shell = new Shell(routerIn(exports, path), exports.context);

  const interactive = process.stdin.isTTY === true && process.stdout.isTTY === true;
  const keepsHistory = interactive && !noHistory;
  // A mistake can put a secret into any line.
  const usualFile = neighboursIn(shell.dispatcher.root) ? undefined : join(homedir(), ".argot_history");
  const history = new History(keepsHistory ? (historyFile ?? usualFile) : undefined);
  if (interactive) await write(`${replMessages.welcome}\n`);
  const input = interactive ? openTerminal(shell, history) : createInterface({ input: process.stdin });
  let prompts = interactive;
  input.on("close", () => {
    prompts = false;
  });

  let failed = false;
  if (prompts) input.prompt();
  for await (const line of input) {
    if (shell.builtIn("exit", line) === "") break;
    if (line.trim() !== "" && !shell.isComment(line)) {
      history.add(line);
      if (!(await shell.answer(line).catch(survive))) failed = true;
    }
    if (prompts) input.prompt();
  }
  if (interactive && !prompts) await write("\n");
  input.close();
  return failed && !interactive ? EXIT.badInput : EXIT.ok;
}
