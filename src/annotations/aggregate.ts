import { memoized } from "../ast/memo.js";
import type { Span } from "../ast/nodes.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { conclude, type Result } from "../diagnostics/result.js";
import { type ReportOptions, type Settings, settingsOf } from "../diagnostics/settings.js";
import { closest } from "../diagnostics/suggest.js";
import { type Item, ItemNode } from "./item.js";
import { resolveType, typesNear } from "./rust/resolve.js";
import { usesNamed } from "./uses.js";
import { wordingOf } from "./wording.js";

/** An item whose `#[aggregate]` fields link to the trees of their types. The links may form cycles. */
export interface Aggregate extends Item {
  readonly children: readonly Aggregate[];
  /** The tree of the field's type: the very object that `aggregate` gives for that type. */
  readonly inner?: Aggregate;
}

/** Options of `aggregate`. */
export interface AggregateOptions extends ReportOptions {
  /** Finds a type that is not in the field's own file, by its path as written. Trees are cached for each function. */
  resolve?: ((path: string) => Item | undefined) | undefined;
}

class AggregateNode extends ItemNode implements Aggregate {
  declare readonly children: AggregateNode[];
  declare inner?: AggregateNode;
  readonly #item: Item;

  constructor(item: Item) {
    const origin = { parent: undefined, ...ItemNode.originOf(item), source: item.source };
    super(item.kind, item.name, item, { ...origin, loadAttributes: () => item.attributes });
    if (item.type !== undefined) this.type = item.type;
    if (item.trait !== undefined) this.trait = item.trait;
    this.#item = item;
  }

  static itemOf(item: Item): Item {
    return #item in item ? item.#item : item;
  }
}

type Resolve = NonNullable<AggregateOptions["resolve"]>;

/** The trees made with one `resolve`. */
class Forest {
  private readonly nodeFor = memoized((item: Item) => new AggregateNode(item));
  /** Trees known to lead to no mistake, which need no second visit. */
  private readonly sound = new WeakSet<AggregateNode>();

  constructor(private readonly resolve: Resolve) {}

  nodeOf(given: Item): AggregateNode {
    return this.nodeFor(AggregateNode.itemOf(given));
  }

  /** Gives a node its children and its link, once. If the link leads nowhere, it gives the path that was not found. */
  private readonly fill = memoized((node: AggregateNode): string | undefined => {
    const item = AggregateNode.itemOf(node);
    const isMarked = item.kind === "field" && usesNamed(item.attributes, ["aggregate"]).length > 0;
    const local = isMarked ? (ItemNode.originOf(item)?.target?.() ?? resolveType(item)) : undefined;
    const target = typeof local === "string" && local !== "" ? (this.resolve(local) ?? local) : local;
    if (typeof target === "object") node.inner = this.nodeOf(target);
    for (const child of item.children) node.children.push(this.nodeOf(child));
    return typeof target === "string" ? target : undefined;
  });

  /** Fills all that `root` leads to. A mistake in another source is reported at the field that leads there. */
  grow(root: AggregateNode, settings: Settings): Diagnostic[] {
    const found: Diagnostic[] = [];
    const reached = new Map<AggregateNode, Span>([[root, root]]);
    for (const [node, entrance] of reached) {
      if (this.sound.has(node)) continue;
      const place = node.source === root.source ? (ItemNode.originOf(node)?.typeSpan ?? node) : entrance;
      const name = this.fill(node);
      if (name !== undefined && found.length <= settings.maxDiagnostics)
        found.push(unknownType(node, name, place, settings));
      for (const next of node.inner ? [node.inner] : node.children) if (!reached.has(next)) reached.set(next, place);
    }
    if (found.length === 0) for (const node of reached.keys()) this.sound.add(node);
    return found;
  }
}

function unknownType(field: Item, name: string, place: Span, settings: Settings): Diagnostic {
  const words = wordingOf(settings);
  if (field.type === undefined)
    return errorAt("invalid-value", place, words.unknownType(field.name), words.nameTheClass);
  const near = closest(name, typesNear(field));
  return errorAt("invalid-value", place, words.unknownType(name), near && settings.messages.didYouMean(near));
}

const findsNothing = (): undefined => undefined;
const forestOf = memoized((resolve: Resolve) => new Forest(resolve));

/**
 * The cached tree of a type, in which each field marked `#[aggregate]` has its type's tree as `inner`.
 * A marked field whose type cannot be found is an error.
 *
 * @example
 * const tree = aggregate(config); // struct Config { #[aggregate] hosts: Vec<Host> }
 * if (tree.ok) findItem(tree.value, "hosts.port");
 */
export function aggregate(item: Item, options?: AggregateOptions): Result<Aggregate, Aggregate> {
  const settings = settingsOf(options);
  const forest = forestOf(options?.resolve ?? findsNothing);
  const root = forest.nodeOf(item);
  return conclude(root, forest.grow(root, settings), settings);
}
