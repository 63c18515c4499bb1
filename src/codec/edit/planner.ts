import { boolNode, entryOf } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer, nameOf, textOf } from "../../ast/query.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { type Arguments, prefixOf, soleValue } from "../read/arguments.js";
import { getOwn } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf, isPacked } from "../schema/shape.js";
import { list } from "../shapes/list.js";
import { isUnchanged } from "../write/difference.js";
import { EncodeError } from "../write/writer.js";
import type { PartWriter } from "./fresh.js";
import type { Grafts } from "./grafts.js";
import type { Idiom } from "./idiom.js";
import { changeItems, isIndexed } from "./items.js";
import type { Site } from "./revision.js";
import { type Part, type Place, placeOfPart } from "./trail.js";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A value as it is before any conversion, since that is what has places in the text. */
function unconverted({ codec: { shape } }: AnySchema, value: unknown): unknown {
  if (shape.kind === "lazy") return unconverted(shape.resolve(), value);
  if (shape.kind !== "via" || value === undefined) return value;
  try {
    return unconverted(shape.inner, shape.encode(value));
  } catch {
    // Writing the whole value meets the same exception, and reports it.
    return undefined;
  }
}

const matchingFor = (schema: AnySchema): "key" | "order" => (baseShape(schema).kind === "entries" ? "order" : "key");

/** Works out which entries change when one value becomes another. */
export class Planner {
  /** The site of the last item of each list that grows, and whether its items repeat a key. */
  private readonly tails = new Map<Place, { site: Site; repeats: boolean } | undefined>();

  constructor(
    readonly grafts: Grafts,
    private readonly writer: PartWriter,
    private readonly idiom: Idiom,
  ) {}

  /** Touches only the parts that differ. */
  change(part: Part): void {
    const { place } = part;
    const [before, after] = [part.before, part.after].map((value) =>
      place.container ? unconverted(place.schema, value) : undefined,
    );
    if (!isObject(before) || !isObject(after) || !this.canEnter(part, before, after)) this.rewrite(part);
    else if (Array.isArray(before) && Array.isArray(after) && place.added) changeItems(this, part, before, after);
    else this.changeInside(part, before, after);
  }

  private changeInside({ path, place }: Part, before: object, after: object): void {
    for (const key of new Set([...Object.keys(after), ...Object.keys(before)])) {
      const [was, is] = [getOwn(before, key), getOwn(after, key)];
      const step = Array.isArray(after) ? Number(key) : key;
      if (!isUnchanged(is, was))
        this.change({ path: [...path, step], place: placeOfPart(place, step), parent: place, before: was, after: is });
    }
  }

  /** Writes the part anew, whatever is inside it. */
  rewrite({ path, place, parent, before, after }: Part): void {
    const { grafts } = this;
    const old = grafts.sitesOf(place.entries);
    if (!parent) this.rewriteRoot(place.schema, before, after);
    else if (after === undefined) this.remove(old, parent);
    else if (old.length === 0) this.add(path, place, parent, after);
    else this.replace(path, place, parent, after, old);
  }

  /** The comment of a field may outlive it, as one that lists the values which it can take. That of an item goes. */
  private remove(old: readonly Site[], parent: Place): void {
    this.grafts.replace(old, []);
    if (parent.added) for (const site of old) this.grafts.revision.disowned.push(site);
  }

  private canEnter({ place, parent }: Part, before: object, after: object): boolean {
    const { schema, parts, added, entries } = place;
    if (Array.isArray(before) !== Array.isArray(after)) return false;
    if (isPacked(schema) && entries.some(({ value }) => !isContainer(value))) return false;
    // A struct that has only its defaults gets brackets, unless its keys stand among the others anyway.
    if (parent && entries.length === 0 && this.idiom.hasBrackets && schema.meta.flatten === undefined) return false;
    if (baseShape(schema).kind === "variants")
      return getOwn(before, "tag") === getOwn(after, "tag") && getOwn(after, "value") !== undefined;
    const isOpen = added !== undefined && (!Array.isArray(after) || this.canGrow(place));
    return isOpen || Object.keys(after).every((key) => parts.has(key));
  }

  /** `tags:a` becomes a list in brackets. Where tokens go to another reader, all that is known is that it takes `k = v`. */
  private canGrow(items: Place): boolean {
    const { container, entries, schema } = items;
    const isSingle = entries.length === 1 && this.tailOf(items)?.repeats === true;
    return (
      this.idiom.repeatsKeys ||
      this.idiom.hasOtherReaders ||
      schema.meta.repeated === true ||
      (!isSingle && container !== undefined)
    );
  }

  private tailOf(items: Place): { site: Site; repeats: boolean } | undefined {
    if (!this.tails.has(items)) {
      const own = items.parts.get(String(items.parts.size - 1))?.entries ?? [];
      const site = this.grafts.sitesOf(own).at(-1);
      const repeats = items.entries.some(({ key, value }) => key !== undefined && value === own[0]?.value);
      this.tails.set(items, site && { site, repeats });
    }
    return this.tails.get(items);
  }

