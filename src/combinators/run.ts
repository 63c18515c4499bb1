import { isInstance } from "../ast/realms.js";
import { type Diagnostic, errorAt, isError } from "../diagnostics/diagnostic.js";
import { conclude, failure, type Result, stackExhausted, success } from "../diagnostics/result.js";
import { type ReportOptions, settingsOf } from "../diagnostics/settings.js";
import { factsOf, type Parser, type Reply, replyOf, runAt, type Step } from "./parser.js";
import { current, inSession, Session, unexpected } from "./session.js";

/** Options of `parseAll` and `parsePrefix`. */
export interface RunOptions extends ReportOptions {
  /** The offset to start at. Spans still count from the start of the whole text. */
  start?: number | undefined;
  /** Anything that the grammar should know for this one parse. Its functions get it from `currentContext`. */
  context?: unknown;
}

/**
 * The `context` option of the parse under way, so that one grammar can serve texts with different keys or names.
 *
 * @example
 * const known = validate(identifier, ({ text }) => (currentContext() as Set<string>).has(text), "unknown name");
 * parseAll(known, "pi", { context: new Set(["pi"]) });
 */
export const currentContext = (): unknown => current.session.context;

/** What `parsePrefix` read, and the offset where it stopped. */
export interface Prefix<T> {
  value: T;
  end: number;
}

/**
 * Runs a parser over the whole text, and reports its failure or every mistake that it recovered from.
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
  const from = options?.start ?? 0;
  const start = from === 0 && text.charCodeAt(0) === 0xfeff ? 1 : from;
  const outer = current.session;
  const session = new Session(text, settings, options?.context);
  current.session = session;
  try {
    const step = factsOf(parser)?.step as Step<T> | undefined;
    const reply = step ? replyOf(step(text, start)) : runAt(parser, text, start);
    if (!reply.status) return failure(whyStopped(reply));
    const value = (all ? reply.value : { value: reply.value, end: reply.index }) as Out;
    const complete = !all || reply.index === text.length;
    if (complete && session.log.length === 0) return success(value);

    const kept = session.log.filter(({ reach }) => reach <= reply.index).map(({ diagnostic }) => diagnostic);
    const isDoubtful = complete && session.crossed && kept.some(isError);
    const found = isDoubtful && readsWithoutErrors(parser, start, reply) ? kept.filter((each) => !isError(each)) : kept;
    if (!complete && !session.latest?.cut) found.push(whyStopped(reply));
    const distinct = new Map(found.map((each) => [`${each.start} ${each.message}`, each]));
    return conclude(value, [...distinct.values()], settings);
  } catch (thrown) {
    // A stock `many` throws when a recovering item reads nothing.
    const found = session.log.map(({ diagnostic }) => diagnostic);
    const isStuck = found.length > 0 && isInstance(thrown, Error) && thrown.message.startsWith("infinite loop");
    return isStuck ? conclude(undefined, found, settings) : stackExhausted(thrown, settings);
  } finally {
    current.session = outer;
  }
}

/**
 * Stock code may have backtracked over the errors that it was handed, and gone on with stock parsers alone. Then a
 * run in which those errors are failures gives the same value.
 */
function readsWithoutErrors<T>(parser: Parser<T>, start: number, reply: Reply<T>): boolean {
  const { input, settings } = current.session;
  const rehearsal = Object.assign(new Session(input, settings, current.session.context), { rehearsal: true });
  const again = inSession(rehearsal, () => runAt(parser, input, start));
  return again.status && again.index === reply.index && isSame(again.value, reply.value);
}

function isSame(a: unknown, b: unknown, seen = new Set<unknown>()): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b) || typeof a === "function";
  if (seen.has(a)) return true;
  const [ours, theirs] = [a, b].map((each) =>
    Symbol.iterator in each ? [...(each as Iterable<unknown>)] : Object.values(each),
  );
  return ours?.length === theirs?.length && (ours ?? []).every((part, at) => isSame(part, theirs?.[at], seen.add(a)));
}

function whyStopped(reply: Reply<unknown>): Diagnostic {
  const { session } = current;
  const at = Math.max(reply.furthest, reply.index);
  const wanted = new Set(reply.furthest === at ? reply.expected : []);
  if (wanted.delete("EOF") || reply.index === at) wanted.add(session.settings.messages.endOfInput);
  const earlier = session.errorEndingAt(at, 0);
  return earlier && earlier.start < at ? earlier : unexpected(at, [...wanted]);
}
