import type { TokensNode } from "../../ast/nodes.js";
import { type Diagnostic, errorAt, withFix } from "../../diagnostics/diagnostic.js";
import type { Reader } from "../read/reader.js";

/** A name in source text that follows a whole operand with nothing between them, as no name in Rust does. */
interface RunOn {
  name: string;
  /** What follows the name: `=`, `(`, or neither. */
  after: string;
  /** Where the operand before it ends. */
  gap: number;
}

/** Strings, characters, lifetimes, names and numbers, arrows, and single marks. */
const TOKEN = /r(#+)"[\s\S]*?(?:"\1|$)|"(?:[^"\\]|\\[\s\S])*"?|'(?:[^'\\]|\\.[^']{0,9})'|'?[\p{XIDC}]+|[-=]>|==|\S/gu;
/** The words that do stand before a name. */
const KEYWORD =
  /^(?:'|(?:as|async|const|dyn|else|enum|extern|fn|for|if|impl|in|let|match|mod|move|mut|pub|raw|ref|return|static|struct|trait|type|unsafe|use|where|while)$)/;

/** The places, outside all brackets, where `max = LIMIT hidden = true` may have lost a comma. */
function* runOnKeys(text: string): Generator<RunOn> {
  const tokens = [...text.matchAll(TOKEN)];
  let depth = 0;
  for (const [at, { 0: token, index }] of tokens.entries()) {
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token)) depth--;
    const name = tokens[at + 1]?.[0] ?? "";
    if (depth > 0 || !/^[\p{XIDS}_]\p{XIDC}*$/u.test(name) || KEYWORD.test(name)) continue;
    // `Vec<T> name` ends a type, but `a > name` compares.
    const endsOperand = token === ">" ? /\S/.test(text.charAt(index - 1)) : /^.+'$|["#)\]}\p{XIDC}]$/u.test(token);
    if (!endsOperand || (KEYWORD.test(token) && !token.endsWith("'"))) continue;
    const next = tokens[at + 2]?.[0];
    yield { name, after: next === "=" || next === "(" ? next : "", gap: index + token.length };
  }
}

/** The error for the first of those names that `isKey` takes for a key. */
export function lostComma(
  node: TokensNode,
  isKey: (found: RunOn) => boolean,
  { messages, source }: Reader,
): Diagnostic | undefined {
  for (const found of runOnKeys(node.text)) {
    if (!isKey(found)) continue;
    const error = errorAt("invalid-value", node, messages.runsIntoKey(found.name), messages.commaMissing);
    const at = node.start + found.gap;
    return source?.startsWith(node.text, node.start) ? withFix(error, { start: at, end: at }, ",") : error;
  }
  return undefined;
}
