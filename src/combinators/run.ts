import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { conclude, failure, type Result, stackExhausted, success } from "../diagnostics/result.js";
import { type ReportOptions, settingsOf } from "../diagnostics/settings.js";
import { type Parser, type Reply, runAt } from "./parser.js";
import { diagnosticsIn, errorEndingAt, Session, session, swapSession, unexpected } from "./session.js";

/** Options of `parseAll` and `parsePrefix`. */
export interface RunOptions extends ReportOptions {
  /** The offset to start at. Spans still count from the start of the whole text. */
  start?: number | undefined;
}

/** What `parsePrefix` read, and the offset where it stopped. */
export interface Prefix<T> {
  value: T;
  end: number;
}

/**
 * Runs a parser over the whole text, and reports its failure or every error node in its value.
 * Use it in place of Parsimmon's `.parse()`, which writes to `Object.prototype` on the input `__proto__`.
 *
 * @example
 * parseAll(identifier, "größe"); // ok
 * parseAll(identifier, "a b");   // expected the end of the input, found ` `
 */
export function parseAll<T>(parser: Parser<T>, text: string, options?: RunOptions): Result<T, T> {
  return run(parser, text, options, true);
}

/**
 * Like `parseAll`, but leaves whatever follows.
 *
 * @example
 * parsePrefix(identifier, "a b"); // ok, with end: 1
 */
export function parsePrefix<T>(parser: Parser<T>, text: string, options?: RunOptions): Result<Prefix<T>, Prefix<T>> {
  return run(parser, text, options, false);
}

function run<T, Out>(parser: Parser<T>, text: string, options: RunOptions | undefined, all: boolean): Result<Out, Out> {
  const settings = settingsOf(options);
  const { maxLength, messages } = settings;
  if (text.length > maxLength) {
    return failure(errorAt("limit", { start: maxLength, end: maxLength + 1 }, messages.tooLong(maxLength)));
  }
  const outer = swapSession(new Session(settings, true));
  try {
    const start = options?.start ?? 0;
    const reply = runAt(parser, text, start === 0 && text.charCodeAt(0) === 0xfeff ? 1 : start);
    if (!reply.status) return failure(whyStopped(text, reply));
    const value = (all ? reply.value : { value: reply.value, end: reply.index }) as Out;
    const complete = !all || reply.index === text.length;
    if (complete && session.made === undefined) return success(value);

    const found = diagnosticsIn(reply.value, session.made);
    const stop = complete ? undefined : whyStopped(text, reply);
    if (stop && !found.includes(stop)) found.push(stop);
    return conclude(value, found, settings);
  } catch (thrown) {
    return stackExhausted(thrown, settings);
  } finally {
    swapSession(outer);
  }
}

function whyStopped(text: string, reply: Reply<unknown>): Diagnostic {
  const at = Math.max(reply.furthest, reply.index);
  const wanted = new Set(reply.furthest === at ? reply.expected : []);
  if (wanted.delete("EOF") || reply.index === at) wanted.add(session.settings.messages.endOfInput);
  return errorEndingAt(at)?.diagnostic ?? unexpected(text, at, [...wanted]);
}
