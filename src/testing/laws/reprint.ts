import type { GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { hintsOf } from "../../codec/read/hints.js";
import type { Hints } from "../../grammars/hints.js";
import { PrintError, type Syntax, type Traits } from "../../grammars/syntax.js";
import { mustPrint } from "./limits.js";
import { isSame } from "./same.js";
import { Broken, brief, type Law } from "./trial.js";

/** What a tree says. Where it was written and how it was quoted are left out. */
function contentOf(node: Value | undefined, traits: Traits): unknown {
  if (node?.kind === "list") return node.items.map((item) => contentOf(item, traits));
  if (node?.kind === "bytes") return node.value;
  if (node?.kind !== "group") return node && (traits.flat ? textOf(node) : `${node.kind} ${textOf(node)}`);
  const entries = node.entries.map(({ key, value, inner }) => ({
    key: contentOf(key, traits),
    value: contentOf(value, traits),
    inner,
  }));
  // In flat text it makes no difference where the keys stand among the other values, so a printer may move them.
  if (traits.flat) entries.sort((a, b) => Number(a.key === undefined) - Number(b.key === undefined));
  return { name: node.name, entries };
}

function expectReprint(syntax: Syntax, text: string, tree: GroupNode, hints?: Hints, width?: number): void {
  const reread = (printed: string): GroupNode => {
    const again = syntax.parse(printed, { hints });
    if (!again.ok)
      throw new Broken("a printed tree does not parse", { text, printed, errors: brief(again.diagnostics) });
    if (isSame(contentOf(again.value, syntax.traits), contentOf(tree, syntax.traits))) return again.value;
    throw new Broken("a printed tree parses as another", { text, printed, hinted: hints !== undefined });
  };
  const formatted = syntax.print(tree, { hints, width, source: text });
  const twice = syntax.print(reread(formatted), { hints, width, source: formatted });
  if (twice !== formatted) throw new Broken("formatting twice changes the text", { text, formatted, twice, width });
  const plain = syntax.print(tree, { hints, width });
  if (plain !== formatted) reread(plain);
}

/** A parsed tree, printed, parses to the same tree, and formatting twice changes nothing. */
export const reprint: Law = ({ schema, syntax, carries, sample, text, mutated }) => {
  const hints = sample.count % 2 === 0 ? hintsOf(schema, syntax.traits) : undefined;
  const width = [undefined, 12, 40][sample.rolls.length % 3];
  const texts = [text, mutated, sample.noise].filter((one) => one !== undefined);
  const tested = texts.map((one) => {
    const tree = syntax.parse(one, { hints });
    if (!tree.ok) return false;
    try {
      expectReprint(syntax, one, tree.value, hints, width);
      return true;
    } catch (thrown) {
      if (!(thrown instanceof PrintError)) throw thrown;
      if (!carries || !mustPrint(carries, syntax, tree.value, hints)) return false;
      throw new Broken(`a parsed tree is refused: ${thrown.message}`, { text: one });
    }
  });
  return tested.includes(true);
};
