import type { Span } from "../ast/nodes.js";
import { type DecodeOptions, decode } from "../codec/decode.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { argumentsAfter, complete } from "../commands/complete.js";
import { type Arguments, type Suggestion, suggestArguments } from "../commands/completion/suggest.js";
import type { Dispatcher } from "../commands/dispatcher.js";
import type { CommandNode } from "../commands/tree.js";
import { type Wording, wordingOf } from "../commands/wording.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { command } from "../grammars/command/grammar.js";
import type { Syntax } from "../grammars/syntax.js";

/** What a schema and a router both can say of one record. */
export interface Language {
  options: DecodeOptions & { syntax: Syntax };
  wording: Wording;
  diagnose(text: string): readonly Diagnostic[];
  complete(text: string, at: number): Promise<Suggestion[]>;
  /** The commands that a text names, in order. */
  namesIn(text: string): (Span & { node: CommandNode })[];
  /** How the rest of it is read. There is no way to read a message that names no command. */
  argumentsIn(text: string): Arguments | undefined;
}

export function schemaLanguage(schema: AnySchema, given: DecodeOptions): Language {
  const options = { ...given, syntax: given.syntax ?? command };
  const reading = { schema, options, wording: wordingOf(options.messages) };
  return {
    ...reading,
    diagnose: (text) => decode(schema, text, options).diagnostics,
    complete: (text, at) => suggestArguments(reading, text, at),
    namesIn: () => [],
    argumentsIn: () => reading,
  };
}

export function routerLanguage(dispatcher: Dispatcher, context: unknown): Language {
  function namesIn(text: string): ReturnType<Language["namesIn"]> {
    const route = dispatcher.route(text, context);
    return route?.node.parent ? [...namesIn(text.slice(0, route.name.start)), { ...route.name, node: route.node }] : [];
  }
  return {
    options: { ...dispatcher.options, syntax: dispatcher.syntax },
    wording: dispatcher.wording,
    diagnose(text) {
      const call = dispatcher.find(text, context);
      return call ? dispatcher.parse(call).diagnostics : [];
    },
    complete: (text, at) => complete(dispatcher, text, at, context),
    namesIn,
    argumentsIn(text) {
      const route = dispatcher.route(text, context);
      return route?.node.runs ? argumentsAfter(dispatcher, route) : undefined;
    },
  };
}
