import { type Leaf, leavesOf } from "../ast/leaves.js";
import type { Span, Value } from "../ast/nodes.js";
import type { Place } from "../codec/edit/trail.js";
import { followReading } from "../codec/locate/parts.js";
import { OPENING } from "../codec/read/places.js";
import { formOf } from "../codec/schema/shape.js";
import { commentSpans } from "../grammars/shared/lexicon.js";
import type { Language } from "./language.js";

/** A piece of text to colour. A `word` is a value without quotes. Later releases may add kinds. */
export interface SemanticToken extends Span {
  kind: "name" | "key" | "string" | "number" | "boolean" | "word" | "comment";
}

const KINDS: Partial<Record<Value["kind"], SemanticToken["kind"]>> = {
  string: "string",
  char: "string",
  bytes: "string",
  number: "number",
  bool: "boolean",
  word: "word",
  tokens: "word",
};

/** Only the schema knows that a word alone is a flag, or a tag. This notes where those start. */
function noteKeys(
  { tried, schema, entries }: Place,
  kinds: Map<number, SemanticToken["kind"]>,
): Map<number, SemanticToken["kind"]> {
  const isTagged = formOf(schema) === "variants";
  for (const { value } of entries) if (isTagged && value.kind === "word") kinds.set(value.start, "name");
  for (const part of tried.parts) {
    for (const { key } of part.entries) if (key) kinds.set(key.start, isTagged ? "name" : "key");
    noteKeys(part, kinds);
  }
  return kinds;
}

function tokenOf(
  { role, node, entry, start, end }: Leaf,
  keys: Map<number, SemanticToken["kind"]>,
): SemanticToken | [] {
  if (entry?.doc) return { kind: "comment", start: entry.start, end: entry.end };
  const isOpenQuote = node.kind === "error" && OPENING.test(node.text);
  const kind = role === "key" ? role : (keys.get(start) ?? (role === "name" ? role : KINDS[node.kind]));
  return kind || isOpenQuote ? { kind: kind ?? "string", start, end } : [];
}

export function tokensIn(text: string, isRecord: boolean, language: Language): SemanticToken[] {
  const reading = isRecord ? language.argumentsIn(text) : undefined;
  const { root, tree } = reading ? followReading(reading.schema, text, reading.options) : {};
  const keys = root ? noteKeys(root, new Map()) : new Map();
  const all: SemanticToken[] = [
    ...(isRecord ? language.namesIn(text) : []).map(({ start, end }): SemanticToken => ({ kind: "name", start, end })),
    ...(tree ? leavesOf(tree) : []).flatMap((leaf) => tokenOf(leaf, keys)),
    ...commentSpans(language.options.syntax, text, tree).map((span): SemanticToken => ({ kind: "comment", ...span })),
  ];
  // Nodes may share their text, as the key and the value of `--force` do.
  let reached = 0;
  return all
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < reached || end === start) return false;
      reached = end;
      return true;
    });
}
