import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { UNPRINTABLE } from "../../diagnostics/escape.js";
import { asWritten, flatText, keyText, unitEscape } from "../shared/entries.js";
import { PrintError, type PrintOptions } from "../syntax.js";
import { key, value } from "./words.js";

const isPrintable = (text: string): boolean => text.search(UNPRINTABLE) < 0;

/** `=` and `\` would read back without quotes here, but not in other parsers. */
function printValue(node: Value): string {
  const text = flatText(node);
  if (node.kind === "string" && node.quoted) return quote(text);
  const isBare = text === "" ? node.kind === "word" : !/[\s="\\]/.test(text) && isPrintable(text);
  return isBare ? text : quote(text);
}

const quote = (text: string): string => JSON.stringify(text).replace(UNPRINTABLE, unitEscape);

function printField(entry: Entry, source: string | undefined): string {
  const isFlag = !entry.key && entry.value.kind === "word";
  const name = isFlag ? flatText(entry.value) : keyText(entry);
  const written = /^[^ ="]+$/.test(name) && isPrintable(name) ? name : asWritten(entry.key ?? entry.value, source, key);
  if (written === undefined) {
    throw new PrintError('a key cannot be empty, or hold a space, a control character, `=` or `"`', entry.value);
  }
  return isFlag ? written : `${written}=${asWritten(entry.value, source, value) ?? printValue(entry.value)}`;
}

export function printLogfmt(root: GroupNode, { source }: PrintOptions): string {
  return root.entries.map((entry) => printField(entry, source)).join(" ");
}
