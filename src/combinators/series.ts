import type { ErrorNode } from "../ast/nodes.js";
import { quoted } from "../diagnostics/escape.js";
import { build } from "./build.js";
import { ListReader } from "./list.js";
import { fromStep, hit, type Label, miss, type Parser } from "./parser.js";
import { markMatcher } from "./patterns.js";
import { tooDeep } from "./recovery.js";
import type { Lookahead, Rule } from "./rules.js";
import { current } from "./session.js";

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

function listIn<T>(
  open: string,
  item: Rule<T>,
  close: string,
  options: DelimitedOptions<T>,
): Parser<(T | ErrorNode)[]> {
  const list = new ListReader(open, item, close, options);
  const opener = markMatcher(open);
  const label = quoted(open);
  return fromStep(
    (input, start) => {
      if (!opener.isAt(input, start)) return miss(start, label);
      const refusal = tooDeep(start);
      if (refusal) return hit(input.length, [refusal]);
      const { session } = current;
      session.depth++;
      const outer = session.innermost;
      session.innermost = { list: list.outline, outer };
      const items = list.read(session, input, start);
      session.innermost = outer;
      session.depth--;
      return items;
    },
    {
      parts: list.outline.rules,
      ...(open && { brackets: [open, close], startsWith: (char) => open.startsWith(char) }),
    },
  );
}

/**
 * Items up to the end of the input, or of the list around them. It never fails: a bad item becomes an error node,
 * and the others are still read.
 *
 * @example
 * parseAll(series(numberLiteral, { separator: " " }), "1 x 3 y"); // two errors
 */
export function series<T = string>(item: Rule<T>, options: DelimitedOptions<T> = {}): Parser<(T | ErrorNode)[]> {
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
export function delimited<T = string>(
  open: string,
  item: Rule<T>,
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
export function enclosed<T = string>(
  open: string,
  item: Rule<T>,
  close: string,
  { space }: Pick<DelimitedOptions, "space"> = {},
): Parser<T | ErrorNode> {
  return build(
    delimited(open, item, close, { space, separator: null, min: 1, max: 1 }),
    (items) => items.at(-1) as T | ErrorNode,
  );
}
