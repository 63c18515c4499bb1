import type { ErrorNode } from "../ast/nodes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Parser, primitive, runAt, succeed } from "./parser.js";
import { type Scan, trimmedEnd } from "./scan.js";
import { errorEndingAt, errorNode, halt, session, unexpected } from "./session.js";

/** Scans to the next of `stops`, or to a closing bracket, passing over whole brackets and strings. */
export function junkUntil(stops: string): Scan {
  return (input, start) => {
    let depth = 0;
    let quotesClose = true;
    let at = start;
    for (; at < input.length; at++) {
      const char = input.charAt(at);
      if (depth === 0 && stops.includes(char)) break;
      if ("([{".includes(char)) depth++;
      else if (")]}".includes(char) && --depth < 0) break;
      // A quote mark straight after a letter more likely closes a broken string than opens one.
      else if (char === '"' && quotesClose && !/\w/.test(input.charAt(at - 1))) {
        const close = closingQuote(input, at + 1);
        if (close < 0) quotesClose = false;
        else at = close;
      }
    }
    return at;
  };
}

/** The offset of the next `"` that no backslash escapes, or -1. */
export function closingQuote(input: string, start: number): number {
  for (let at = input.indexOf('"', start); at >= 0; at = input.indexOf('"', at + 1)) {
    let slashes = at;
    while (slashes > start && input.charCodeAt(slashes - 1) === 92) slashes--;
    if ((at - slashes) % 2 === 0) return at;
  }
  return -1;
}

/** One error node for skipped text. `cause` is an error inside it that already explains the mistake. */
export function skipped(input: string, start: number, end: number, cause: Diagnostic): ErrorNode {
  if (end === input.length && end > start) session.finished = true;
  return errorNode(input, { start, end: trimmedEnd(input, start, end) }, cause);
}

/**
 * If the parser fails, skips to the next character of `until` or the next closing bracket, and gives an
 * error node. `parseAll` reports the error nodes that it finds in the final value, so keep them there.
 *
 * @example
 * parseAll(punctuated(recover(numberLiteral), operator(",")), "1,x,3,y"); // two errors
 */
export function recover<T>(parser: Parser<T>, { until = "," }: { until?: string } = {}): Parser<T | ErrorNode> {
  const scanJunk = junkUntil(until);
  return primitive<T | ErrorNode>((input, start) => {
    const reply = runAt(parser, input, start);
    if (reply.status) return reply;
    const end = scanJunk(input, start);
    const cause = errorEndingAt(reply.furthest)?.diagnostic ?? unexpected(input, reply.furthest, reply.expected);
    return succeed(end, skipped(input, start, end, cause));
  });
}

/** The error node for nesting past the limit, if one more level would be. */
export function tooDeep(input: string, start: number): ErrorNode | undefined {
  const { maxDepth, messages } = session.settings;
  return session.depth < maxDepth ? undefined : halt(input, start, messages.tooDeep(maxDepth));
}

/**
 * Counts one level of nesting against `limits.maxDepth`. Wrap the recursive rule of a grammar in it;
 * `delimited` counts by itself.
 *
 * @example
 * const negated = Parsimmon.lazy(() => depthGuard(operator("!").then(negated).or(identifier)));
 */
export function depthGuard<T>(parser: Parser<T>): Parser<T | ErrorNode> {
  return primitive<T | ErrorNode>((input, start) => {
    const refusal = tooDeep(input, start);
    if (refusal) return succeed(refusal.end, refusal);
    const current = session;
    current.depth++;
    try {
      return runAt(parser, input, start);
    } finally {
      current.depth--;
    }
  });
}
