import { decode } from "../codec/decode.js";
import { commandsAt, PROBE } from "./completion/offers.js";
import {
  type Arguments,
  distinct,
  type Suggestion,
  suggestArguments,
  suggestion,
  withProbe,
} from "./completion/suggest.js";
import type { Dispatcher, Routed } from "./dispatcher.js";

/** An offset within a text, whatever number was given. */
export const within = (text: string, at: number): number => Math.max(0, Math.min(Math.trunc(at) || 0, text.length));

/** How the arguments after a route's names are read. */
export function argumentsAfter(dispatcher: Dispatcher, route: Routed): Arguments {
  const options = { ...dispatcher.options, syntax: route.syntax, start: dispatcher.startOf(route) };
  return { schema: route.node.schema, options, wording: dispatcher.wording };
}

export async function complete(
  dispatcher: Dispatcher,
  text: string,
  at: number,
  context: unknown,
): Promise<Suggestion[]> {
  const cursor = within(text, at);
  const probed = withProbe(text, cursor);
  const route = dispatcher.route(probed, context, 0, cursor + PROBE.length);
  if (!route || cursor < route.rest) return [];
  const { node, next } = route;
  const isAtName = next.start <= cursor && cursor < next.end;
  const span = { start: next.start, end: next.end - PROBE.length };
  const names = (isAtName ? commandsAt(node, text.slice(next.start, cursor), context) : []).map((offer) =>
    suggestion(offer.value, span, offer.description && dispatcher.wording.translate(offer.description)),
  );
  if (!node.runs && !node.globals) return names;

  const reading = argumentsAfter(dispatcher, route);
  const asking = { node, context, read: () => decode(node.schema, probed, reading.options) };
  return distinct([...names, ...(await suggestArguments({ ...reading, asking }, text, cursor))]);
}
