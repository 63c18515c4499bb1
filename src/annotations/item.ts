import type { Entry, Span } from "../ast/nodes.js";

/** What an item is. A class is a `struct`, and its methods are `fn`s. */
export type ItemKind =
  | "file"
  | "mod"
  | "struct"
  | "enum"
  | "union"
  | "variant"
  | "field"
  | "trait"
  | "trait-alias"
  | "impl"
  | "fn"
  | "const"
  | "static"
  | "type"
  | "use"
  | "extern-crate"
  | "extern-block"
  | "macro";

/** Something that can carry attributes. Its span starts after its outer attributes. */
export interface Item extends Span {
  readonly kind: ItemKind;
  /** Without `r#`. Tuple fields are `"0"`, `"1"`; an `impl` has its type; a file and an `extern` block have `""`. */
  readonly name: string;
  /** Outer attributes, then inner ones, with doc comments as `doc = "…"`. Parsed on first use. */
  readonly attributes: Entry[];
  /** Nested items, variants or fields, in source order. */
  readonly children: readonly Item[];
  /** As written: the type of a field, constant or static, what an alias stands for, or what an `impl` is for. */
  readonly type?: string;
  /** The trait that an `impl` implements, as written. */
  readonly trait?: string;
  /** The text that all spans refer to. Pass it to `formatDiagnostics`. */
  readonly source: string;
}

/** What the tree knows of an item without showing it. */
export interface Origin {
  source: string;
  parent: ItemNode | undefined;
  loadAttributes(): Entry[];
  typeSpan?: Span | undefined;
  /** The item that a field's type names, where no source text tells. */
  target?: (() => Item) | undefined;
}

export class ItemNode implements Item {
  declare readonly attributes: Entry[];
  declare type?: string;
  declare trait?: string;
  readonly kind: ItemKind;
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly children: ItemNode[] = [];
  readonly #origin: Origin;
  #attributes: Entry[] | undefined;

  // An own property, so that JSON, copies and comparisons include it.
  static readonly #lazy: PropertyDescriptor = {
    enumerable: true,
    get(this: ItemNode) {
      this.#attributes ??= this.#origin.loadAttributes();
      return this.#attributes;
    },
  };

  constructor(kind: ItemKind, name: string, { start, end }: Span, origin: Origin) {
    this.kind = kind;
    this.name = name;
    this.start = start;
    this.end = end;
    this.#origin = origin;
    Object.defineProperty(this, "attributes", ItemNode.#lazy);
  }

  get source(): string {
    return this.#origin.source;
  }

  static originOf(item: Item): Origin | undefined {
    return #origin in item ? item.#origin : undefined;
  }
}

/** An item and all that it holds, in source order. */
export function* descendants(item: Item): Generator<Item> {
  const pending = [item];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const child of next.children.toReversed()) pending.push(child);
  }
}

type Tree<Node> = Item & { readonly children: readonly Node[]; readonly inner?: Node | undefined };

/**
 * The item at a path of names, joined by `::` or `.`. It looks into `impl` blocks, and follows the links of
 * an aggregate.
 *
 * @example
 * findItem(file, "net::Config.port");
 * findItem(file, "net::Config::new");
 */
export function findItem<Node extends Tree<Node>>(root: Node, path: string): Node | undefined {
  let found = [root];
  for (const name of path.split(/::|\./)) {
    const holders = new Set(found.map((item) => item.inner ?? item));
    found = [...holders].flatMap((holder): readonly Node[] => holder.children).filter((child) => isCalled(child, name));
  }
  return found.find(({ kind }) => kind !== "impl" && kind !== "use") ?? found[0];
}

function isCalled({ kind, name }: Item, wanted: string): boolean {
  return name === wanted || (kind === "impl" && name.startsWith(`${wanted}<`));
}
