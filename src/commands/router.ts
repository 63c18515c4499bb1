import type { MappingOptions } from "../codec/core/reader.js";
import type { PartialValue, Result } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";
import { Address } from "./address.js";
import type { Commands, ContextOf, Invocation, OutputOf } from "./command.js";
import { complete, type Suggestion } from "./complete.js";
import { Dispatcher, type Input } from "./dispatcher.js";
import { helpByName } from "./help.js";
import { CommandNode } from "./tree.js";

/** The argument of `router`. */
export interface RouterOptions<C extends Commands, In = string> extends MappingOptions {
  commands: C;
  /** The syntax of the arguments. Default: `command`. */
  syntax?: Syntax<In> | undefined;
  /** What a message for the bot starts with: `"!"`, or a mention such as `"<@123>"`. Default: nothing. */
  prefix?: string | readonly string[] | undefined;
  /** The name in `/roll@name` and in `@name roll`. */
  botName?: string | undefined;
}

/** A context, which may be left out if no command asks for one. */
export type ContextArgument<Context> = undefined extends Context ? [context?: Context] : [context: Context];

/** What `router` gives. Without a context, the commands whose guards need one are hidden. */
export interface Router<Parsed = unknown, Context = never, Output = unknown, In = string> {
  /** Gives `undefined` for a message that is not meant for it. Spans refer to the whole message. */
  parse(input: In, context?: Context): Result<Parsed, PartialValue<Parsed>> | undefined;
  /** Parses, resolves, and gives what the handler gave. An exception in a handler rejects the promise as it is. */
  run(input: In, ...context: ContextArgument<Context>): Promise<Result<Output, never> | undefined>;
  /** Plain text on all commands, or on one: `help("config set")`. */
  help(name?: string, context?: Context): string;
  /** What could stand at the cursor, which defaults to the end of the text. */
  complete(text: string, cursor?: number, context?: Context): Promise<Suggestion[]>;
  /** @internal */
  readonly dispatcher: Dispatcher;
}

/**
 * Finds the command that a message names, and reads its arguments. It throws if two commands share a name.
 *
 * @example
 * const bot = router({ syntax: chat, prefix: "!", commands: { roll } });
 * const result = await bot.run("!roll 6");
 */
export function router<C extends Commands, In = string>(
  options: RouterOptions<C, In>,
): Router<Invocation<C>, ContextOf<C>, OutputOf<C>, In> {
  const { commands, syntax = command, prefix, botName } = options;
  const root = new CommandNode({ commands });
  const dispatcher = new Dispatcher(root, new Address(prefix, botName), syntax as Syntax<Input>, options);
  const untyped: Router<unknown, unknown, unknown, Input> = {
    dispatcher,
    parse(input, context) {
      const call = dispatcher.find(input, context);
      return call && dispatcher.parse(call);
    },
    async run(input, context) {
      const call = dispatcher.find(input, context);
      return call && dispatcher.run(call, context);
    },
    help: (name, context) => helpByName(dispatcher, name ?? "", context),
    complete: (text, cursor, context) => complete(dispatcher, text, cursor ?? text.length, context),
  };
  return untyped as never;
}
