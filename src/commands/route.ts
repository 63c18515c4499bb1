import type { Span } from "../ast/nodes.js";
import { scanner } from "../combinators/index.js";
import { opensQuote, scanGap, scanPlain } from "../grammars/chat/words.js";
import type { Address } from "./address.js";
import { type CommandNode, scanCommandName } from "./tree.js";

/** How far the names at the start of a message lead. */
export interface NamePath {
  node: CommandNode;
  /** The last name that was known. It is empty at the root. */
  name: Span;
  /** Where the arguments start. */
  rest: number;
  /** The word that stands where the name of one of the node's subcommands would. It may be empty. */
  next: Span;
}

const SEEMS_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_-]*[?!.,:]{0,3}$/u;
const scanLetters = scanner(/[\p{L}\p{N}\p{M}_'-]{1,100}/u);
const scanPunctuation = scanner(/[?!.,:？！。，：]{1,3}(?=\s|$)/);

/** The subcommand that a word names. People put punctuation, a mention, a quote or code straight after it: `ping!`, `ban<@1>`. */
function childAt(node: CommandNode, text: string, word: Span, context: unknown): [CommandNode, Span] | undefined {
  const whole = node.child(text.slice(word.start, word.end), context);
  if (whole) return [whole, word];
  const end = scanLetters(text, word.start);
  const startsValue = /^(?:<[@#]|`)/.test(text.slice(end, end + 2)) || opensQuote(text.charAt(end));
  const endsThere = end < word.end && (startsValue || scanPunctuation(text, end) > end);
  const child = endsThere ? node.child(text.slice(word.start, end), context) : undefined;
  return child && [child, { start: word.start, end }];
}

/**
 * Follows the names in the message that starts at `from`, or gives nothing if it is not meant for the bot. Names
 * that reach `cursor` are still being typed, and are not followed.
 */
export function routeText(
  root: CommandNode,
  address: Address,
  text: string,
  context: unknown,
  cursor = Number.POSITIVE_INFINITY,
  from = 0,
): NamePath | undefined {
  const opening = address.opening(text, from);
  if (!opening) return undefined;
  const { start } = opening;
  const first = { start, end: scanCommandName(text, start) };
  const afterHandle = text[first.end - 1] === "<" ? first.end : address.afterHandle(text, first.end);
  if (afterHandle === undefined) return undefined;

  let route: NamePath = { node: root, name: { start, end: start }, rest: start, next: first };
  while (route.node.children.length > 0 && route.next.end < cursor) {
    const found = childAt(route.node, text, route.next, context);
    if (!found) break;
    const [child, name] = found;
    const end = route.node === root && name.end === first.end ? afterHandle : name.end;
    if (text[end] === "@") break;
    const rest = scanPunctuation(text, end);
    const after = scanGap(text, rest);
    const next = { start: after, end: child.children.length > 0 ? scanCommandName(text, after) : after };
    route = { node: child, name, rest, next };
  }
  if (route.next.end >= cursor) return route;

  // `!!!` and `/usr/bin` start with a prefix, but are no attempts at a command.
  if (route.node === root && !opening.direct && !SEEMS_NAME.test(text.slice(start, first.end))) return undefined;
  // An `@` that names no bot is part of the unknown name.
  const { next } = route;
  if (text[next === first ? afterHandle : next.end] === "@") next.end = scanPlain(text, next.start);
  return route;
}

/** The same for an argument vector, where each name is one element. */
export function routeArray(root: CommandNode, args: readonly string[], context: unknown): NamePath {
  const nowhere = { start: 0, end: 0 };
  let route: NamePath = { node: root, name: nowhere, rest: 0, next: nowhere };
  let start = 0;
  for (const arg of args) {
    const name = { start, end: start + arg.length };
    const node = route.node.child(arg, context);
    if (!node) return { ...route, next: name };
    route = { node, name, rest: name.end, next: { start: name.end, end: name.end } };
    start = name.end + 1;
  }
  return route;
}
