import type { Span, Value } from "../../ast/nodes.js";
import { type Diagnostic, type Fix, withChanges, withPlaces } from "../../diagnostics/diagnostic.js";

/** Turns a span of a value's text into the span of the source that it was written as. */
export type Placer = (inside: Span) => Span;

/** What opens a string in any of the syntaxes: `"`, `'`, `r#"`, `b"`, `$'` or `"""`. */
export const OPENING = /^(?:[A-Za-z$]{0,2}#*)(?:"""|'{3}|["'`“„‘«「])/;
const ESCAPE = /\\(?:[uN]\{[^}]{0,90}\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{2}|[0-7]{1,3}|[\s\S])/y;

/**
 * Places parts of a value's text, through its quotes and escapes. It matches the text against the source, so it
 * needs no rules from the syntax. Where the two do not match, every part is placed at the whole value.
 */
export function placerOf(node: Value, text: string, source: string | undefined): Placer {
  const whole = (): Span => ({ start: node.start, end: node.end });
  const written = source?.slice(node.start, node.end);
  if (written === undefined) return whole;
  const opening = written === text ? 0 : (OPENING.exec(written)?.[0].length ?? 0);
  // With an escaped backslash at its end, the text can match the start of what was written and still differ from it.
  if (written.startsWith(text, opening) && written[opening + text.length] !== "\\") {
    const offset = node.start + opening;
    return ({ start, end }) => ({ start: offset + start, end: offset + end });
  }
  const aligned = align(written, opening, text) ?? align(written, 0, text);
  if (!aligned) return whole;
  const { starts, ends } = aligned;
  return ({ start, end }) => {
    const from = starts[start] ?? ends.at(-1) ?? opening;
    return { start: node.start + from, end: node.start + (end > start ? (ends[end - 1] ?? from) : from) };
  };
}

/** Where each unit of the text starts and ends in what was written. */
function align(written: string, from: number, text: string): { starts: number[]; ends: number[] } | undefined {
  const starts: number[] = [];
  const ends: number[] = [];
  for (let at = from; starts.length < text.length; ) {
    if (at >= written.length) return undefined;
    const [length, units] = step(written, at, text, starts.length);
    for (let unit = 0; unit < units; unit++) {
      starts.push(at);
      ends.push(at + length);
    }
    at += length;
  }
  return { starts, ends };
}

/** How much was written here, and how many units of the text it stands for. A quote mark stands for none. */
function step(written: string, at: number, text: string, next: number): [length: number, units: number] {
  if (written[at] !== "\\") return [1, Number(written[at] === text[next])];
  ESCAPE.lastIndex = at;
  const sequence = ESCAPE.exec(written)?.[0] ?? "\\";
  if (text[next] === "\\") return [sequence === "\\\\" ? 2 : 1, 1];
  // A backslash before a line break joins two lines.
  if (/[\r\n]/.test(sequence) && sequence[1] !== text[next]) return [2, 0];
  const isAstral = (text.codePointAt(next) ?? 0) > 0xffff && /^\\(?:U|[uN]\{)/.test(sequence);
  return [sequence.length, isAstral ? 2 : 1];
}

/** Text that means the same in every syntax, in quotes or out of them. */
const PLAIN = /^[\p{L}\p{M}\p{N}_.+-]*$/u;

export const isPlainText = (text: string): boolean => PLAIN.test(text);

/** A diagnostic of a value's text, as one of the source. Its fix stays only where it needs no escapes. */
export function placed(found: Diagnostic, place: Placer): Diagnostic {
  const isKept = (change: Fix): boolean => isPlainText(change.text) && lengthOf(place(change)) === lengthOf(change);
  const plain = withChanges(found, (changes) => (changes.every(isKept) ? changes : undefined));
  return withPlaces(plain, (span) => ({ ...span, ...place(span) }));
}

const lengthOf = ({ start, end }: Span): number => end - start;

/** Broken syntax inside a value leaves the text around it sound, so it is only a bad value. */
export function asValueMistake(found: Diagnostic): Diagnostic {
  return found.code === "syntax" ? { ...found, code: "invalid-value" } : found;
}

/** The fix that changes a value's text from `typed` to `meant`, and keeps its quotes. None if that needs escapes. */
export function respelling(node: Value, typed: string, meant: string, source: string | undefined): Fix[] | undefined {
  if (source === undefined) return undefined;
  let [same, sameEnd] = [0, 0];
  while (same < meant.length && typed[same] === meant[same]) same++;
  const left = Math.min(typed.length, meant.length) - same;
  while (sameEnd < left && typed.at(-1 - sameEnd) === meant.at(-1 - sameEnd)) sameEnd++;
  const place = placerOf(node, typed, source);
  const { start, end } = place({ start: 0, end: typed.length });
  if (isPlainText(meant)) return [{ start, end, text: meant }];
  // What the two texts share was written well enough, so only the rest has to be plain.
  const text = meant.slice(same, meant.length - sameEnd);
  const span = place({ start: same, end: typed.length - sameEnd });
  return isPlainText(text) && source.slice(span.start, span.end) === typed.slice(same, typed.length - sameEnd)
    ? [{ ...span, text }]
    : undefined;
}
