import type { ErrorNode } from "../ast/nodes.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { ErrorBudget } from "./budget.js";
import type { Parser, Reply } from "./parser.js";
import { junkUntil, skipped, tooDeep } from "./recovery.js";
import { codeAt, type Scan, scanOf, scanSpace } from "./scan.js";
import { errorEndingAt, errorNode, type Session, session, syntaxError, unexpected } from "./session.js";
import { cursor, finalStepOf, fromStep, hit, miss, replyOf, type Step } from "./step.js";

/** How a bracketed list is written, and how an error takes an item's place in it. */
export interface ListRules<T> {
  /** One character each, or both empty for a list that runs to the end of the input. */
  open: string;
  close: string;
  /** One character, or empty for brackets that hold a single item. */
  separator: string;
  item: Parser<T>;
  space: Scan;
  /** `item` is what was read before the mistake, if anything. */
  broken(error: ErrorNode, item?: T): T;
  /** Whether an item surely starts here, as at `key:`. Recovery resumes at such places. */
  startsItem?: (input: string, at: number) => boolean;
  /** Set where text after an item most likely means missing quotes. */
  suggestQuotes?: boolean;
}

const NO_CHARACTER = -2;

const bracketBit = (code: number): number => (code === 41 ? 1 : code === 93 ? 2 : code === 125 ? 4 : 0);

/** Items between brackets, in one loop. Past the opening bracket it never fails: mistakes become items. */
export function bracketed<T>(rules: ListRules<T>): Parser<T[]> {
  const { space } = rules;
  const open = codeAt(rules.open, 0);
  const close = codeAt(rules.close, 0);
  const width = rules.open.length;
  const separator = rules.separator === "" ? NO_CHARACTER : rules.separator.charCodeAt(0);
  const label = [quoted(rules.open)];
  let readItem: Step<T> | undefined;

  function itemsFrom(input: string, start: number, current: Session): T[] {
    readItem ??= finalStepOf(rules.item);
    const items: T[] = [];
    const errorsBefore = current.errors;
    let budget: ErrorBudget | undefined;
    let at = space(input, start + width);

    for (let code = codeAt(input, at); code !== close; code = codeAt(input, at)) {
      if (code === -1 || bracketBit(code) !== 0) {
        const [next, done] = misclosed(rules, items, input, start, at);
        if (done) return hit(next, items);
        at = next;
      } else {
        const item = readItem(input, at);
        const { end } = cursor;
        if (end >= 0 && (codeAt(input, end) === separator || codeAt(input, end) === close)) {
          items.push(item);
          at = end;
        } else {
          at = space(input, resume(rules, items, input, at, replyOf(item)));
        }
      }
      if (codeAt(input, at) === separator) at = space(input, at + 1);

      if (current.errors !== errorsBefore) {
        budget ??= new ErrorBudget(errorsBefore);
        const refusal = budget.exceeded(items, input, at);
        if (refusal) return hit(input.length, [...items, rules.broken(refusal)]);
      }
    }
    return hit(at + width, items);
  }

  return fromStep((input, start) => {
    if (open !== -1 && codeAt(input, start) !== open) return miss(start, label);
    const refusal = tooDeep(input, start);
    if (refusal) return hit(input.length, [rules.broken(refusal)]);
    const current = session;
    const { awaited, brackets } = current;
    current.depth++;
    current.awaited |= bracketBit(close);
    current.brackets += width;
    current.finished = false;
    try {
      return itemsFrom(input, start, current);
    } finally {
      current.depth--;
      current.awaited = awaited;
      current.brackets = brackets;
    }
  });
}

