import type { Item } from "./item.js";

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