  /** An item goes after the last one, or else after `beside`, or before that if it `leads`. */
  add(path: Path, place: Place, parent: Place, value: unknown, beside?: Site, leads = false): void {
    const { grafts, writer, idiom } = this;
    const { schema, key } = place;
    const tail = key === undefined ? this.tailOf(parent) : undefined;
    if (tail) {
      const item = isIndexed(parent) ? { ...place, key: String(path.at(-1)) } : place;
      const fresh = this.entriesFor(
        path,
        item,
        parent,
        value,
        isIndexed(parent) || tail.repeats ? tail.site : undefined,
      );
      if (beside && leads) grafts.addBefore(beside, fresh);
      else grafts.addAfter(beside ?? tail.site, fresh);
      return;
    }
    const goesByPosition = idiom.hasBrackets
      ? formOf(parent.schema) === "tuple"
      : schema.meta.rest || schema.meta.passThrough;
    const hasKey = key !== undefined && !(idiom.takesKeyless && goesByPosition);
    const fresh = hasKey ? this.keyed(path, place, parent, value) : writer.keyless(path, schema, value);
    grafts.addTo(parent.container ?? grafts.sites.root, fresh);
  }

  private replace(path: Path, place: Place, parent: Place, value: unknown, old: Site[]): void {
    const { grafts, writer } = this;
    const { entries } = place;
    const schema = writer.inFormOf(place.schema, entries);
    const [given, site] = [entries[0] as Entry, old[0] as Site];
    const isScalar = entries.length === 1 && formOf(schema) === "scalar" && !schema.meta.alone;
    const inner = isScalar ? this.siteInCall(given.value) : undefined;
    if (inner) {
      grafts.replace([inner], writer.keyless(path, schema, value), "order");
      return;
    }

    const fresh = this.entriesFor(path, { ...place, schema }, parent, value, given.key && site);
    // A flag that is off has no entry of its own, but one that the text has should stay, with its comment.
    if (fresh.length === 0 && schema.meta.flag && value === false)
      fresh.push(entryOf(given.key && (site.entry.key ?? given.key), boolNode(false)));
    const [only] = fresh;
    if (only && fresh.length === 1 && old.length === 1 && (given.value as Arguments).prefix === undefined) {
      // The old key may be an alias. It is no longer the right one if the value now needs a dotted key.
      const name = only.key && nameOf(only);
      grafts.swap(site, only, this.idiom.hasBrackets || !name?.includes(".") || name === nameOf(site.entry));
    } else {
      grafts.addAfter(old.at(-1) as Site, grafts.replace(old, fresh, matchingFor(schema)));
    }
  }

  /** `keyed` is an entry that gives this part, or the item before it, under a key. Without one it goes by position. */
  private entriesFor(path: Path, place: Place, parent: Place, value: unknown, keyed: Site | undefined): Entry[] {
    const { schema, key } = place;
    if (key === undefined && parent.schema.meta.flatten !== undefined) return this.tagged(path, schema, parent, value);
    if (!keyed) return this.writer.keyless(path, schema, value);
    const keepsKey = key === undefined || (place.entries.length > 0 && keyed.entry.key && formOf(schema) === "scalar");
    const label = { prefix: "", key: nameOf(keyed.entry) ?? "", inRecord: false };
    return keepsKey ? this.writer.keyed(path, schema, label, value) : this.keyed(path, place, parent, value);
  }

  /** An item of a flattened list, whose tag is a key of the struct around it. */
  private tagged(path: Path, item: AnySchema, { entries }: Place, value: unknown): Entry[] {
    const label = { prefix: (entries[0]?.value as Arguments | undefined)?.prefix ?? "", key: "items", inRecord: false };
    return this.writer.keyed(path.slice(0, -1), list(item).flatten(), label, [value]);
  }

  /** The `3` of `retries(3)`. */
  private siteInCall(node: Value): Site | undefined {
    const inner = (node as Arguments).called && this.idiom.hasBrackets ? soleValue(node as Arguments) : undefined;
    return inner && textOf(inner) !== undefined ? this.grafts.sites.at(inner) : undefined;
  }

  private keyed(path: Path, { schema, key = "" }: Place, parent: Place, value: unknown): Entry[] {
    const prefix = parent.container?.kind === "group" ? prefixOf(parent.container) : "";
    const inRecord = formOf(parent.schema) !== "list" && parent.added !== undefined;
    return this.writer.keyed(path, schema, { prefix, key, inRecord }, value);
  }

  /** The root may hold keys or attributes of other readers, which are those that the old value does not account for. */
  private rewriteRoot(schema: AnySchema, before: unknown, after: unknown): void {
    const { grafts, writer } = this;
    const { root } = grafts.sites;
    const fresh = after === undefined ? [] : writer.root(schema, after);
    const ids = new Set<string | undefined>([undefined]);
    for (const entry of [...fresh, ...this.writtenOrNone(schema, before)]) ids.add(grafts.idOf(entry));
    const old = root.entries.flatMap((entry, index) =>
      ids.has(grafts.idOf(entry)) ? { host: root, index, entry } : [],
    );
    grafts.addTo(root, grafts.replace(old, fresh, matchingFor(schema)));
  }

  private writtenOrNone(schema: AnySchema, value: unknown): Entry[] {
    try {
      return value === undefined ? [] : this.writer.root(schema, value);
    } catch (thrown) {
      if (thrown instanceof EncodeError) return [];
      throw thrown;
    }
  }
}