/** At the end of the input or the wrong closing bracket: where to go on, and whether the list is over. */
function misclosed<T>(rules: ListRules<T>, items: T[], input: string, start: number, at: number): [number, boolean] {
  const { messages } = session.settings;
  const code = codeAt(input, at);
  // With too few closers to come, ours was left out. With just enough it was mistyped, and else this one is stray.
  const spare = closersAfter(input, at + 1) + 1 - session.brackets;
  if (code === -1 || (spare < 0 && session.awaited & bracketBit(code))) {
    if (code !== -1 || !session.finished) {
      const mark = { start, end: start + 1 };
      const cause = errorAt("syntax", mark, messages.unclosed(rules.open), messages.addClosing(rules.close));
      items.push(rules.broken(errorNode(input, { start: at, end: at }, cause)));
    }
    session.finished = code === -1;
    return [at, true];
  }
  const cause = unexpected(input, at, followers(rules));
  items.push(rules.broken(errorNode(input, { start: at, end: at }, cause)));
  return spare > 0 ? [rules.space(input, at + 1), false] : [at + 1, true];
}

const LOOK_AHEAD = 4096;
const scanToCloser = junkUntil("");

/** How many closing brackets that open lists wait for are in sight. */
function closersAfter(input: string, start: number): number {
  const ahead = input.slice(start, start + LOOK_AHEAD);
  let count = 0;
  for (
    let at = scanToCloser(ahead, 0);
    session.awaited & bracketBit(codeAt(ahead, at));
    at = scanToCloser(ahead, at + 1)
  )
    count++;
  return count;
}

/** After an item that no separator follows at once: records any mistake, and finds the next item. */
function resume<T>(rules: ListRules<T>, items: T[], input: string, start: number, reply: Reply<T>): number {
  const { messages } = session.settings;
  const stop = reply.status ? reply.index : reply.furthest;
  const next = reply.status ? rules.space(input, stop) : stop;
  const mark = input.charAt(next);
  if (reply.status && (mark === "" || mark === rules.separator || mark === rules.close || ")]}".includes(mark))) {
    items.push(reply.value);
    return next;
  }
  const earlier = errorEndingAt(stop);
  if (reply.status && !(earlier && session.openQuote) && rules.startsItem?.(input, next)) {
    items.push(reply.value);
    const gap = { start: stop, end: stop };
    if (!earlier) items.push(rules.broken(syntaxError(input, gap, messages.missingSeparator(rules.separator))));
    return next;
  }

  const scanJunk = junkUntil(rules.separator);
  let end = scanJunk(input, reply.status ? next : start);
  // The commas after an unclosed quote were meant as text, up to the next thing that is surely an item.
  while (earlier && session.openQuote && input[end] === rules.separator) {
    if (rules.startsItem?.(input, rules.space(input, end + 1)) ?? true) break;
    end = scanJunk(input, end + 1);
  }
  const help = reply.status && rules.suggestQuotes ? messages.quoteThisText : undefined;
  const cause = earlier?.diagnostic ?? unexpected(input, next, reply.status ? followers(rules) : reply.expected, help);
  const error = skipped(input, start, end, cause);
  items.push(reply.status ? rules.broken(error, reply.value) : rules.broken(error));
  return end;
}

function followers({ separator, close }: { separator: string; close: string }): string[] {
  const last = close ? quoted(close) : session.settings.messages.endOfInput;
  return separator ? [quoted(separator), last] : [last];
}

/** Options of `delimited`. */
export interface DelimitedOptions {
  /** One character. Default: a comma. */
  separator?: string;
  /** What may stand around items. Default: white space. */
  space?: Parser<unknown>;
}

/**
 * Items between two one-character brackets, with an optional trailing separator. A bad item becomes an
 * error node, and the others are still read.
 *
 * @example
 * parseAll(delimited("[", numberLiteral, "]"), "[1, 2,]"); // ok
 * parseAll(delimited("[", numberLiteral, "]"), "[x, 2, y]"); // two errors
 */
export function delimited<T>(
  open: string,
  item: Parser<T>,
  close: string,
  { separator = ",", space }: DelimitedOptions = {},
): Parser<(T | ErrorNode)[]> {
  if ([open, close, separator].some((mark) => mark.length !== 1)) {
    throw new TypeError("`delimited` takes one character for each bracket and for the separator");
  }
  return bracketed<T | ErrorNode>({
    open,
    close,
    separator,
    item,
    space: scanOf(space, scanSpace),
    broken: (error) => error,
  });
}
