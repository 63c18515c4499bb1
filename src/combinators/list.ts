import type { ErrorNode } from "../ast/nodes.js";
import { keyAt, Matcher, NOWHERE } from "./matcher.js";
import { type List, mend, unclosedList } from "./mend.js";
import { cursor, hit, type Parser } from "./parser.js";
import type { Route } from "./route.js";
import { matcherOf, type Rule, routeOf, scanSpace } from "./rules.js";
import type { DelimitedOptions } from "./series.js";
import { halt, type Session } from "./session.js";

/** A separator of white space is any run of `space`, with a line break in it if the separator is one. */
function blankSeparator(mark: string, space: Matcher): Matcher {
  const needsBreak = /[\r\n]/.test(mark);
  return new Matcher((input, start) => {
    const end = mark !== "" && input.startsWith(mark, start) ? start + mark.length : space.skip(input, start);
    return end > start && (!needsBreak || /[\r\n]/.test(input.slice(start, end))) ? end : -1;
  });
}

/** More items than any text can hold. Engines compare a small integer faster than infinity. */
const MOST = 2 ** 30 - 1;

/** Reads the items of `series` and `delimited`. */
export class ListReader<T> implements List {
  readonly between: Rule | undefined;
  readonly separator: Matcher | undefined;
  readonly space: Matcher;
  readonly until: Matcher;
  readonly startsItem: Matcher | undefined;
  readonly rules: readonly unknown[];
  marks: List["marks"] = undefined;
  around: List["around"] = undefined;
  private readonly item: Route<T>;
  private readonly closer: Matcher;
  private readonly min: number;
  private readonly max: number;
  private readonly counts: DelimitedOptions<T>["counts"];
  /** The separator, if an item must follow it. */
  private readonly owing: string | undefined;

  constructor(
    readonly open: string,
    item: Parser<T>,
    readonly close: string,
    readonly options: DelimitedOptions<T>,
  ) {
    const between = options.separator ?? undefined;
    const isBlank = typeof between === "string" && between.trim() === "";
    this.between = between;
    this.space = matcherOf(options.space ?? scanSpace);
    this.separator = isBlank ? blankSeparator(between, this.space) : between ? matcherOf(between) : undefined;
    this.until = options.until ? matcherOf(options.until) : NOWHERE;
    this.startsItem = options.startsItem ? matcherOf(options.startsItem) : undefined;
    this.rules = [item, options.space];
    this.item = routeOf(item) as Route<T>;
    this.closer = close ? matcherOf(close) : NOWHERE;
    this.min = options.min ?? 0;
    this.max = Math.min(options.max ?? MOST, MOST);
    this.counts = options.counts;
    this.owing = options.trailing === false && typeof between === "string" && !isBlank ? between : undefined;
  }

  read(session: Session, input: string, start: number): (T | ErrorNode)[] {
    const { log } = session;
    const { item, space, counts, max, close } = this;
    const items: (T | ErrorNode)[] = [];
    let at = space.skip(input, start + this.open.length);
    let count = 0;
    let isOwed = this.min > 0;

    while (count < max && (!this.isOver(input, at) || (isOwed && !(close && at === input.length)))) {
      const mark = log.length;
      const value = item.read(input, at);
      const { end } = cursor;
      if (end >= 0 && (counts === undefined || counts(value))) count++;
      let next = end < 0 || (log.length > mark && session.latest?.cut) ? -1 : this.past(input, end, count >= max);
      if (next > at) items.push(value);
      else {
        next = mend(this, items, { opened: start, start: at, end, mark, value, isLast: count >= max });
        if (next < 0) return hit(~next, items);
        if (end < 0 && counts === undefined) count++;
      }
      at = space.skip(input, next);
      isOwed =
        end >= 0 && (count < this.min || (this.owing !== undefined && next > end && input.endsWith(this.owing, next)));

      if (at < input.length && (++session.items > session.settings.maxItems || (log.length > mark && session.full))) {
        items.push(refusal(session, at));
        return hit(input.length, items);
      }
    }
    if (close === "" || this.closer.isAt(input, at)) return hit(at + close.length, items);
    items.push(...unclosedList(this, start, at));
    return hit(at, items);
  }

  private isOver(input: string, at: number): boolean {
    const key = keyAt(input, at);
    return at >= input.length || this.closer.endBy(key, input, at) >= 0 || this.until.endBy(key, input, at) >= 0;
  }

  /** Where the next item may start, or -1 if what follows this one is a mistake. */
  private past(input: string, end: number, isLast: boolean): number {
    const next = this.separator === undefined || isLast ? -1 : this.separator.end(input, end);
    return next >= 0 ? next : this.pastSpace(input, end, isLast);
  }

  private pastSpace(input: string, end: number, isLast: boolean): number {
    const { separator, space } = this;
    if (separator === undefined || isLast)
      return !isLast || !this.close || this.isOver(input, space.skip(input, end)) ? end : -1;
    const at = typeof this.between === "string" ? space.skip(input, end) : end;
    return this.isOver(input, at) ? at : at > end ? separator.end(input, at) : -1;
  }
}

function refusal({ settings, full }: Session, at: number): ErrorNode {
  const { messages, maxItems, maxDiagnostics } = settings;
  return halt(at, full ? messages.tooManyDiagnostics(maxDiagnostics) : messages.tooManyItems(maxItems));
}
