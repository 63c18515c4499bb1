import type { ErrorNode } from "../ast/nodes.js";
import { ErrorBudget } from "./budget.js";
import { type Parser, primitive, type Reply, runAt } from "./parser.js";
import { skipped } from "./recovery.js";
import { type Scan, scanOf, scanSpace } from "./scan.js";
import { session, unexpected } from "./session.js";
import { cursor, expectations, fromStep, hit, stepOf } from "./step.js";

/** Options of `punctuated`. */
export interface PunctuatedOptions {
  /** What may stand around separators. Default: white space. */
  space?: Parser<unknown>;
}

/**
 * Zero or more items with a separator between them, and optionally after the last.
 *
 * @example
 * parseAll(punctuated(identifier, operator("+")), "a + b +"); // ok
 * parseAll(punctuated(identifier, operator("+")), "a + 1"); // expected a name
 */
export function punctuated<T>(item: Parser<T>, separator: Parser<unknown>, options?: PunctuatedOptions): Parser<T[]> {
  const space = scanOf(options?.space, scanSpace);
  return primitive((input, start) => {
    const items: T[] = [];
    for (let end = start, at = start; ; at = space(input, end)) {
      const reply = runAt(item, input, at);
      // A recovering item matches nothing after a trailing separator; that is no item.
      if (!reply.status || (reply.index === at && !runAt(separator, input, at).status)) {
        return endedBy(reply, end, items);
      }
      items.push(reply.value);
      const mark = runAt(separator, input, space(input, reply.index));
      if (!mark.status || mark.index === end) return endedBy(mark, reply.index, items);
      end = mark.index;
    }
  });
}

/** A success that remembers what ended it, so that a later error can say what else would have done. */
function endedBy<T>({ furthest, expected }: Reply<unknown>, index: number, value: T): Reply<T> {
  return { status: true, index, value, furthest: furthest as -1, expected };
}

export interface SeriesRules<T> {
  item: Parser<T>;
  /** What stands between items, and around them all. */
  space: Scan;
  /** Finds where to go on after an item fails. */
  skip: Scan;
  broken(error: ErrorNode): T;
}

/** Items up to the end of the input. It never fails: mistakes become items. */
export function series<T>({ item, space, skip, broken }: SeriesRules<T>): Parser<T[]> {
  const readItem = stepOf(item);
  return fromStep((input, start) => {
    const items: T[] = [];
    const current = session;
    const errorsBefore = current.errors;
    let budget: ErrorBudget | undefined;
    for (let at = space(input, start); at < input.length; ) {
      const read = readItem(input, at);
      let { end } = cursor;
      if (end >= 0) {
        items.push(read);
      } else {
        const cause = unexpected(input, cursor.furthest, expectations());
        end = Math.max(at + 1, skip(input, at));
        items.push(broken(skipped(input, at, end, cause)));
      }
      at = space(input, end);

      if (current.errors !== errorsBefore) {
        budget ??= new ErrorBudget(errorsBefore);
        const refusal = budget.exceeded(items, input, at);
        if (refusal) return hit(input.length, [...items, broken(refusal)]);
      }
    }
    return hit(input.length, items);
  });
}
