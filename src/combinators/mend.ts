import type { Entry, ErrorNode } from "../ast/nodes.js";
import { errorAt, withFix } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { cursor, inWords } from "./parser.js";
import { hasMark } from "./patterns.js";
import { closerAt, nearestLists, type Surroundings, skipJunk, skipped, unclosedQuote } from "./recovery.js";
import { courseOf, type Rule, scanBlanks } from "./rules.js";
import type { DelimitedOptions } from "./series.js";
import { current, errorNode, unclosed, unexpected } from "./session.js";

export interface List extends Surroundings {
  between: Rule | undefined;
  options: Pick<DelimitedOptions, "help" | "keepItems" | "skip">;
}

/** An item that failed, or that no separator follows. */
interface Trouble {
  /** Where the list began. */
  opened: number;
  start: number;
  /** -1 if the item failed. */
  end: number;
  /** The length of the log before the item. */
  mark: number;
  value: unknown;
  /** Set where the list can hold no further item. */
  isLast: boolean;
}

/**
 * Reports the mistake in a list, adds what stands for it to `items`, and gives the offset to go on at. If the list
 * is over, it gives `~offset`.
 */
export function mend(list: List, items: unknown[], trouble: Trouble): number {
  const { session } = current;
  const { input } = session;
  const { start, end, mark, value, isLast } = trouble;
  const { keepItems, skip, help } = list.options;
  const isRead = end > start;
  const stop = isRead ? end : end < 0 ? cursor.furthest : start;
  const wanted = isRead ? followers(list, end, isLast) : end < 0 ? inWords() : [session.settings.messages.aValue];
  const isPattern = list.between !== undefined && typeof list.between !== "string";
  const next = !isRead ? start : isPattern ? scanBlanks(input, end) : list.space.skip(input, end);
  const resume = (from: number, runsOn?: "line"): number =>
    skip?.(input, start, from) ??
    skipJunk(input, from, isLast ? { stopsAt: (at) => list.until.isAt(input, at) } : { runsOn });
  const goOn = (at: number): number => {
    const past = isLast ? at : (list.separator?.skip(input, at) ?? at);
    return past > start || at === input.length || hasMark(input, list.close, at) ? past : start + 1;
  };

  const { latest } = session;
  if (latest?.cut && session.log.length > mark && end >= 0) {
    items.push(value);
    const at = resume(end);
    [latest.cut, latest.final] = [false, at === input.length];
    return goOn(at);
  }

  const closer = hasMark(input, list.close, next) ? undefined : closerAt(input, next);
  if (closer !== undefined || endsOuterItem(list, next)) {
    if (isRead) items.push(value);
    else session.rewind(mark);
    const wantedHere = list.separator ? followers(list, next, isLast) : wanted;
    const at = endsOuterItem(list, next)
      ? ~next
      : misclosed(list, items, trouble.opened, next, closer ?? "", wantedHere);
    return at < 0 ? at : goOn(list.space.skip(input, at));
  }

  const { quoteStart, quoteEnd } = session;
  const isAfterQuote = isRead && quoteEnd === end && next === end;
  // A mark that text is stuck to may be the opening one of a later value, which leaves this one unclosed.
  if (isAfterQuote && list.startsItem && holdsItem(list, quoteStart, end)) {
    session.rewind(mark);
    const error = unclosedQuote({ start: quoteStart, end: quoteStart + 1 }, input.charAt(end - 1), start);
    items.push(inPlaceOf(value, error));
    return goOn(skipJunk(input, error.end));
  }

  const earlier = session.errorEndingAt(stop, mark);
  if (isRead && !isPattern && !isLast && typeof list.between === "string" && list.startsItem?.isAt(input, next)) {
    items.push(value);
    if (!earlier) items.push(lostSeparator(list.between, end));
    return next;
  }

  const cause = earlier ?? unexpected(isRead ? next : stop, wanted, isRead && help ? inWords(help).join() : undefined);
  const at = resume(skip && isRead ? end : next, isAfterQuote && closesLater(input, end) ? "line" : undefined);
  if (isRead && keepItems) {
    items.push(value);
    if (!earlier) items.push(skipped(Math.min(next, at), at, cause));
  } else {
    session.rewind(mark);
    items.push(inPlaceOf(isRead ? value : undefined, skipped(start, at, cause)));
  }
  return goOn(at);
}

