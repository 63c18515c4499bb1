import type { Span, Value } from "../ast/nodes.js";

/** `${NAME}`, `${NAME:-default}` and their kin, or `$NAME`. Its span is in the source's text. */
export interface Reference extends Span {
  /** `broken` is a `${` that has no name, or never closes. */
  form: "braced" | "bare" | "broken";
  name: string;
  /** `-`, `+` or `?` as in a shell, perhaps after a colon. */
  operator: string;
  argument: Piece[];
}

export type Piece = string | Reference;

/** `${{` belongs to other tools' templates, and is left as it is. */
const MARKS = /\$\{(?!\{)(?:([\p{L}_][\p{L}\p{N}_.]*)(:?[-+?]|(?=\})))?|\$([A-Za-z_]\w*)|[${}]/gu;

/** Splits the text of a value into references and the text between them. `source` is the text that `node` is from. */
export function piecesOf(text: string, node: Value, source: string): Piece[] {
  const written = source.slice(node.start, node.end);
  const isQuoted = node.kind === "string";
  // Quotes and escapes are gone from `text`, but its nth `$` or `}` is still the nth one that was written.
  const cursors = { $: -1, "}": -1 };
  function offsetOf(mark: "$" | "}"): number | undefined {
    const found = cursors[mark] < written.length ? written.indexOf(mark, cursors[mark] + 1) : -1;
    cursors[mark] = found < 0 ? written.length : found;
    return found < 0 ? undefined : found;
  }

  const pieces: Piece[] = [];
  /** A default may hold a pair of braces of its own, as in `${ROUTE:-/a/{id}}`. Its reference then stands here twice. */
  const unclosed: Reference[] = [];
  let closers = text.split("}").length - 1;
  const add = (piece: Piece): unknown => (unclosed.at(-1)?.argument ?? pieces).push(piece);
  let from = 0;
  for (const { 0: mark, 1: name, 2: operator = "", 3: bare, index } of text.matchAll(MARKS)) {
    const inner = unclosed.at(-1);
    if (mark === "{") {
      if (inner && closers > unclosed.length) unclosed.push(inner);
      continue;
    }
    const at = offsetOf(mark === "}" ? "}" : "$");
    if (mark === "}") closers--;
    const isPaired = mark === "}" && inner === unclosed.at(-2);
    if (isPaired) unclosed.pop();
    if (mark === "$" || isPaired) continue;
    if (mark !== "}" && at !== undefined && isEscaped(written, at)) {
      // Between quotes, the grammar has taken the backslash out already.
      if (!isQuoted) add(text.slice(from, index - 1));
      if (!isQuoted) from = index;
      continue;
    }
    add(text.slice(from, index));
    from = index + mark.length;
    const start = node.start + (at ?? 0);
    const end = at === undefined ? node.end : start + mark.length;
    if (mark === "}") {
      Object.assign(unclosed.pop() as Reference, { form: "braced", end });
    } else {
      const reference: Reference = {
        form: bare ? "bare" : "broken",
        name: bare ?? name ?? "",
        operator,
        argument: [],
        start,
        end,
      };
      add(reference);
      if (name) unclosed.push(reference);
    }
  }
  add(text.slice(from));
  return pieces;
}

function isEscaped(text: string, at: number): boolean {
  let first = at;
  while (text[first - 1] === "\\") first--;
  return (at - first) % 2 === 1;
}
