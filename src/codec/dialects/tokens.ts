import type { Entry, TokensNode } from "../../ast/nodes.js";
import { asWarning, type Diagnostic, errorAt, remedy } from "../../diagnostics/diagnostic.js";
import type { Plan } from "../plan/plan.js";
import type { Arguments } from "../read/arguments.js";
import type { Family } from "../read/dialect.js";
import type { Reader } from "../read/reader.js";
import { standsAlone } from "../schema/outline.js";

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
function runOnKeys(text: string): RunOn[] {
  const found: RunOn[] = [];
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
    found.push({ name, after: next === "=" || next === "(" ? next : "", gap: index + token.length });
  }
  return found;
}

function lostComma(node: TokensNode, { name, gap }: RunOn, isSure: boolean, { messages, source }: Reader): Diagnostic {
  const at = node.start + gap;
  const changes = source?.startsWith(node.text, node.start) ? [{ start: at, end: at, text: "," }] : undefined;
  const found = errorAt("invalid-value", node, messages.runsIntoKey(name), messages.commaMissing);
  return { ...found, ...remedy(changes, isSure) };
}

/** The error for a key of this struct inside an entry's source text. */
function swallowedKey(plan: Plan, { value }: Entry, reader: Reader): Diagnostic[] {
  // The entries of a flattened field have been gathered into a group.
  if (value.kind === "group" && (value as Arguments).prefix !== undefined)
    return value.entries.flatMap((entry) => swallowedKey(plan, entry, reader));
  if (value.kind !== "tokens") return [];
  const found = runOnKeys(value.text).find(({ name, after }) => {
    const route = plan.routes.get(name);
    return route !== undefined && (after !== "" || standsAlone(route.schema));
  });
  return found ? [lostComma(value, found, true, reader)] : [];
}

/** Rust's source text as a value. It takes any tokens, so it runs on into the next entry where a comma is lost. */
export const sourceText: Family = {
  fits: ({ verbatim }) => verbatim,

  review(plan, _, given, reader) {
    for (const { index, property } of plan.watched) {
      const [found] = [given[index] ?? []].flat().flatMap((entry) => swallowedKey(plan, entry, reader));
      if (!found) continue;
      reader.add({ ...found, path: [property] });
      given[index] = null;
    }
  },

  // The struct around it has refused its own keys. Any other name before `=` is only doubtful.
  doubtTokens(node, reader) {
    const found = runOnKeys(node.text).find(({ after }) => after === "=");
    if (found) reader.add(asWarning(lostComma(node, found, false, reader)));
  },
};
