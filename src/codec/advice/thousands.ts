import type { NumberNode, Value, WordNode } from "../../ast/nodes.js";
import { asWarning, errorAt } from "../../diagnostics/diagnostic.js";
import type { Reader } from "../read/reader.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape } from "../schema/shape.js";

const FIRST_GROUP = /^[-+]?[1-9]\d{0,2}$/;
const LATER_GROUP = /^\d{3}(?:\.\d+)?$/;

/**
 * Warns of `[1,500, 2,000]`. `[1,500,250]` is an ordinary list, so it takes more evidence than three digits after a
 * comma: the list's other commas all have a space after them, or the three digits start with 0.
 */
export function warnOfThousands(list: Value, item: AnySchema, reader: Reader): void {
  const items = list.kind === "list" ? list.items : list.kind === "group" ? list.entries.map(({ value }) => value) : [];
  if (!items.some((node, at) => at > 0 && isTight(items[at - 1], node, reader))) return;
  if (!/^(?:integer|float|size)$/.test(baseShape(item).kind)) return;

  const runs: Value[][] = [];
  for (const [at, node] of items.entries()) {
    if (isTight(items[at - 1], node, reader)) runs.at(-1)?.push(node);
    else runs.push([node]);
  }
  const joined = runs.filter((run): run is (NumberNode | WordNode)[] => run.length > 1);
  if (!joined.every((run) => run.every(({ text }, at) => (at === 0 ? FIRST_GROUP : LATER_GROUP).test(text)))) return;
  // A long list without spaces may be broken over lines.
  const isSpaced = runs.slice(1).some(([first]) => reader.source?.startsWith(", ", (first as Value).start - 2));
  for (const run of joined) {
    const texts = run.map(({ text }) => text);
    if (!isSpaced && !texts.some((text) => text.startsWith("0"))) continue;
    const span = { start: (run[0] as Value).start, end: (run.at(-1) as Value).end };
    const { splitAtThousands, writeThousands } = reader.messages;
    const found = errorAt("invalid-value", span, splitAtThousands(texts.join(",")), writeThousands);
    reader.add(asWarning({ ...found, fix: [{ ...span, text: texts.join("") }] }));
  }
}

/** The items of a split value are words. */
function isTight(before: Value | undefined, node: Value, { source }: Reader): boolean {
  if (before?.kind !== node.kind || before.end + 1 !== node.start) return false;
  return (node.kind === "number" || node.kind === "word") && source?.[before.end] === ",";
}
