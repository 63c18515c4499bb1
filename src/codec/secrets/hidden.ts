import type { Span } from "../../ast/nodes.js";
import { covers, united } from "../../diagnostics/redact.js";
import type { Names } from "./names.js";
import type { Survey } from "./survey.js";

const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.-]*/gu;
/** A slip may have left one stray mark before the sign, or in its place. */
const SIGN = /[^\s\w]?\s*[:=：(]+[ \t]*|["']?\s+|[^\s\w"'](?=\w)|(?=["'])/y;
const STRANGER = /(?<![:=]["']?|\/\/)\p{L}[\w.-]*\S?[:=](?!\/\/)\S/uy;
const VALUE = /"[^"\r\n]*"\S*|'[^'\r\n]*'\S*|["'“‘][^\r\n]*|\S+/y;
/** The text of a line, less the marks of syntax around it. */
const CONTENT = /[^\s"'“”‘’`#,;:=()[\]{}/\\!*–—-](?:.*[^\s"'“”‘’`,;:()[\]{}-])?/g;

/** A shorter text is too likely to stand elsewhere by chance. */
const SHORTEST_ECHO = 4;
const MOST_ECHOED = 64;

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/**
 * The parts of `range` to hide. A mistake can put a secret anywhere: under a misspelt key, in another field's value,
 * or in text that no rule could read. So text is shown only where it is known to be something else.
 */
export function hiddenIn(source: string, range: Span, survey: Survey, names: Names): Span[] {
  const mentioned = mentionsIn(source, range, survey, names);
  const secret: Span[] = [
    ...survey.secret,
    ...survey.doubtful,
    ...mentioned.values,
    ...echoesIn(source, range, survey),
  ];
  const known = united([...survey.keys, ...survey.harmless, ...mentioned.keys, ...secret]);
  let from = range.start;
  for (const next of [...known, { start: range.end, end: range.end }]) {
    for (const { 0: text, index } of source.slice(from, next.start).matchAll(CONTENT))
      secret.push({ start: from + index, end: from + index + text.length });
    from = Math.max(from, next.end);
  }
  return united(secret);
}

/** The schema's keys where the tree has none: in free text, comments, broken text and other fields' values. */
function mentionsIn(source: string, range: Span, survey: Survey, names: Names): { keys: Span[]; values: Span[] } {
  const settled = united([...survey.keys, ...survey.secret]);
  const keys: Span[] = [];
  const values: Span[] = [];
  for (const { 0: word, index } of source.slice(range.start, range.end).matchAll(WORD)) {
    const start = range.start + index;
    const end = start + word.length;
    if (start < (values.at(-1)?.end ?? 0) || covers(settled, start)) continue;
    const afterSign = endOf(SIGN, source, end);
    const isOption = source[start - 1] === "-";
    const isKey = isOption || source.slice(end, afterSign ?? end).trim() !== "";
    const secrecy = names.of(word) ?? (isKey && names.misspellsSecret(word) ? "secret" : undefined);
    const isLetter = !secrecy && isOption && source[start - 2] !== "-" && names.letters.has(word.charAt(0));
    // Where no secret was found, it may be under a stranger's key that another value has swallowed.
    const isStranger = !secrecy && survey.secret.length === 0 && endOf(STRANGER, source, start) !== undefined;
    const isSecret = secrecy === "secret" || isLetter || isStranger;
    const joined = secrecy ? "" : names.afterSecretKey(word);
    if (joined.length >= SHORTEST_ECHO)
      values.push({ start: end - joined.length, end: endOf(VALUE, source, start) ?? end });
    const value = isLetter && word.length > 1 ? start + 1 : afterSign;
    if (isSecret || (secrecy && isKey)) keys.push({ start, end });
    if (isSecret && value !== undefined && !covers(settled, value))
      values.push({ start: value, end: endOf(VALUE, source, value) ?? value });
  }
  return { keys, values };
}

/** A secret that was pasted twice is a secret in both places. */
function echoesIn(source: string, range: Span, { secret }: Survey): Span[] {
  const texts = new Set(secret.map(({ text }) => text).filter(({ length }) => length >= SHORTEST_ECHO));
  const part = source.slice(range.start, range.end);
  const echoes: Span[] = [];
  for (const text of [...texts].slice(0, MOST_ECHOED)) {
    for (let at = part.indexOf(text); at >= 0; at = part.indexOf(text, at + text.length))
      echoes.push({ start: range.start + at, end: range.start + at + text.length });
  }
  return echoes;
}
