import type { ErrorNode } from "../ast/nodes.js";
import { quoted } from "../diagnostics/escape.js";
import { build } from "./build.js";
import { type List, mend, unclosedList } from "./mend.js";
import { cursor, finalStepOf, fromStep, hit, type Label, miss, type Parser, type Scan, type Step } from "./parser.js";
import { tooDeep } from "./recovery.js";
import { type Lookahead, type Match, matchOf, type Rule, scanSpace, spaceScanner } from "./rules.js";
import { current, halt } from "./session.js";

/** Options of `series` and `delimited`. */
export interface DelimitedOptions<T = unknown> {
  /**
   * What stands between two items: a mark, `" "` for any white space, `"\n"` for a line break, or `null` for nothing.
   * Any other rule must match straight after an item. Default: a comma in `delimited`, and nothing in `series`.
   */
  separator?: Rule | null | undefined;
  /** What may stand around items. Default: white space. */
  space?: Rule | undefined;
  /** Whether a separator may follow the last item. Default: yes. */
  trailing?: boolean | undefined;
  /** The least and the greatest number of items. With `counts`, only the items that it picks count. */
  min?: number | undefined;
  max?: number | undefined;
  counts?: ((item: T) => boolean) | undefined;
  /** What can only come after the list. A series ends there, and a list with brackets is unclosed there. */
  until?: Lookahead | undefined;
  /** What surely starts an item, such as `key =`. It tells a lost separator, and where a lost quote belongs. */
  startsItem?: Lookahead | undefined;
  /** Advice for stray text after an item. */
  help?: Label | undefined;
  /** Set where an item stays when stray text follows it. Otherwise the error takes its place, or that of its value. */
  keepItems?: boolean | undefined;
  /** Finds where to go on after a mistake at `from`, in the item that began at `start`, if the usual way will not do. */
  skip?: ((input: string, start: number, from: number) => number) | undefined;
}

/** A separator of white space is any run of `space`, with a line break in it if the separator is one. */
function blankSeparator(mark: string, space: Scan): Match {
  const isMarkAt = finderOf(mark);
  const needsBreak = /[\r\n]/.test(mark);
  return (input, start) => {
    const end = isMarkAt(input, start) ? start + mark.length : space(input, start);
    return end > start && (!needsBreak || /[\r\n]/.test(input.slice(start, end))) ? end : -1;
  };
}

/** Makes a test of whether a mark stands at an offset. An empty one stands nowhere. */
function finderOf(mark: string): (input: string, at: number) => boolean {
  const first = mark === "" ? -1 : mark.charCodeAt(0);
  const isShort = mark.length === 1;
  return (input, at) =>
    first >= 0 && at < input.length && input.charCodeAt(at) === first && (isShort || input.startsWith(mark, at));
}

