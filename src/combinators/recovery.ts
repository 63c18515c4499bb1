import type { ErrorNode, Span } from "../ast/nodes.js";
import { isLineEnd } from "../ast/text.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Matcher } from "./matcher.js";
import { cursor, factsOf, fromStep, hit, inWords, type Parser, type Scan, stepOf } from "./parser.js";
import { hasMark } from "./patterns.js";
import { courseOf, fromCourse, type Read, type Rule, scanBlanks, scanNameChars, scanner } from "./rules.js";
import { current, errorNode, halt, unclosed, unexpected } from "./session.js";

/** What recovery knows of one list that is being read. */
export interface Surroundings {
  /** Both are empty for a list without brackets. */
  open: string;
  close: string;
  separator: Matcher | undefined;
  space: Matcher;
  startsItem: Matcher | undefined;
  until: Matcher;
  /** The rules of its items and its space, from which its quotes and inner brackets are learnt. */
  rules: readonly unknown[];
  marks?: Marks;
  /** The marks of the lists that were open when this one was last the innermost. */
  around?: { lists: readonly Surroundings[]; marks: Marks };
}

interface Marks {
  brackets: (readonly [open: string, close: string])[];
  /** Each passes over a string or a comment. */
  wholes: Scan[];
  hasQuotes: boolean;
}

const USUAL_BRACKETS = [..."([{"].map((open, at) => [open, ")]}".charAt(at)] as const);
const usualQuotes = scanner(/"(?:[^"\\\r\n]|\\.){0,2000}"|'(?:[^'\\\r\n]|\\.){0,2000}'/);

function marksIn(list: Surroundings): Marks {
  const marks: Marks = { brackets: list.open ? [[list.open, list.close]] : [], wholes: [], hasQuotes: false };
  const seen = new Set(list.rules);
  for (const rule of seen) {
    const { parts = [], brackets, whole, isSpace } = factsOf(rule) ?? {};
    for (const part of typeof parts === "function" ? parts() : parts) seen.add(part);
    if (brackets) marks.brackets.push(brackets);
    if (whole) marks.wholes.push(whole);
    marks.hasQuotes ||= whole !== undefined && !isSpace;
  }
  return marks;
}

/** The quotes and brackets of the open lists. Where there are brackets at all, or no list, the usual ones count too. */
function marksAround(): Marks {
  const { lists } = current.session;
  const innermost = lists.at(-1);
  const known = innermost?.around;
  if (known?.lists.length === lists.length && known.lists.every((list, at) => list === lists[at])) return known.marks;
  const marks = marksOf(lists);
  if (innermost) innermost.around = { lists, marks };
  return marks;
}

function marksOf(lists: readonly Surroundings[]): Marks {
  const all = [...new Set(lists)].map((list) => {
    list.marks ??= marksIn(list);
    return list.marks;
  });
  const [brackets, wholes] = [all.flatMap((marks) => marks.brackets), all.flatMap((marks) => marks.wholes)];
  const hasQuotes = all.some((marks) => marks.hasQuotes);
  if (lists.length > 0 && brackets.length === 0) return { brackets, wholes, hasQuotes };
  const pairs = new Map([...USUAL_BRACKETS, ...brackets]);
  return { brackets: [...pairs], wholes: [...new Set(hasQuotes ? wholes : [...wholes, usualQuotes])], hasQuotes };
}

/** The closing bracket of any kind that stands here, if one does. */
export function closerAt(input: string, at: number, { brackets } = marksAround()): string | undefined {
  return brackets.find(([, close]) => hasMark(input, close, at))?.[1];
}

/** The innermost list, and the lists around it whose separators end it, since it has no brackets of its own. */
export function nearestLists(): Surroundings[] {
  const { lists } = current.session;
  return lists
    .slice(
      Math.max(
        0,
        lists.findLastIndex(({ open }) => open !== ""),
      ),
    )
    .reverse();
}

export interface Skipping {
  /** Whether to stop here, outside any brackets. Default: where the item ends, by the lists around it. */
  stopsAt?: ((at: number) => boolean) | undefined;
  /** After a broken quote, separators were meant as text, up to one that surely starts an item. */
  runsOn?: "line" | "text" | undefined;
}

/** Whether an item of the open lists ends at an offset. */
export function itemEnd(input: string, start: number, runsOn?: Skipping["runsOn"]): (at: number) => boolean {
  const lists = nearestLists();
  return (at) =>
    (runsOn === "line" && isLineEnd(input.charCodeAt(at))) ||
    lists.some(({ separator, space, startsItem, until }) => {
      if (until.isAt(input, at)) return true;
      const past = separator ? separator.end(input, at) : at;
      if (past < 0) return false;
      const next = space.skip(input, past);
      if (!separator && (at === start || (next === at && (runsOn || !startsItem)))) return false;
      return !startsItem || (separator && !runsOn) || next === input.length || startsItem.isAt(input, next);
    });
}

/** Far into a broken string, a word that another follows is prose, and needs no closer look. */
const LONG_TEXT = 100;
const scanProse = scanner(/(?: ?\w{1,64}(?= \w{1,64}[ ,.])){0,256}/);

