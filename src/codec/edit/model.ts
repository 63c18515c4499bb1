import type { Entry, Span, Value } from "../../ast/nodes.js";
import type { Hints } from "../../grammars/hints.js";
import { PrintError, type Syntax } from "../../grammars/syntax.js";
import { entriesIn, entriesOf, type Host, isHost, type Revision } from "./revision.js";

/** An entry of the printed text, with what stands between it and its neighbours. */
export interface Printed {
  entry: Entry;
  before: string;
  after: string;
}

const UNLIMITED = { maxLength: Number.POSITIVE_INFINITY };

/**
 * A revised tree as its syntax prints it. An edit copies from here the text of each new entry, and the separators, signs
 * and brackets around it, so it needs to know no syntax. Throws a `PrintError` if the syntax cannot carry the tree.
 */
export class Model {
  readonly text: string;
  private readonly copies = new Map<Host, Host>();
  private readonly hosts = new Map<Host, Host>();
  private readonly entries = new Map<Value, Printed>();

  constructor(revision: Revision, syntax: Syntax, hints: Hints | undefined) {
    const tree = revision.applied(this.copies);
    this.text = syntax.print(tree, { hints });
    const parsed = syntax.parse(this.text, { hints, limits: UNLIMITED });
    if (!parsed.ok) throw new PrintError("it would not read back", tree);
    this.match(tree, parsed.value, new Set(this.copies.values()));
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** How an entry of the revision was printed. */
  printed({ value }: Entry): Printed {
    return found(this.entries.get(value), value);
  }

  /** How a host of the original tree was printed, with its changes. */
  host(original: Host): Host {
    return found(this.hosts.get(this.copies.get(original) ?? original), original);
  }

  private match(host: Host, read: Value, changed: ReadonlySet<Host>): void {
    const [ours, theirs] = [entriesOf(host), isHost(read) ? entriesIn(read, this.text) : []];
    if (!isHost(read) || ours.length !== theirs.length) return;
    this.hosts.set(host, read);
    const gap = (from: Entry | undefined, to: Entry | undefined): string =>
      from && to ? this.text.slice(from.end, to.start) : "";
    const printed = theirs.map((entry, at) => ({
      entry,
      before: gap(theirs[at - 1], entry),
      after: gap(entry, theirs[at + 1]),
    }));

    // A printer may move the keyless values past the keyed ones, as that of `argv` does to put them after `--`.
    const keyed = printed.filter(({ entry }) => entry.key).reverse();
    const others = printed.filter(({ entry }) => !entry.key).reverse();
    const keepsKeys = keyed.length === ours.filter(({ key }) => key).length;
    for (const [at, { key, value }] of ours.entries()) {
      const own = (keepsKeys ? (key ? keyed : others).pop() : printed[at]) as Printed;
      this.entries.set(value, own);
      if (isHost(value) && changed.has(value)) this.match(value, own.entry.value, changed);
    }
  }
}

function found<T>(part: T | undefined, node: Value): T {
  if (part === undefined) throw new PrintError("it would read back as another value", node);
  return part;
}
