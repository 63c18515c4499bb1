import { groupNode, keyless } from "../../ast/build.js";
import type { GroupNode, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { success } from "../../diagnostics/result.js";
import type { Syntax } from "../../grammars/syntax.js";
import { PARTS } from "../modifiers/split.js";
import { entriesOf, itemsOf, spellPart } from "../read/parts.js";
import { OPENING, placerOf } from "../read/places.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf } from "../schema/shape.js";

/** A value that is a text of its own, with the syntax and the schema that read it. */
export interface InnerText extends Span {
  schema: AnySchema;
  syntax: Syntax;
}

/** The parts between marks, as a syntax. */
function splitBy(mark: string, hasKeys: boolean): Syntax {
  return {
    name: "split",
    traits: PARTS,
    parse(input, { start: from = 0 } = {}) {
      const text = input.slice(from);
      const place = ({ start, end }: Span): Span => ({ start: from + start, end: from + end });
      const entries = hasKeys ? entriesOf(text, mark, place) : itemsOf(text, mark, true, place).map(keyless);
      return success(groupNode(undefined, entries, { start: from, end: input.length }));
    },
    print: ({ entries }: GroupNode) =>
      entries.map(({ key, value }) => spellPart(key && textOf(key), textOf(value) ?? "", mark, false)).join(mark),
  };
}

/** No text has this mark, so `K=V` stays one pair. */
const NO_MARK = "\0";

/** What is written in a node, if its schema takes it apart: with `split`, with `embedded`, or as a record's `K=V`. */
export function innerText(schema: AnySchema, node: Value, source: string): InnerText | undefined {
  const text = node.kind === "error" ? node.text : textOf(node);
  const isPair = baseShape(schema).kind === "record" && text?.includes("=");
  const { embedded, split = isPair ? NO_MARK : undefined } = schema.meta;
  const syntax = embedded ?? (split === undefined ? undefined : splitBy(split, formOf(schema) === "fields"));
  if (!syntax || text === undefined) return undefined;
  // An error is most often a quote that has not been closed yet.
  const opening = node.kind === "error" ? (OPENING.exec(text)?.[0].length ?? 0) : 0;
  const span = placerOf(node, text, source)({ start: opening, end: text.length });
  return { ...span, syntax, schema: schema.with({ split: undefined, embedded: undefined, quoted: undefined }) };
}