function listIn<T>(
  open: string,
  item: Parser<T>,
  close: string,
  options: DelimitedOptions<T>,
): Parser<(T | ErrorNode)[]> {
  const { trailing = true, min = 0, max = Number.POSITIVE_INFINITY, counts } = options;
  const between = options.separator ?? undefined;
  const space = spaceScanner(options.space ?? scanSpace);
  const isBlank = typeof between === "string" && between.trim() === "";
  const separator = isBlank ? blankSeparator(between, space) : between === undefined ? undefined : matchOf(between);
  const [until, startsItem] = [options.until, options.startsItem].map((rule) => rule && matchOf(rule)) as (
    | Match
    | undefined
  )[];
  const isMark = typeof between === "string";
  const list: List = {
    open,
    close,
    separator,
    space,
    startsItem,
    until,
    rules: [item, options.space],
    between,
    options,
  };
  const comma = isMark && !isBlank ? between : "";
  const [opensAt, closesAt, commaAt] = [finderOf(open), finderOf(close), finderOf(comma)];
  let read: Step<T> | undefined;

  const isOver = (input: string, at: number): boolean =>
    at >= input.length || closesAt(input, at) || (until !== undefined && until(input, at) >= 0);

  /** Where the next item may start, or -1 if what follows this one is a mistake. It notes whether a mark was passed. */
  function past(input: string, end: number, isLast: boolean): number {
    if (!isLast && commaAt(input, end)) return end + comma.length;
    if (separator === undefined || isLast) return !isLast || !close || isOver(input, space(input, end)) ? end : -1;
    const next = comma ? -1 : separator(input, end);
    if (next >= 0) return next;
    const at = isMark ? space(input, end) : end;
    return isOver(input, at) ? at : at > end ? separator(input, at) : -1;
  }

  function itemsFrom(input: string, start: number): (T | ErrorNode)[] {
    const { session } = current;
    const { log, settings } = session;
    const items: (T | ErrorNode)[] = [];
    let at = space(input, start + open.length);
    let count = 0;
    read ??= finalStepOf(item);
    let isOwed = min > 0;

    while (count < max && (!isOver(input, at) || (isOwed && !(close && at === input.length)))) {
      const mark = log.length;
      const value = read(input, at);
      const { end } = cursor;
      if (end >= 0 && (counts === undefined || counts(value))) count++;
      let next = end < 0 || (log.length > mark && session.latest?.cut) ? -1 : past(input, end, count >= max);
      if (next > at) items.push(value);
      else {
        next = mend(list, items, { opened: start, start: at, end, mark, value, isLast: count >= max });
        if (next < 0) return hit(~next, items);
        if (end < 0 && counts === undefined) count++;
      }
      at = space(input, next);
      isOwed = next > end && end >= 0 && !trailing && isMark && !isBlank && input.endsWith(between, next);
      isOwed ||= count < min && end >= 0;

      if (at < input.length && (++session.items > settings.maxItems || (log.length > mark && session.full))) {
        const { messages, maxItems, maxDiagnostics } = settings;
        const reason = session.full ? messages.tooManyDiagnostics(maxDiagnostics) : messages.tooManyItems(maxItems);
        items.push(halt(at, reason));
        return hit(input.length, items);
      }
    }
    if (close === "" || closesAt(input, at)) return hit(at + close.length, items);
    items.push(...unclosedList(list, start, at));
    return hit(at, items);
  }

  const label = quoted(open);
  return fromStep(
    (input, start) => {
      if (open !== "" && !opensAt(input, start)) return miss(start, label);
      const refusal = tooDeep(start);
      if (refusal) return hit(input.length, [refusal]);
      const { session } = current;
      session.depth++;
      session.lists.push(list);
      const items = itemsFrom(input, start);
      session.lists.pop();
      session.depth--;
      return items;
    },
    { parts: list.rules, ...(open && { brackets: [open, close], startsWith: (char) => open.startsWith(char) }) },
  );
}

/**
 * Items up to the end of the input, or of the list around them. It never fails: a bad item becomes an error node,
 * and the others are still read.
 *
 * @example
 * parseAll(series(numberLiteral, { separator: " " }), "1 x 3 y"); // two errors
 */
export function series<T>(item: Parser<T>, options: DelimitedOptions<T> = {}): Parser<(T | ErrorNode)[]> {
  return listIn("", item, "", options);
}

/**
 * Items between brackets. Past the opening bracket it never fails: a bad item becomes an error node, and the others
 * are still read.
 *
 * @example
 * parseAll(delimited("[", numberLiteral, "]"), "[1, 2,]"); // ok
 * parseAll(delimited("[", numberLiteral, "]"), "[x, 2, y]"); // two errors
 */
export function delimited<T>(
  open: string,
  item: Parser<T>,
  close: string,
  options: DelimitedOptions<T> = {},
): Parser<(T | ErrorNode)[]> {
  const { separator = "," } = options;
  if ([open, close, separator].includes("")) throw new TypeError("no bracket or separator of `delimited` can be empty");
  return listIn(open, item, close, { ...options, separator });
}

/**
 * One thing between brackets. After a mistake in them, it gives an error node.
 *
 * @example
 * const inBrackets = enclosed("(", numberLiteral, ")");
 */
export function enclosed<T>(
  open: string,
  item: Parser<T>,
  close: string,
  { space }: Pick<DelimitedOptions, "space"> = {},
): Parser<T | ErrorNode> {
  return build(
    delimited(open, item, close, { space, separator: null, min: 1, max: 1 }),
    (items) => items.at(-1) as T | ErrorNode,
  );
}