/** Passes over text that cannot be read, with its whole brackets, strings and comments, up to the next item or closer. */
export function skipJunk(input: string, start: number, { stopsAt, runsOn }: Skipping = {}): number {
  const { lists } = current.session;
  const marks = marksAround();
  const stops = stopsAt ?? itemEnd(input, start, runsOn);
  const space = lists.at(-1)?.space;
  const isEnclosed = lists.length === 0 || lists.some(({ open }) => open !== "");
  /** A mark that did not close once is not tried again, which keeps this linear. */
  const unpaired = new Set<string>();
  let depth = 0;
  let at = start;

  while (at < input.length && (depth > 0 || !stops(at))) {
    const close = closerAt(input, at, marks);
    if (close !== undefined && depth === 0 && isEnclosed) break;
    const open = close === undefined ? marks.brackets.find(([mark]) => hasMark(input, mark, at))?.[0] : undefined;
    depth = Math.max(0, depth + Number(open !== undefined) - Number(close !== undefined));
    let next = at + (open ?? close ?? "").length;
    for (const whole of next === at && !unpaired.has(input.charAt(at)) ? marks.wholes : []) {
      const end = whole(input, at);
      if (end < 0) unpaired.add(input.charAt(at));
      // A quote mark straight after a letter more likely closes a broken string, unless the item ends with its partner.
      else if (end > next && (!/\w/.test(input.charAt(at - 1)) || end === input.length || stops(end))) next = end;
    }
    if (next === at && runsOn && at - start > LONG_TEXT) next = scanProse(input, at);
    if (next === at && space && unpaired.size === 0) next = space.skip(input, at);
    at = next > at ? next : Math.max(at + 1, scanNameChars(input, at), scanBlanks(input, at));
  }
  return at;
}

/** One error node for skipped text, less the white space at its end. */
export function skipped(start: number, end: number, cause: Diagnostic): ErrorNode {
  const { input } = current.session;
  let last = end;
  while (last > start && /[\s\u0085]/.test(input.charAt(last - 1))) last--;
  return errorNode({ start, end: last }, cause, end === input.length && end > start);
}

/** The error for a quote that never closes. In a list it takes the text that was meant to be inside. */
export function unclosedQuote(mark: Span, closing: string, start = mark.start): ErrorNode {
  const { input, lists } = current.session;
  const cause = unclosed(mark, closing);
  if (lists.length === 0) return hit(mark.end, errorNode({ start, end: mark.end }, cause));
  const node = skipped(start, skipJunk(input, mark.end, { runsOn: "text" }), cause);
  return hit(node.end, node);
}

/** After a miss at `start`: skips what could not be read, and gives an error node for it. */
export function recovered(input: string, start: number, mark: number, until: string | undefined): ErrorNode {
  const { session } = current;
  const cause = session.errorEndingAt(cursor.furthest, mark) ?? unexpected(cursor.furthest, inWords());
  session.rewind(mark);
  if (session.full)
    return hit(
      input.length,
      halt(start, session.settings.messages.tooManyDiagnostics(session.settings.maxDiagnostics)),
    );
  const endsItem = itemEnd(input, start);
  const stopsAt = (at: number): boolean => until?.includes(input.charAt(at)) || endsItem(at);
  let end = skipJunk(input, start, { stopsAt });
  while (!session.innermost && isStray(input, end)) end = skipJunk(input, end + 1, { stopsAt });
  return hit(end, skipped(start, end, cause));
}

/** Stock code may be waiting for a closing bracket, but only if an opening one came before. */
function isStray(input: string, at: number): boolean {
  const pair = USUAL_BRACKETS.find(([, close]) => close === input[at]);
  let depth = 1;
  for (let before = at - 1; pair && before >= 0 && depth > 0; before--) {
    depth += Number(input[before] === pair[1]) - Number(input[before] === pair[0]);
  }
  return pair !== undefined && depth > 0;
}

/**
 * If the rule fails, skips to the end of the item and gives an error node. An item ends where the lists around it
 * say, or at one of the characters of `until`. Outside any list, `until` is a comma unless you give it.
 *
 * @example
 * parseAll(punctuated(recover(numberLiteral), operator(",")), "1,x,3,y"); // two errors
 */
export function recover<R extends Rule>(rule: R, { until }: { until?: string } = {}): Parser<Read<R> | ErrorNode> {
  const course = courseOf(rule).orElse((input, start, mark) =>
    recovered(input, start, mark, until ?? (current.session.innermost ? undefined : ",")),
  );
  return fromCourse(course, { parts: [rule] });
}

/** The error node for nesting past the limit, if one more level would be, after `further` ones that were not counted. */
export function tooDeep(start: number, further = 0): ErrorNode | undefined {
  const { depth, settings } = current.session;
  return depth + further < settings.maxDepth ? undefined : halt(start, settings.messages.tooDeep(settings.maxDepth));
}

/**
 * Counts one level of nesting against `limits.maxDepth`. Wrap the recursive rule of a grammar in it; lists and
 * `operators` count by themselves.
 *
 * @example
 * const negated = Parsimmon.lazy(() => depthGuard(operator("!").then(negated).or(identifier)));
 */
export function depthGuard<T>(parser: Parser<T>): Parser<T | ErrorNode> {
  const step = stepOf(parser);
  return fromStep<T | ErrorNode>(
    (input, start) => {
      const refusal = tooDeep(start);
      if (refusal) return hit(refusal.end, refusal);
      const { session } = current;
      session.depth++;
      const value = step(input, start) as T;
      session.depth--;
      return value;
    },
    { parts: [parser] },
  );
}
