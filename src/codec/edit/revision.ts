import { keyless } from "../../ast/build.js";
import type { Entry, GroupNode, ListNode, Span, Value } from "../../ast/nodes.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import { firstEndingAfter } from "../../diagnostics/redact.js";

/** A node that holds entries. The items of a list count as entries without keys. */
export type Host = GroupNode | ListNode;

export const isHost = (node: Value): node is Host => node.kind === "group" || node.kind === "list";

export const entriesOf = (host: Host): Entry[] => (host.kind === "group" ? host.entries : host.items.map(keyless));

/** One of them, less any blanks that a grammar has counted to its end. */
export function entryAt(host: Host, index: number, text: string): Entry | undefined {
  const found = host.kind === "group" ? host.entries[index] : host.items[index];
  if (!found || "kind" in found) return found && keyless(found);
  const { value, end } = found;
  return end > value.end && text.slice(value.end, end).trim() === "" ? { ...found, end: value.end } : found;
}

export const entriesIn = (host: Host, text: string): Entry[] =>
  entriesOf(host).map((_, index) => entryAt(host, index, text) as Entry);

/** Where an entry stands in the tree that was parsed. */
export interface Site {
  host: Host;
  index: number;
  entry: Entry;
}

export interface Replacement {
  entry: Entry;
  /** Whether the old key, and all around it, can stay as it was typed. */
  valueOnly: boolean;
}

export interface Addition {
  entry: Entry;
  /** Its neighbour in the same part, whose spelling it should follow. */
  like?: Entry | undefined;
  /** Set where it belongs with the entry that follows it, and not with the one before. */
  leads?: boolean;
}

/** The changes to one host, by the indices of its entries. */
export class Changes {
  readonly replaced = new Map<number, Replacement>();
  readonly removed = new Set<number>();
  /** By the entry that they follow, which is -1 for those that come first. */
  readonly added = new Map<number, Addition[]>();
}

const idOf = ({ start, end }: Span): string => `${start} ${end}`;

/** Finds the sites of the entries that mapping saw, which it may have rebuilt, but with the same spans. */
export class Sites {
  private readonly bySpan = new Map<string, Site>();

  constructor(readonly root: GroupNode) {
    const hosts: Host[] = [root];
    for (const host of hosts) {
      for (const [index, entry] of entriesOf(host).entries()) {
        for (const id of [idOf(entry), idOf(entry.value)])
          if (!this.bySpan.has(id)) this.bySpan.set(id, { host, index, entry });
        if (isHost(entry.value)) hosts.push(entry.value);
      }
    }
  }

  /** The entry that has exactly this span, or whose value has. */
  at(span: Span): Site | undefined {
    return this.bySpan.get(idOf(span));
  }

  /** Mapping joins some words of a flat syntax into one value, so one entry may have several sites. */
  of(entry: Entry): Site[] {
    const own = this.at(entry.value) ?? this.at(entry);
    if (own) return [own];
    const { entries } = this.root;
    const sites: Site[] = [];
    for (let index = firstEndingAfter(entries, entry.start); (entries[index]?.start ?? entry.end) < entry.end; index++)
      sites.push({ host: this.root, index, entry: entries[index] as Entry });
    return sites;
  }
}

/** Changes to a tree, which say nothing yet of how they are spelt. */
export class Revision {
  readonly hosts = new Map<Host, Changes>();
  /** The items that take the place of another. */
  readonly moves: [from: Site, to: Site][] = [];
  /** The entries of the items that go, and whose comments go with them. */
  readonly disowned: Site[] = [];
  /** The new indices in keys such as `steps.0.run`. */
  readonly renumbered: Fix[] = [];

  constructor(readonly root: GroupNode) {}

  replace({ host, index }: Site, replacement: Replacement): void {
    this.changesTo(host).replaced.set(index, replacement);
  }

  remove({ host, index }: Site): void {
    this.changesTo(host).removed.add(index);
  }

  add(host: Host, after: number, addition: Addition): void {
    const { added } = this.changesTo(host);
    if (!added.get(after)?.push(addition)) added.set(after, [addition]);
  }

  /** A revision of the same hosts that changes nothing in them. */
  undone(): Revision {
    const undone = new Revision(this.root);
    for (const host of this.hosts.keys()) undone.changesTo(host);
    return undone;
  }

  private changesTo(host: Host): Changes {
    const changes = this.hosts.get(host) ?? new Changes();
    this.hosts.set(host, changes);
    return changes;
  }

  /** The tree with the changes made. `copies` gets the copy of each host that has a change in it, at any depth. */
  applied(copies = new Map<Host, Host>()): GroupNode {
    const apply = (host: Host): Host => {
      const changes = this.hosts.get(host);
      const addedAfter = (index: number): Entry[] => changes?.added.get(index)?.map(({ entry }) => entry) ?? [];
      const before = copies.size;
      const kept = entriesOf(host).flatMap((entry, index) => {
        const fresh = changes?.replaced.get(index)?.entry;
        const own = fresh ?? (isHost(entry.value) ? { ...entry, value: apply(entry.value) } : entry);
        return changes?.removed.has(index) ? addedAfter(index) : [own, ...addedAfter(index)];
      });
      if (!changes && copies.size === before) return host;
      const entries = [...addedAfter(-1), ...kept];
      const copy = host.kind === "group" ? { ...host, entries } : { ...host, items: entries.map(({ value }) => value) };
      copies.set(host, copy);
      return copy;
    };
    return apply(this.root) as GroupNode;
  }
}
