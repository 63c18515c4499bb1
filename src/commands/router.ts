import type { Span } from "../ast/nodes.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { Messages } from "../diagnostics/messages/catalogue.js";
import type { PartialValue, Result } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";
import { Address, type Prefix } from "./address.js";
import { ask, type Question } from "./ask.js";
import type { Commands, ContextOf, Invocation, OutputOf } from "./command.js";
import { spokenLines } from "./comment.js";
import { complete, type Suggestion } from "./complete.js";
import { Dispatcher, type DispatchOptions, type Input } from "./dispatcher.js";
import { explainMessage, type Outcome, unmarked, written } from "./explain.js";
import { helpByName } from "./help.js";
import { CommandNode } from "./tree.js";

/** The argument of `router`. */
export interface RouterOptions<C extends Commands, In = string, Context = unknown>
  extends Omit<MappingOptions, "messages"> {
  commands: C;
  /** The syntax of the arguments. Default: `command`. */
  syntax?: Syntax<In> | undefined;
  /**
   * What a message for the bot starts with: `"!"`, or a mention such as `"<@123>"`. A function chooses it for each
   * message. Default: nothing.
   */
  prefix?: Prefix | ((context: ContextOf<C> & Context) => Prefix) | undefined;
  /** Replacements for any of the catalogue's messages. A function chooses them, and so the language, for each message. */
  messages?: Partial<Messages> | ((context: ContextOf<C> & Context) => Partial<Messages> | undefined) | undefined;
  /**
   * Runs once the arguments are read, ahead of resolvers and the handler. It may be async. To refuse the command,
   * it gives an `Error` whose message is the reason.
   */
  before?: ((invocation: Invocation<C>, context: ContextOf<C> & Context) => unknown) | undefined;
  /** The name in `/roll@name` and in `@name roll`. */
  botName?: string | undefined;
}

/** A context, which may be left out if no command asks for one. */
export type ContextArgument<Context> = undefined extends Context ? [context?: Context] : [context: Context];

/** What `router` gives. Without a context, the commands whose guards need one are hidden. */
export interface Router<Parsed = unknown, Context = never, Output = unknown, In = string> {
  /** Gives `undefined` for a message that is not meant for it. Spans refer to the whole message. */
  parse(input: In, context?: Context): Result<Parsed, PartialValue<Parsed>> | undefined;
  /**
   * For a comment in Markdown: one result for each line that is a command, outside code and quotations. Each has the
   * `start` and `end` of its line, and spans refer to the whole comment.
   */
  parseAll(text: string, context?: Context): (Result<Parsed, PartialValue<Parsed>> & Span)[];
  /** Parses, resolves, and gives what the handler gave. An exception in a handler rejects the promise as it is. */
  run(input: In, ...context: ContextArgument<Context>): Promise<Result<Output, never> | undefined>;
  /**
   * Says in plain sentences what is wrong with a message, how it was probably meant, and how the command is used.
   * Nothing in it is escaped: each platform has an `explain` of its own, which is safe to send there.
   */
  explain(message: string, result: Outcome, context?: Context): string;
  /** The question for the first argument that a message lacks, if nothing else is wrong with it. */
  ask(message: string, context?: Context): Question | undefined;
  /** Plain text on all commands, or on one: `help("config set")`. */
  help(name?: string, context?: Context): string;
  /** What could stand at the cursor, which defaults to the end of the text. */
  complete(text: string, cursor?: number, context?: Context): Promise<Suggestion[]>;
  /** @internal */
  readonly dispatcher: Dispatcher;
  /** @internal The dispatcher with the prefix and the language of one context. */
  dispatcherFor(context: unknown): Dispatcher;
}

/**
 * Finds the command that a message names, and reads its arguments. It throws if two commands share a name.
 *
 * @example
 * const bot = router({ syntax: chat, prefix: "!", commands: { roll } });
 * const result = await bot.run("!roll 6");
 */
export function router<C extends Commands, In = string, Context = unknown>(
  options: RouterOptions<C, In, Context>,
): Router<Invocation<C>, ContextOf<C> & Context, OutputOf<C>, In> {
  const dispatcherFor = dispatchers(options as UntypedOptions);
  const untyped: Router<unknown, unknown, unknown, Input> = {
    get dispatcher() {
      return dispatcherFor(undefined);
    },
    dispatcherFor,
    parse(input, context) {
      const dispatcher = dispatcherFor(context);
      const call = dispatcher.find(input, context);
      return call && dispatcher.parse(call);
    },
    parseAll(text, context) {
      const dispatcher = dispatcherFor(context);
      return [...spokenLines(text)].flatMap((line) => {
        const call = dispatcher.find(text.slice(0, line.end), context, line.start);
        return call ? { ...dispatcher.parse(call), ...line } : [];
      });
    },
    async run(input, context) {
      const dispatcher = dispatcherFor(context);
      const call = dispatcher.find(input, context);
      return call && dispatcher.run(call, context);
    },
    explain: (message, result, context) =>
      written(explainMessage(dispatcherFor(context), message, result, context), unmarked),
    ask: (message, context) => ask(dispatcherFor(context), message, context),
    help: (name, context) => helpByName(dispatcherFor(context), name ?? "", context),
    complete: (text, cursor, context) => complete(dispatcherFor(context), text, cursor ?? text.length, context),
  };
  return untyped as never;
}

type UntypedOptions = Omit<RouterOptions<Commands, Input, never>, "before"> & Pick<DispatchOptions, "before">;

/** Servers may choose any prefix, so only so many are kept compiled. */
const MOST_ADDRESSES = 1000;

/** What an option's function says for a context. As with guards, one that takes a context is not called without it. */
function chosen<T>(choose: (context: never) => T, name: string, context: unknown): T | undefined {
  if (context === undefined && choose.length > 0) return undefined;
  const choice = choose(context as never);
  if (typeof Object(choice).then === "function") throw new TypeError(`a router's \`${name}\` must not be async`);
  return choice;
}

/** Gives the dispatcher for each context. Unless an option is a function, that is always the same one. */
function dispatchers(options: UntypedOptions): (context: unknown) => Dispatcher {
  const { commands, syntax = command as Syntax<Input>, prefix, botName, messages } = options;
  const root = new CommandNode({ commands });
  const addresses = new Map<string, Address>();

  function addressFor(context: unknown): Address {
    const marks = typeof prefix === "function" ? (chosen(prefix, "prefix", context) ?? null) : prefix;
    const key = JSON.stringify([marks]);
    const address = addresses.get(key) ?? new Address(marks, botName);
    if (addresses.size >= MOST_ADDRESSES) addresses.clear();
    addresses.set(key, address);
    return address;
  }
  function dispatcherFor(context: unknown): Dispatcher {
    const language = typeof messages === "function" ? chosen(messages, "messages", context) : messages;
    return new Dispatcher(root, addressFor(context), syntax, { ...options, messages: language });
  }
  if (typeof prefix === "function" || typeof messages === "function") return dispatcherFor;
  const only = dispatcherFor(undefined);
  return () => only;
}
