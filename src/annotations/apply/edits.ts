import type { Entry, Span } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { rustScans } from "../../combinators/index.js";
import { scanBlanks, scanSpace } from "../../grammars/shared/scans.js";
import type { Item } from "../item.js";
import { blanksBefore, endsLine, startsLine } from "../lines.js";
import { listIn, usesOf, wrappedBy } from "../uses.js";
import { isLintLevel, membersOf, printPieces } from "./pieces.js";
import type { Addition, Plan } from "./plan.js";

export interface Edit extends Span {
  text: string;
}

const cut = (start: number, end: number): Edit => ({ start, end, text: "" });
const partsOf = (entry: Entry): Entry[] => wrappedBy(entry) ?? membersOf(entry) ?? [];

function isGone(entry: Entry, removed: ReadonlySet<Entry>): boolean {
  const parts = partsOf(entry);
  return removed.has(entry) || (parts.length > 0 && parts.every((part) => isGone(part, removed)));
}

/** Takes entries out of a list that stays, each with one comma. Comments between them stay. */
function cutsWithin(holder: Entry, removed: ReadonlySet<Entry>, source: string): Edit[] {
  if (partsOf(holder).length === 0) return [];
  const entries = listIn(holder)?.entries ?? [];
  const lastKept = entries.findLastIndex((entry) => !isGone(entry, removed));
  const gapBefore = (at: number) => source.slice(entries[at - 1]?.end, entries[at]?.start);
  const plainTail = entries.every((_, at) => at <= lastKept || gapBefore(at).trim() === ",");
  return entries.flatMap((entry, at) => {
    if (!isGone(entry, removed)) return cutsWithin(entry, removed, source);
    if (at > lastKept && plainTail) return [cut(entry.start - gapBefore(at).length, entry.end)];
    const comma = rustScans.space(source, entry.end);
    return [cut(entry.start, entry.end), ...(source[comma] === "," ? [cut(comma, scanSpace(source, comma + 1))] : [])];
  });
}

/** Takes out whole attributes: with their line if nothing else is on it, else with the blanks on one side. */
function cutsOf(attributes: readonly Span[], source: string): Edit[] {
  const runs: Span[] = [];
  for (const { start, end } of attributes) {
    const last = runs.at(-1);
    if (last && scanBlanks(source, last.end) === start) last.end = end;
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const after = scanBlanks(source, end);
    if (!endsLine(source, end)) return cut(start, after);
    if (!startsLine(source, start)) return cut(blanksBefore(source, start), end);
    return cut(
      blanksBefore(source, start),
      Math.min(source.length, after + (source.startsWith("\r\n", after) ? 2 : 1)),
    );
  });
}

/** What follows an attribute written at `at`: a line break and the indent there, or a space in mid-line. */
function gapAt(source: string, at: number): string {
  const lineStart = blanksBefore(source, at);
  const lineEnd = /(?:\r\n?|\n)$/.exec(source.slice(Math.max(0, lineStart - 2), lineStart))?.[0];
  const first = lineEnd === undefined && startsLine(source, at) ? /\r\n?|\n/.exec(source)?.[0] : undefined;
  const found = lineEnd ?? first;
  return found === undefined ? " " : found + source.slice(lineStart, at);
}

const BUILT_IN = new Set(["doc", "cfg", "derive", "repr", "must_use", "non_exhaustive", "deprecated"]);

/** Rust refuses a helper such as `#[serde(…)]` before its `derive`, and gives no way to tell helpers from macros. */
function placeForDerive(kept: readonly Entry[]): number | undefined {
  const named = (accepts: (name: string) => boolean) => (entry: Entry) =>
    usesOf([entry]).some(({ name }) => accepts(name));
  const lastDerive = kept.findLastIndex(named((name) => name === "derive"));
  return kept.slice(lastDerive + 1).find(named((name) => !BUILT_IN.has(name) && !isLintLevel(name)))?.start;
}

/** The edits that carry out a plan. */
export function editsOf(item: Item, { removed, added }: Plan): Edit[] {
  const { source, attributes } = item;
  const gone = new Set(attributes.filter((entry) => isGone(entry, removed)));
  const kept = attributes.filter((entry) => !gone.has(entry));
  const deriveAt = placeForDerive(kept.filter(({ inner }) => !inner)) ?? item.start;

  const places = new Map<Entry | number, Addition[]>();
  for (const addition of added) {
    const { replaces, use } = addition;
    const anywhere = nameOf(use.entry) === "derive" ? deriveAt : item.start;
    const place = replaces && gone.has(replaces) && !replaces.inner ? replaces : anywhere;
    if (!places.get(place)?.push(addition)) places.set(place, [addition]);
  }
  const written = [...places].map(([place, additions]): Edit => {
    const { start, end } = typeof place === "number" ? { start: place, end: place } : place;
    const gap = gapAt(source, start);
    return { start, end, text: printPieces(additions, source).join(gap) + (start === end ? gap : "") };
  });
  const dropped = [...gone].filter((entry) => !places.has(entry));
  return [...written, ...cutsOf(dropped, source), ...kept.flatMap((entry) => cutsWithin(entry, removed, source))];
}

export function edited(source: string, edits: Edit[]): string {
  let text = "";
  let at = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += source.slice(at, Math.max(at, edit.start)) + edit.text;
    at = Math.max(at, edit.end);
  }
  return text + source.slice(at);
}
