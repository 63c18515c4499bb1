import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { itemsIn, meaningOf, parameterAt, withArgument } from "./arguments.js";
import type { Dispatcher } from "./dispatcher.js";
import { choicesOf, type Parameter } from "./parameters.js";
import { sentence } from "./wording.js";

/** What `router.ask` gives. */
export interface Question {
  /** The key of the argument that is missing. */
  field: string;
  /** The question, to send as it is. It holds none of the user's text. */
  text: string;
  /** The answers that it takes, for buttons. Empty unless the field is a choice. */
  choices: string[];
  /** The message with this answer put in. Run it as you would any message. */
  answer(reply: string): string;
}

const isMissing = ({ code }: Diagnostic): boolean => code === "missing-field";

export function ask(dispatcher: Dispatcher, message: string, context: unknown): Question | undefined {
  const route = dispatcher.route(message, context);
  if (!route) return undefined;
  const errors = dispatcher.parse(dispatcher.callFor(route, message, context)).diagnostics.filter(isError);
  const [first] = errors;
  const { wording, syntax, options } = dispatcher;
  const parameter = first && errors.every(isMissing) ? parameterAt(route.node, syntax.traits, first.path) : undefined;
  if (!parameter || parameter.open) return undefined;

  function valuesIn(reply: string, asked: Parameter): string[] {
    const items = asked.repeats ? itemsIn(reply, asked, options) : undefined;
    return items?.ok ? items.value : [reply];
  }
  return {
    field: parameter.key,
    text: sentence(wording.askFor(parameter.key || wording.valuePlaceholder, meaningOf(parameter, wording)), wording),
    choices: choicesOf(parameter.item),
    answer: (reply) =>
      reply.trim() === ""
        ? message
        : withArgument(dispatcher, route, message, parameter, valuesIn(reply.trim(), parameter)),
  };
}