/** There is no fix after some other mark, as in `a; b:1`, which may be the separator mistyped, nor after broken text. */
function lostSeparator(mark: string, at: number): ErrorNode {
  const { input, settings, errors, latest } = current.session;
  const { missingSeparator, addMark } = settings.messages;
  const place = { start: at, end: at };
  const isPlain =
    (errors === 0 || latest?.diagnostic.fix !== undefined) && /[\p{L}\p{N}"')\]}]/u.test(input.charAt(at - 1));
  const cause = errorAt("syntax", place, missingSeparator(mark), isPlain ? addMark(mark) : undefined);
  return errorNode(place, isPlain ? withFix(cause, place, mark) : cause);
}

/** Whether the quote mark before `end` comes again on its line, in a place where it would close a string. */
function closesLater(input: string, end: number): boolean {
  const ahead = input.slice(end, end + LOOK_AHEAD);
  const at = ahead.indexOf(input.charAt(end - 1));
  const before = ahead.slice(0, at);
  // A mark opens a string after punctuation, or after the prefix of a literal such as `b"…"`.
  return at >= 0 && !/[\r\n]/.test(before) && !/[\s=:,;([{]$|[=:,([{] ?(?:[bcru]|br|rb)#?$/i.test(before);
}

/** Whether a separator and the sure start of an item stand inside a string. */
function holdsItem({ separator, space, startsItem }: List, start: number, end: number): boolean {
  const { input } = current.session;
  const at = skipJunk(input.slice(0, end), start + 1, { runsOn: "text" });
  const next = space.skip(input, separator?.skip(input, at) ?? at);
  return next < end && startsItem?.isAt(input, next) === true;
}

/** An error in place of an item. An entry keeps its key, so that its field is not also missing. */
function inPlaceOf(item: unknown, error: ErrorNode): unknown {
  const { key, value } = (item ?? {}) as Partial<Entry>;
  if (key?.kind === undefined || value?.kind === undefined) return error;
  const start = Math.min(value.start, error.end);
  return {
    key,
    value: { ...error, start, text: error.text.slice(start - error.start) },
    start: error.start,
    end: error.end,
  };
}

function followers({ between, close }: List, at: number, isLast: boolean): string[] {
  const { input, settings } = current.session;
  const { aSpace, endOfLine, endOfInput } = settings.messages;
  const last = close ? [quoted(close)] : [];
  if (between === undefined || isLast) return close ? last : [endOfInput];
  if (typeof between === "string") {
    if (between.trim() === "") return [/[\r\n]/.test(between) ? endOfLine : aSpace, ...last];
    return [quoted(between), last[0] ?? endOfInput];
  }
  courseOf(between).read(input, at);
  return [...inWords(), ...last];
}

/** A list without brackets ends where the item that holds it does. */
function endsOuterItem(list: List, at: number): boolean {
  const { input } = current.session;
  const outer = list.open ? [] : nearestLists().slice(1);
  return outer.some(({ separator, close }) => separator?.isAt(input, at) || hasMark(input, close, at));
}

/** The error for a list whose closing bracket never came, unless an earlier error has accounted for that. */
export function unclosedList({ open, close }: List, opened: number, at: number): ErrorNode[] {
  const { input, latest } = current.session;
  if (at === input.length && latest?.final) return [];
  const cause = unclosed({ start: opened, end: opened + open.length }, close);
  return [errorNode({ start: at, end: at }, cause, at === input.length)];
}

/** At the wrong closing bracket. With too few closers to come, ours was left out. With just enough it was mistyped, and else this one is stray. */
function misclosed(list: List, items: unknown[], opened: number, at: number, closer: string, wanted: string[]): number {
  const awaited = current.session.lists.map(({ close }) => close).filter((close) => close !== "");
  const spare = closersAfter(at + closer.length, awaited) + 1 - awaited.length;
  if (list.close && spare < 0 && awaited.includes(closer)) {
    items.push(...unclosedList(list, opened, at));
    return ~at;
  }
  items.push(errorNode({ start: at, end: at }, unexpected(at, wanted)));
  return spare > 0 || !list.close ? at + closer.length : ~(at + closer.length);
}

const LOOK_AHEAD = 4096;

/** How many of the closing brackets that open lists wait for are in sight, up to one more than they need. */
function closersAfter(start: number, awaited: readonly string[]): number {
  const ahead = current.session.input.slice(start, start + LOOK_AHEAD);
  const never = { stopsAt: () => false };
  let count = 0;
  for (let at = skipJunk(ahead, 0, never); ; count++) {
    const closer = awaited.find((close) => hasMark(ahead, close, at));
    if (closer === undefined || count > awaited.length) return count;
    at = skipJunk(ahead, at + closer.length, never);
  }
}
