import type { WordNode } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import { currentContext } from "../../combinators/index.js";
import { isSlipOf } from "../../diagnostics/slips.js";
import { foldName } from "../../diagnostics/suggest.js";
import { type Key, KeyTable, keyNode } from "../shared/keys.js";
import { scanDottedName } from "../shared/scans.js";
import { oncePerHints } from "../syntax.js";
import { endsWord, scanGap } from "./words.js";

const DASH = 45;
const COLON = 58;
const EQUALS = 61;
const EN_DASH = 0x2013;
const EM_DASH = 0x2014;

export const chatKeys = oncePerHints((hints) => new KeyTable(hints, foldName, foldName));

/**
 * The keys for the message that is being read. A bot has hundreds of schemas, and a grammar for each would be slow to
 * make and to run. So they share one, and each parse has its keys as its context.
 */
export const keysNow = (): KeyTable => (currentContext() as KeyTable | undefined) ?? chatKeys(undefined);

/** The start of a named argument: `key:`, `key=`, `--key`, `--key=` or `-k`. */
export interface Head {
  node: WordNode;
  /** The name as typed, without dashes. */
  name: string;
  /** Absent if the schema does not know the name. */
  key: Key | undefined;
  dashed: boolean;
  signed: boolean;
  negated: boolean;
  end: number;
}

function scanDashes(input: string, start: number): number {
  const code = codeAt(input, start);
  if (code === DASH) return start + (codeAt(input, start + 1) === DASH ? 2 : 1);
  return code === EM_DASH || code === EN_DASH ? start + 1 : start;
}

/** `:` or `=`, but not the colon of `a::b` or `https://`. */
function isSign(input: string, at: number): boolean {
  const code = codeAt(input, at);
  if (code !== COLON) return code === EQUALS;
  return !input.startsWith("://", at) && (codeAt(input, at + 1) !== COLON || isShortcode(input, at + 1));
}

/** `:smile:` */
function isShortcode(input: string, start: number): boolean {
  const end = scanDottedName(input, start + 1);
  return codeAt(input, end) === COLON && endsWord(input, end + 1);
}

/** Times, drive letters, padding and dashes in prose only look like keys. */
function couldBeKey(input: string, start: number, from: number, to: number): boolean {
  if (!/[\p{L}_]/u.test(String.fromCodePoint(input.codePointAt(from) ?? 0))) return false;
  if (from > start) return input.startsWith("--", start);
  return !input.startsWith("==", to) && !(to === from + 1 && /[\\/]/.test(input.charAt(to + 1)));
}

export function headAt(keys: KeyTable, input: string, start: number): Head | undefined {
  const from = scanDashes(input, start);
  const to = scanDottedName(input, from);
  if (to === from) return undefined;
  const dashed = from > start;
  const signed = isSign(input, to);
  if (!signed && !(dashed && endsWord(input, to))) return undefined;

  const name = input.slice(from, to);
  const isShort = from === start + 1 && codeAt(input, start) === DASH;
  const negated = dashed && !signed && !isShort ? keys.negated(name) : undefined;
  let key = isShort ? shortKey(keys, name) : (negated ?? keys.listed(name));
  if (key === undefined || keys.hints === undefined) {
    const plausible = couldBeKey(input, start, from, to);
    if (!plausible && (!dashed || isShort || !keys.nearest(name))) return undefined;
    key ??= keys.find(name);
  }
  const node = keyNode(key?.text ?? name, dashed ? input.slice(start, to) : name, start, to);
  return { node, name, key, dashed, signed, negated: negated !== undefined, end: signed ? to + 1 : to };
}

/** The key that an unknown head misspells. `Note: call` may be prose, so it has to be closer than `--note` or `note:1`. */
export function keyMeant(keys: KeyTable, { name, dashed, end }: Head, input: string): Key | undefined {
  const near = keys.nearest(name);
  const mayBeProse = !dashed && /^\s+[^\s\d<]/.test(input.slice(end, end + 4));
  return near && (!mayBeProse || isSlipOf(foldName(name), foldName(near.text))) ? near : undefined;
}

function shortKey(keys: KeyTable, name: string): Key | undefined {
  return /^\p{L}$/u.test(name) ? keys.short(name) : undefined;
}

/** A head with what follows it. If that is a value, `end` is where the value starts. */
export interface Opening {
  head: Head;
  takes: "value" | "nothing" | "empty text" | "a missing value";
  end: number;
}

export function openingOf(keys: KeyTable, head: Head, input: string): Opening {
  const { key, signed, dashed, end } = head;
  if (!signed && (key?.flag ?? keys.seemsFlag(head.name))) return { head, takes: "nothing", end };
  const next = scanGap(input, end);
  const isApart = next > end || next === input.length;
  if (isApart && dashed && input[end - 1] === "=") return { head, takes: "empty text", end };
  if (next < input.length && !(isApart && headAt(keys, input, next)?.key)) return { head, takes: "value", end: next };
  return { head, takes: !key || (!signed && !keys.hints) ? "nothing" : "a missing value", end };
}

/** Whether a head may start one of the named arguments that follow free text. A sentence may end in a colon. */
export function mayEndText(head: Head, input: string, keys: KeyTable): boolean {
  if (head.key === undefined || head.key.freeText) return false;
  return !head.signed || openingOf(keys, head, input).takes !== "a missing value";
}
