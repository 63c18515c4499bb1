import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { Hints } from "../hints.js";
import { endsOption, flatText, wasQuoted } from "../shared/entries.js";
import type { KeyTable } from "../shared/keys.js";
import { PrintError, type Syntax } from "../syntax.js";
import { chatKeys, headAt } from "./keys.js";
import { opensQuote, scanGap, scanMarkup, scanWord } from "./words.js";

/** Whether text is one word, whatever follows it: markup that it opens, it also closes. */
function isWord(text: string): boolean {
  if (text === "" || scanGap(text, 0) > 0 || opensQuote(text.charAt(0))) return false;
  if (/^(?:[`[]|<[@#!/]|<[a-z]*:)/i.test(text) && scanMarkup(text, 0) === 0) return false;
  return scanWord(text, 0) === text.length && !text.includes("<", scanMarkup(text, 0) || text.length);
}

function inQuotes(node: Value): string {
  const text = flatText(node);
  if (text.includes("\r")) throw new PrintError("a carriage return in quotes is read as a line feed", node);
  return `"${text.replace(/"|\\(?=["\\]|$)/g, "\\$&")}"`;
}

function printKeyless(keys: KeyTable, node: Value): string {
  const text = flatText(node);
  return isWord(text) && !headAt(keys, text, 0) && !wasQuoted(node) ? text : inQuotes(node);
}

function printNamed(keys: KeyTable, key: Value, value: Value, next: Entry | undefined): string {
  const name = flatText(key);
  /** What `written` starts with, if that is this key. */
  const readBack = (written: string) => {
    const head = headAt(keys, written, 0);
    return head?.node.text === name ? head : undefined;
  };

  if (value.kind === "bool") {
    const option = value.value ? `--${name}` : `--no-${name}`;
    const head = readBack(option);
    const standsAlone = head?.key?.flag || (!keys.hints && endsOption(next));
    if (head?.end === option.length && !head.signed && standsAlone) return option;
  }
  const text = flatText(value);
  const runsOn = keys.listed(name)?.phrase && !endsOption(next);
  const printed = isWord(text) && !wasQuoted(value) && !runsOn ? text : inQuotes(value);
  for (const start of [`${name}:`, `${name}=`, `--${name}=`]) {
    const head = readBack(start + printed);
    if (head?.end === start.length && (head.key || head.dashed)) return start + printed;
  }
  throw new PrintError("a key holds only letters, digits, `_`, `.` and `-`", key);
}

/** Free text goes without quotes if it reads back the same. */
function printFreeText(before: string, node: Value, after: string, reread: (text: string) => Entry[]): string {
  const text = flatText(node);
  const read = wasQuoted(node) ? undefined : reread(before + text + after).find(({ end }) => end > before.length);
  const isSame = read?.key === undefined && read?.value.kind === "word" && read.value.text === text;
  return isSame && read.start === before.length ? text : inQuotes(node);
}

export function printChat({ entries }: GroupNode, hints: Hints | undefined, { parse }: Syntax): string {
  const keys = chatKeys(hints);
  const free = entries.filter(({ key }) => !key)[hints?.freeTextAfter ?? -1];
  const words = entries.map((entry, at) => {
    if (entry.key) return printNamed(keys, entry.key, entry.value, entries[at + 1]);
    return entry === free ? "" : printKeyless(keys, entry.value);
  });
  if (!free) return words.join(" ");

  const at = entries.indexOf(free);
  const before = words.slice(0, at + 1).join(" ");
  const after = words.slice(at).join(" ");
  const reread = (text: string): Entry[] => {
    const result = parse(text, { hints });
    return result.ok ? result.value.entries : [];
  };
  return before + printFreeText(before, free.value, after, reread) + after;
}
