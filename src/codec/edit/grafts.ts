import { boolNode, groupNode, keyless } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { nameOf, textOf } from "../../ast/query.js";
import { PrintError } from "../../grammars/syntax.js";
import type { Arguments } from "../read/arguments.js";
import type { Idiom } from "./idiom.js";
import { entriesOf, type Host, isHost, type Replacement, Revision, type Site, type Sites } from "./revision.js";

/** Where a new key goes among the others. It cannot come last if `--` or free text does. */
export const PLACEMENTS = ["last", "afterKeys", "beforeLast", "first"] as const;
type Placement = (typeof PLACEMENTS)[number];

/** The entries as they stand in the text: gathered groups are opened up. */
export function written(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => {
    const group = entry.value as Arguments;
    return group.prefix === undefined ? [entry] : written(group.entries);
  });
}

/** Puts new entries into the parsed tree, beside old ones or in their place. */
export class Grafts {
  readonly revision: Revision;
  /** Whether any entry went where the placement said, so that another placement is worth trying. */
  placed = false;
  /** The groups made for words that had no brackets: `#[job]`. */
  private readonly grown = new Map<Value, GroupNode>();
  private readonly anchors = new Map<Host, number>();

  constructor(
    readonly sites: Sites,
    private readonly idiom: Idiom,
    private readonly placement: Placement,
  ) {
    this.revision = new Revision(sites.root);
  }

  sitesOf(entries: readonly Entry[]): Site[] {
    return written(entries).flatMap((entry) => this.sites.of(entry));
  }

  /** What tells an entry from its siblings. Values that go by position have none. */
  idOf(entry: Entry): string | undefined {
    const isValue = !entry.key && !isHost(entry.value) && !this.idiom.isAttributes && this.idiom.takesKeyless;
    return isValue ? undefined : nameOf(entry);
  }

  /** Each new entry takes the place of an old one with its key, or of the next one. Gives those that found none. */
  replace(old: readonly Site[], fresh: readonly Entry[], by: "key" | "order" = "key"): Entry[] {
    const queueOf = (entry: Entry): string | undefined => (by === "key" ? this.idOf(entry) : undefined);
    const queues = new Map<string | undefined, Site[]>();
    for (const site of old.toReversed()) {
      const id = queueOf(site.entry);
      if (!queues.get(id)?.push(site)) queues.set(id, [site]);
    }
    const unmatched: Entry[] = [];
    for (const entry of fresh) {
      const site = queues.get(queueOf(entry))?.pop();
      if (site) this.swap(site, entry, this.idOf(site.entry) === this.idOf(entry));
      else unmatched.push(entry);
    }
    for (const site of [...queues.values()].flat()) this.revision.remove(site);
    return unmatched;
  }

  /** `isSamePart` says that the old key means what the new one does, though it may be an alias. */
  swap(site: Site, fresh: Entry, isSamePart: boolean): void {
    this.revision.replace(site, isSamePart ? replacementOf(site.entry, fresh) : { entry: fresh, valueOnly: false });
  }

  addAfter({ host, index, entry: like }: Site, fresh: readonly Entry[]): void {
    for (const entry of fresh) this.revision.add(host, index, { entry, like });
  }

  addBefore({ host, index, entry: like }: Site, fresh: readonly Entry[]): void {
    for (const entry of fresh) this.revision.add(host, index - 1, { entry, like, leads: true });
  }

  /** `container` is a group or list as mapping saw it, which may have been pieced together. */
  addTo(container: Value, fresh: readonly Entry[]): void {
    if (fresh.length === 0) return;
    const target = this.idiom.hasBrackets ? this.holderOf(container) : this.sites.root;
    if (!("index" in target)) {
      for (const entry of fresh)
        this.revision.add(target, this.anchorIn(target), { entry, leads: this.anchorIn(target) < 0 });
      return;
    }
    const { entry } = target;
    const group = this.grown.get(entry.value) ?? groupNode(textOf(entry.value), []);
    for (const each of fresh) group.entries.push(each);
    this.grown.set(entry.value, group);
    this.revision.replace(target, { entry: { ...entry, value: group }, valueOnly: true });
  }

  /** The node that holds a container's entries in the tree, or the site of a word that stands for empty brackets. */
  private holderOf(container: Value): Host | Site {
    const { sites } = this;
    const last =
      container.kind === "group" ? container.entries.at(-1) : container.kind === "list" && container.items.at(-1);
    const [sibling] = last ? this.sitesOf(["kind" in last ? keyless(last) : last]) : [];
    if (sibling) return sibling.host;
    const { outer } = container as Arguments;
    if (outer) return this.holderOf(outer.group);
    const site = container === sites.root ? undefined : sites.of(keyless(container)).at(-1);
    if (!site) return sites.root;
    if (isHost(site.entry.value)) return site.entry.value;
    if (site.entry.value.kind === "word") return site;
    throw new PrintError("there are no brackets to add it to", container);
  }

  private anchorIn(host: Host): number {
    const known = this.anchors.get(host);
    if (known !== undefined) return known;
    const entries = entriesOf(host);
    const last = entries.length - 1;
    const anchors = { last, afterKeys: entries.findLastIndex(({ key }) => key), beforeLast: last - 1, first: -1 };
    const anchor = Math.max(-1, anchors[this.placement]);
    this.placed ||= last >= 0;
    this.anchors.set(host, anchor);
    return anchor;
  }
}

function replacementOf(old: Entry, fresh: Entry): Replacement {
  const { key, value } = old;
  const hasSign = key !== undefined && key.end <= value.start;
  const kept = (node: Value): Replacement => ({ entry: { ...old, value: node }, valueOnly: true });
  if (fresh.key ? hasSign : !key) return kept(fresh.value);
  // `limits(…)` and a flag's bare key have other forms, which fit after the sign that the text has.
  if (hasSign && fresh.value.kind === "group") return kept({ ...fresh.value, name: undefined, bracket: "{" });
  return hasSign && value.kind === "bool" ? kept(boolNode(true)) : { entry: fresh, valueOnly: false };
}
