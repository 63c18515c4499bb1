import { entryOf, keyless } from "../../ast/build.js";
import type { Entry, ErrorNode, GroupNode, Value } from "../../ast/nodes.js";
import { type Escapes, jsonAndRustEscapes, lenient } from "../../combinators/escapes.js";
import { word } from "../../combinators/names.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { skipped } from "../../combinators/recovery.js";
import { codeAt, failFor, isLineEnd, type Scan, scanSpace, token } from "../../combinators/scan.js";
import { errorNode, session, unclosed, unexpected } from "../../combinators/session.js";
import { DOUBLE_QUOTES, quotedText } from "../../combinators/strings.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { UNPRINTABLE } from "../../diagnostics/escape.js";
import { bare } from "../command/words.js";
import type { Hints } from "../hints.js";
import { asWritten, flatText, keyText, nodeParser, rootOf, signless, unitEscape } from "../shared/entries.js";
import { defineSyntax, PrintError, type PrintOptions, type Syntax } from "../syntax.js";

const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const EQUALS = 61;

/** Loggers leave other kinds of space unquoted, so only these two separate. */
const isGap = (code: number): boolean => code === SPACE || code === TAB;
const endsWord = (code: number): boolean => code <= SPACE && (isGap(code) || isLineEnd(code));

// Loops of their own, rather than `runOf`, so that the engine can inline them.
const scanGap: Scan = (input, start) => {
  let at = start;
  while (isGap(codeAt(input, at))) at++;
  return at;
};
const scanWord: Scan = (input, start) => {
  let at = start;
  while (!endsWord(codeAt(input, at))) at++;
  return at;
};
const scanKey: Scan = (input, start) => {
  let at = start;
  for (let code = codeAt(input, at); code !== EQUALS && code !== QUOTE && !endsWord(code); ) code = codeAt(input, ++at);
  return at;
};
const scanSign: Scan = (input, start) => (codeAt(input, start) === EQUALS ? start + 1 : start);

/** Gaps, and the line breaks before and after the record. */
const space: Scan = (input, start) => {
  const at = scanGap(input, start);
  if (!isLineEnd(codeAt(input, at))) return at;
  const next = scanSpace(input, at);
  return next === input.length || input.slice(0, start).trim() === "" ? next : at;
};

const escapes: Escapes = (input, start) =>
  isLineEnd(codeAt(input, start + 1)) ? undefined : jsonAndRustEscapes(input, start);

const key = token(scanKey, "aKey", word);
const quotedValue = quotedText({ marks: DOUBLE_QUOTES, escapes: lenient(escapes), oneLine: true });

function valueAt(input: string, start: number): Value {
  const quoted = codeAt(input, start) === QUOTE ? runAt(quotedValue, input, start) : undefined;
  if (quoted?.status) return quoted.value;
  const end = scanWord(input, start);
  return bare(input.slice(start, end), start, end);
}

const value = nodeParser(valueAt);

const field = (hints: Hints | undefined): Parser<Entry> =>
  primitive((input, start) => {
    const sign = scanKey(input, start);
    if (sign === start)
      return isLineEnd(codeAt(input, start)) ? runAt(furtherLines, input, start) : failFor(start, "aKey");
    const name = word(input.slice(start, sign), start, sign);
    const read = codeAt(input, sign) === EQUALS ? entryOf(name, valueAt(input, sign + 1)) : keyless(name);
    const entry = endsWord(codeAt(input, read.end)) && read.value.kind !== "error" ? read : broken(input, read, hints);
    return succeed(entry.end, entry);
  });

/** A field that a quote mark spoils. */
function broken(input: string, { key, value }: Entry, hints: Hints | undefined): Entry {
  const { start, end } = value;
  const { messages } = session.settings;
  if (!key) return signless(value, skipped(input, end, scanJunk(input, end), unexpected(input, end, ["`=`"])), hints);
  if (value.kind === "error") return entryOf(key, openQuote(input, value));
  // A mark straight after `=` more likely opens the next value than closes this one.
  if (input[end - 2] === "=") return entryOf(key, openQuote(input, unclosed(input, { start, end: start + 1 }, '"')));
  const cause = unexpected(input, end, [messages.aSpace], messages.quoteEndsValue);
  return entryOf(key, skipped(input, start, scanToNextPair(input, end), cause));
}

function openQuote(input: string, mark: ErrorNode): ErrorNode {
  return skipped(input, mark.start, scanToNextPair(input, mark.start), mark.diagnostic);
}

const scanToNextPair: Scan = (input, start) => {
  for (let end = scanWord(input, start); ; ) {
    const next = scanGap(input, end);
    const sign = scanKey(input, next);
    if (isLineEnd(codeAt(input, next)) || (sign > next && scanSign(input, sign) > sign)) return end;
    end = scanWord(input, next);
  }
};

/** One word, or one quoted string, that stands where it cannot. */
const scanJunk: Scan = (input, start) => scanWord(input, valueAt(input, scanSign(input, start)).end);

const furtherLines: Parser<Entry> = primitive((input, from) => {
  const start = scanSpace(input, from);
  const cause = errorAt("syntax", { start, end: scanWord(input, start) }, session.settings.messages.oneRecordPerLine);
  return succeed(input.length, keyless(errorNode(input, { start, end: input.length }, cause)));
});

const isPrintable = (text: string): boolean => text.search(UNPRINTABLE) < 0;

/** `=` and `\` would read back without quotes here, but not in other parsers. */
function printValue(node: Value): string {
  const text = flatText(node);
  const isBare = text === "" ? node.kind === "word" : !/[\s="\\]/.test(text) && isPrintable(text);
  return isBare ? text : JSON.stringify(text).replace(UNPRINTABLE, unitEscape);
}

function printField(entry: Entry, source: string | undefined): string {
  const isFlag = !entry.key && entry.value.kind === "word";
  const name = isFlag ? flatText(entry.value) : keyText(entry);
  const isKey = name !== "" && scanKey(name, 0) === name.length && isPrintable(name);
  if (!isKey && (name === "" || asWritten(entry.key ?? entry.value, source, key) === undefined)) {
    throw new PrintError('a key cannot be empty, or hold a space, a control character, `=` or `"`', entry.value);
  }
  return isFlag ? name : `${name}=${asWritten(entry.value, source, value) ?? printValue(entry.value)}`;
}

function printLogfmt(root: GroupNode, { source }: PrintOptions): string {
  return root.entries.map((entry) => printField(entry, source)).join(" ");
}

/**
 * One line of a structured log: `level=info msg="cache warm" cached`. A key alone is a flag.
 * `decodeRecords` reads a whole log.
 *
 * @example
 * decode(s.struct({ status: s.u16(), cached: s.flag() }), "status=200 cached", { syntax: logfmt });
 */
export const logfmt: Syntax = defineSyntax({
  name: "logfmt",
  parser: (hints) => rootOf({ item: field(hints), space, skip: scanJunk }),
  print: printLogfmt,
  traits: { bareFlags: true },
});
