import { nameOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { prefixOf } from "../read/arguments.js";
import { isUnchanged } from "../write/difference.js";
import { originsOf, stretchesOf } from "./alignment.js";
import type { Grafts } from "./grafts.js";
import type { Site } from "./revision.js";
import { type Part, type Place, placeOfPart } from "./trail.js";

/** What can be done to one item. */
interface ItemPlanner {
  grafts: Grafts;
  change(part: Part): void;
  rewrite(part: Part): void;
  add(path: Path, place: Place, parent: Place, value: unknown, beside?: Site, leads?: boolean): void;
}

/** Whether a list is written as `steps.0.run`. */
export const isIndexed = (list: Place): boolean => list.parts.get("0")?.key !== undefined;

/** An item is followed to its new index, so that its comments and its spelling stay with it. */
export function changeItems(
  planner: ItemPlanner,
  { path, place }: Part,
  before: readonly unknown[],
  after: readonly unknown[],
): void {
  const { grafts } = planner;
  const { moves, disowned } = grafts.revision;
  const origins = originsOf(before, after);
  const sitesAt = (from: number): Site[] => grafts.sitesOf(placeOfPart(place, from).entries);
  const partAt = (from: number, at: number | undefined): Part => {
    const own = at === undefined ? placeOfPart(place, from) : renumbered(grafts, place, from, at);
    const value = at === undefined ? undefined : after[at];
    return { path: [...path, at ?? from], place: own, parent: place, before: before[from], after: value };
  };
  const change = (from: number, at: number): void => {
    const part = partAt(from, at);
    if (!isUnchanged(part.after, part.before)) planner.change(part);
  };
  let last: number | undefined;

  for (const { gone, added, kept } of stretchesOf(origins, before.length)) {
    // As many new items as old ones are those same items, changed.
    for (const [step, from] of gone.entries()) {
      const at = added[step];
      if (at !== undefined && gone.length === added.length) change(from, at);
      else planner.rewrite(partAt(from, at));
      if (at !== undefined && gone.length !== added.length) disowned.push(...sitesAt(from));
      if (at !== undefined) last = from;
    }
    const beside = last === undefined ? kept && sitesAt(kept[0])[0] : sitesAt(last).at(-1);
    for (const at of added.slice(gone.length))
      planner.add([...path, at], placeOfPart(place, before.length), place, after[at], beside, last === undefined);
    if (!kept) break;

    const [slot, at] = kept;
    const from = origins[at] ?? slot;
    const [own, target] = from === slot ? [] : [sitesAt(from), sitesAt(slot)];
    if (isIndexed(place)) change(from, at);
    else if (own?.length === 1 && target?.length === 1) moves.push([own[0] as Site, target[0] as Site]);
    else change(slot, at);
    last = slot;
  }
}

/** The place of an item whose keys say its index, with those keys changed. */
function renumbered(grafts: Grafts, list: Place, from: number, at: number): Place {
  const place = placeOfPart(list, from);
  if (from === at || !isIndexed(list)) return place;
  const prefix = list.container?.kind === "group" ? prefixOf(list.container) : "";
  for (const { entry } of grafts.sitesOf(place.entries)) {
    const end = (entry.key?.end ?? 0) - ((nameOf(entry) ?? "").length - `${prefix}${from}`.length);
    grafts.revision.renumbered.push({ start: end - `${from}`.length, end, text: `${at}` });
  }
  return { ...place, key: `${at}` };
}
