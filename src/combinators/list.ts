import type { ErrorNode } from "../ast/nodes.js";
import type { Course } from "./course.js";
import { gapRoles, isPlainEnd, type Punctuation, pastPlainGap } from "./gap.js";
import { Matcher, NOWHERE } from "./matcher.js";
import { type List, mend, unclosedList } from "./mend.js";
import { cursor, hit } from "./parser.js";
import { hasMark, markMatcher } from "./patterns.js";
import { courseOf, matcherOf, type Rule, readingMatcherOf, scanSpace } from "./rules.js";
import type { DelimitedOptions } from "./series.js";
import { halt, type Session } from "./session.js";

/** A separator of white space is any run of `space`, with a line break in it if the separator is one. */
function blankSeparator(mark: string, space: Matcher): Matcher {
  const needsBreak = /[\r\n]/.test(mark);
  return new Matcher((input, start) => {
    const end = hasMark(input, mark, start) ? start + mark.length : space.skip(input, start);
    return end > start && (!needsBreak || /[\r\n]/.test(input.slice(start, end))) ? end : -1;
  });
}

/** What stands between the items of a list. */
function gapsOf(
  { separator: between, space: rule = scanSpace }: Pick<DelimitedOptions, "separator" | "space">,
  matcherFor: (rule: Rule) => Matcher,
): [space: Matcher, separator: Matcher | undefined] {
  const space = matcherFor(rule);
  if (typeof between !== "string") return [space, between ? matcherFor(between) : undefined];
  return [space, between.trim() === "" ? blankSeparator(between, space) : markMatcher(between)];
}

/** More items than any text can hold. Engines compare a small integer faster than infinity. */
const MOST = 2 ** 30 - 1;

/** Reads the items of `series` and `delimited`. */
export class ListReader<T> implements Punctuation {
  /** The list as recovery sees it, which only looks for separators and space, and so reports nothing in them. */
  readonly outline: List;
  readonly space: Matcher;
  readonly separator: Matcher | undefined;
  readonly until: Matcher;
  readonly closer: Matcher;
  private readonly item: Course<T>;
  private readonly min: number;
  private readonly max: number;
  private readonly counts: DelimitedOptions<T>["counts"];
  private roles: Uint8Array | undefined = undefined;
  /** The separator, if an item must follow it. */
  private readonly owing: string | undefined;

  constructor(
    private readonly open: string,
    item: Rule<T>,
    private readonly close: string,
    options: DelimitedOptions<T>,
  ) {
    const between = options.separator ?? undefined;
    const [space, separator] = gapsOf(options, matcherOf);
    const until = options.until ? matcherOf(options.until) : NOWHERE;
    const startsItem = options.startsItem ? matcherOf(options.startsItem) : undefined;
    this.outline = { open, close, separator, space, startsItem, until, rules: [item, options.space], between, options };
    [this.space, this.separator] = gapsOf(options, readingMatcherOf);
    this.until = until;
    this.item = courseOf(item) as Course<T>;
    this.closer = close ? markMatcher(close) : NOWHERE;
    this.min = options.min ?? 0;
    this.max = Math.min(options.max ?? MOST, MOST);
    this.counts = options.counts;
    this.owing =
      options.trailing === false && typeof between === "string" && between.trim() !== "" ? between : undefined;
  }

  read(session: Session, input: string, start: number): (T | ErrorNode)[] {
    const { log, settings } = session;
    const { item, space, counts, min, max, close } = this;
    this.roles ??= gapRoles(this);
    const { roles } = this;
    const items: (T | ErrorNode)[] = [];
    let at = space.skip(input, start + this.open.length);
    let count = 0;
    /** Whether an item must be read, even where the list seems to end. */
    let isDue = min > 0;

    while (count < max && (isDue ? !(close && at === input.length) : !this.isOver(input, at))) {
      const mark = log.length;
      const value = item.read(input, at);
      const { end } = cursor;
      if (end >= 0 && (counts === undefined || counts(value))) count++;

      // Most items are sound, and a table knows what follows them.
      const isSound = end > at && log.length === mark;
      const plain = isSound && count < max ? pastPlainGap(roles, input, end) : -1;
      if (plain >= 0 && session.items < settings.maxItems) {
        items.push(value);
        session.items++;
        at = plain;
        isDue = true;
        continue;
      }
      if (isSound && count >= min && isPlainEnd(roles, input, end)) {
        items.push(value);
        return hit(end + 1, items);
      }

      let next = end < 0 || (log.length > mark && session.latest?.cut) ? -1 : this.past(input, end, count >= max);
      isDue = end >= 0 && next > at && count < min;
      if (next > at) items.push(value);
      else {
        next = mend(this.outline, items, { opened: start, start: at, end, mark, value, isLast: count >= max });
        if (next < 0) return hit(~next, items);
        if (end < 0 && counts === undefined) count++;
      }
      isDue ||= end >= 0 && next > end && this.owing !== undefined && input.endsWith(this.owing, next);
      at = space.skip(input, next);
      if (at < input.length && (++session.items > settings.maxItems || (log.length > mark && session.full))) {
        items.push(refusal(session, at));
        return hit(input.length, items);
      }
    }
    if (close === "" || this.closer.isAt(input, at)) return hit(at + close.length, items);
    items.push(...unclosedList(this.outline, start, at));
    return hit(at, items);
  }

  private isOver(input: string, at: number): boolean {
    return at >= input.length || this.closer.isAt(input, at) || (this.until !== NOWHERE && this.until.isAt(input, at));
  }

  /** Where the next item may start, or -1 if what follows this one is a mistake. */
  private past(input: string, end: number, isLast: boolean): number {
    const { separator, space } = this;
    if (separator === undefined || isLast)
      return !isLast || !this.close || this.isOver(input, space.skip(input, end)) ? end : -1;
    const next = separator.end(input, end);
    if (next >= 0) return next;
    const at = typeof this.outline.between === "string" ? space.skip(input, end) : end;
    return this.isOver(input, at) ? at : at > end ? separator.end(input, at) : -1;
  }
}

function refusal({ settings, full }: Session, at: number): ErrorNode {
  const { messages, maxItems, maxDiagnostics } = settings;
  return halt(at, full ? messages.tooManyDiagnostics(maxDiagnostics) : messages.tooManyItems(maxItems));
}
