import { remembered } from "../ast/memo.js";
import type { Span } from "../ast/nodes.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { Messages } from "../diagnostics/messages/catalogue.js";
import type { PartialValue, Result } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";
import { Address, type Prefix } from "./address.js";
import { ask, type Question } from "./ask.js";
import type { Commands, ContextOf, Invocation, OutputOf } from "./command.js";
import { fromMentions, spokenLines } from "./comment.js";
import { complete } from "./complete.js";
import type { Suggestion } from "./completion/suggest.js";
import { chosen } from "./defaults.js";
import { Dispatcher, type DispatchOptions, type Input } from "./dispatcher.js";
import { explainMessage, type Outcome, unmarked, written } from "./explain.js";
import { helpByName } from "./help.js";
import { type Translations, withTranslations } from "./translation.js";
import { CommandNode } from "./tree.js";

/** The argument of `router`. */
export interface RouterOptions<C extends Commands, In = string, Context = unknown>
  extends Omit<MappingOptions, "messages" | "locale"> {
  commands: C;
  /** The syntax of the arguments. Default: `command`. */
  syntax?: Syntax<In> | undefined;
  /**
   * What a message for the bot starts with: `"!"`, or a mention such as `"<@123>"`. A function chooses it for each
   * message. Default: nothing.
   */
  prefix?: Prefix | ((context: ContextOf<C> & Context) => Prefix) | undefined;
  /** Takes `! ping` for `!ping`. */
  spaceAfterPrefix?: boolean | undefined;
  /** Passes over an unknown name, as in `.NET is fine`, unless it is nearly one of the commands. */
  quiet?: boolean | undefined;
  /** The writer's language, for units of time, numbers and `translations`. A function chooses it for each message. */
  locale?: string | ((context: ContextOf<C> & Context) => string | undefined) | undefined;
  /** Replacements for any of the catalogue's messages. A function chooses them for each message, and gets its locale. */
  messages?:
    | Partial<Messages>
    | ((context: ContextOf<C> & Context, locale: string | undefined) => Partial<Messages> | undefined)
    | undefined;
  /**
   * For each locale, your own texts and the names of commands, arguments and choices: `{ de: { ban: "bannen" } }`.
   * Replies, help and slash commands show them, and people may type them.
   */
  translations?: Translations | undefined;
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
   * For a comment in Markdown: one result for each line that is a command, or holds one after the bot's mention,
   * outside code and quotations. Each has the `start` and `end` of its text, and spans refer to the whole comment.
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
  /** @internal The dispatcher with the prefix and the language of one context, or with another language. */
  dispatcherFor(context: unknown, locale?: string): Dispatcher;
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
        const mentions = fromMentions(text, line).filter(
          ({ start }) => dispatcher.address.opening(text, start)?.direct,
        );
        for (const span of [line, ...mentions]) {
          // In the middle of a sentence, a mention is as often about the bot as meant for it.
          const call = dispatcher.find(text.slice(0, span.end), context, span.start, span === line ? undefined : true);
          if (call) return { ...dispatcher.parse(call), ...span };
        }
        return [];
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

/** Gives the dispatcher for each context. Unless an option is a function, that is always the same one. */
function dispatchers(options: UntypedOptions): (context: unknown, locale?: string) => Dispatcher {
  const { commands, syntax = command as Syntax<Input>, locale, messages, translations } = options;
  const { prefix = [], botName, spaceAfterPrefix } = options;
  const root = new CommandNode({ commands });
  const addressOf = remembered(
    (marks: string) => new Address(JSON.parse(marks), botName, spaceAfterPrefix),
    MOST_ADDRESSES,
  );

  function dispatcherFor(context: unknown, asked?: string): Dispatcher {
    const language = asked ?? (typeof locale === "function" ? chosen(locale, "a router's `locale`", context) : locale);
    const own =
      typeof messages === "function" ? chosen(messages, "a router's `messages`", context, language) : messages;
    const inLanguage = { locale: language, messages: withTranslations(own, translations, language) };
    const marks = typeof prefix === "function" ? (chosen(prefix, "a router's `prefix`", context) ?? null) : prefix;
    return new Dispatcher(root, addressOf(JSON.stringify(marks)), syntax, { ...options, ...inLanguage });
  }
  if ([prefix, locale, messages].some((option) => typeof option === "function")) return dispatcherFor;
  const only = dispatcherFor(undefined);
  return (context, asked) => (asked === undefined ? only : dispatcherFor(context, asked));
}
