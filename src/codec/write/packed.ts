// `split` and `embedded` have a value with parts written as one text.
import { stringNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { PrintError } from "../../grammars/syntax.js";
import { embeddedPart } from "../modifiers/embedded.js";
import { PARTS } from "../modifiers/split.js";
import { hintsAfter } from "../read/hints.js";
import { spellPart } from "../read/parts.js";
import type { BareSchema, Write } from "../schema/codec.js";
import { formOf } from "../schema/outline.js";
import type { Writer } from "./writer.js";

/** Parts hold no brackets, so nested fields get dotted keys. */
const FLAT_PARTS = { ...PARTS, flat: true };

export function split(outer: BareSchema): Write | undefined {
  const { split: mark } = outer.meta;
  if (mark === undefined) return undefined;
  const schema: BareSchema = { ...outer, meta: {} };
  return (value, writer) => {
    // Only a struct has another way to be written, which is with keys.
    const mode = formOf(schema) === "fields" ? writer.mode : "usual";
    return stringNode(writer.inside(FLAT_PARTS, mode, schema, value, (root, inner) => join(schema, mark, root, inner)));
  };
}

function join(schema: BareSchema, mark: string, root: GroupNode, writer: Writer): string {
  const parts = root.entries.map(({ key, value: node }) => {
    const text = textOf(node);
    if (text === undefined || (key && formOf(schema) !== "fields")) {
      return writer.refuse("each part of a split value must be one text; split or embed its parts too");
    }
    return spellPart(key && textOf(key), text, mark, node.kind === "string" && node.quoted === true);
  });
  return parts.join(mark);
}

export function embedded(outer: BareSchema): Write | undefined {
  const { embedded: syntax } = outer.meta;
  if (!syntax) return undefined;
  const schema = embeddedPart(outer);
  const print = (root: GroupNode, writer: Writer): string => {
    try {
      return syntax.print(root, { hints: hintsAfter(schema, syntax.traits, writer) });
    } catch (thrown) {
      if (thrown instanceof PrintError) writer.refuse(`the ${syntax.name} syntax cannot carry it: ${thrown.message}`);
      throw thrown;
    }
  };
  return (value, writer) => stringNode(writer.inside(syntax.traits, writer.mode, schema, value, print));
}
