import type { Entry, Span } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { deletion, type Layout } from "../../codec/edit/layout.js";
import { rustScans } from "../../combinators/index.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import { scanSpace } from "../../grammars/shared/scans.js";
import type { Item } from "../item.js";
import { listIn, usesOf, wrappedBy } from "../uses.js";
import { isLintLevel, membersOf, printPieces } from "./pieces.js";
import type { Addition, Plan } from "./plan.js";

const partsOf = (entry: Entry): Entry[] => wrappedBy(entry) ?? membersOf(entry) ?? [];

function isGone(entry: Entry, removed: ReadonlySet<Entry>): boolean {
  const parts = partsOf(entry);
  return removed.has(entry) || (parts.length > 0 && parts.every((part) => isGone(part, removed)));
}

/** Takes entries out of a list that stays, each with one comma. Comments between them stay. */
function cutsWithin(holder: Entry, removed: ReadonlySet<Entry>, source: string): Fix[] {
  if (partsOf(holder).length === 0) return [];
  const entries = listIn(holder)?.entries ?? [];
  const lastKept = entries.findLastIndex((entry) => !isGone(entry, removed));
  const gapBefore = (at: number) => source.slice(entries[at - 1]?.end, entries[at]?.start);
  const plainTail = entries.every((_, at) => at <= lastKept || gapBefore(at).trim() === ",");
  return entries.flatMap((entry, at) => {
    if (!isGone(entry, removed)) return cutsWithin(entry, removed, source);
    if (at > lastKept && plainTail) return [deletion(entry.start - gapBefore(at).length, entry.end)];
    const comma = rustScans.space(source, entry.end);
    return [
      deletion(entry.start, entry.end),
      ...(source[comma] === "," ? [deletion(comma, scanSpace(source, comma + 1))] : []),
    ];
  });
}

/** Takes out whole attributes: with their line if nothing else is on it, else with the blanks on one side. */
function cutsOf(attributes: readonly Span[], layout: Layout): Fix[] {
  const runs: Span[] = [];
  for (const { start, end } of attributes) {
    const last = runs.at(-1);
    if (last && layout.blanksAfter(last.end) === start) last.end = end;
    else runs.push({ start, end });
  }
  return runs.map((run) => layout.removal(run, false));
}

/** What follows an attribute written at `at`: a line break and the indent there, or a space in mid-line. */
function gapAt(layout: Layout, at: number): string {
  const indent = layout.indentBefore(at);
  if (indent === undefined || !/[\r\n]/.test(layout.text)) return " ";
  const before = layout.text.slice(Math.max(0, at - indent.length - 2), at - indent.length);
  return (/(?:\r\n?|\n)$/.exec(before)?.[0] ?? layout.lineBreak) + indent;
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
export function editsOf(item: Item, { removed, added }: Plan, layout: Layout): Fix[] {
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
  const written = [...places].map(([place, additions]): Fix => {
    const { start, end } = typeof place === "number" ? { start: place, end: place } : place;
    const gap = gapAt(layout, start);
    return { start, end, text: printPieces(additions, source).join(gap) + (start === end ? gap : "") };
  });
  const dropped = [...gone].filter((entry) => !places.has(entry));
  return [...written, ...cutsOf(dropped, layout), ...kept.flatMap((entry) => cutsWithin(entry, removed, source))];
}
