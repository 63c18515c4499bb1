import { entryOf, keyless, stringNode, wordNode } from "../../ast/build.js";
import type { Entry, Span, StringNode, WordNode } from "../../ast/nodes.js";
import type { Placer } from "./places.js";

/** Text in double quotes, where a quote mark is written twice, as in CSV and in Docker's `--mount`. */
const QUOTED = /"([^"]*(?:""[^"]*)*)"/y;

/** One piece of a value's text. Its span is in that text. */
interface Part extends Span {
  text: string;
  isQuoted: boolean;
}

/** The part from `start` to the next mark, and where the part after it starts. */
function partAt(text: string, start: number, mark: string): [Part, next: number] {
  const endAfter = (from: number): number => {
    const at = text.indexOf(mark, from);
    return at < 0 ? text.length : at;
  };
  const next = endAfter(start);
  const piece = text.slice(start, next);
  const from = next - piece.trimStart().length;
  QUOTED.lastIndex = from;
  const content = from < next ? QUOTED.exec(text)?.[1] : undefined;
  if (content !== undefined) {
    const end = QUOTED.lastIndex;
    const afterQuotes = endAfter(end);
    const part = { text: content.replaceAll('""', '"'), isQuoted: true, start: from, end };
    if (text.slice(end, afterQuotes).trim() === "") return [part, afterQuotes + mark.length];
  }
  const trimmed = piece.trim();
  return [{ text: trimmed, isQuoted: false, start: from, end: from + trimmed.length }, next + mark.length];
}

const isBlank = ({ text, isQuoted }: Part): boolean => text === "" && !isQuoted;

function nodeOf(part: Part, place: Placer): StringNode | WordNode {
  return (part.isQuoted ? stringNode : wordNode)(part.text, place(part));
}

/** The items of `a, b, "c,d"`. White space as the mark may be of any length. A list's last item may have a mark after it. */
export function itemsOf(
  text: string,
  mark: string,
  isList: boolean,
  place: Placer,
  most = Infinity,
): (StringNode | WordNode)[] {
  const items: (StringNode | WordNode)[] = [];
  for (let at = 0; at <= text.length && text !== "" && items.length <= most; ) {
    const [part, next] = partAt(text, at, mark);
    const holdsPlace = mark.trim() !== "" && (next <= text.length || !isList);
    if (!isBlank(part) || holdsPlace) items.push(nodeOf(part, place));
    at = next;
  }
  return items;
}

/** The entries of `type=bind, src="a,b", "dst=c,d", readonly`. */
export function entriesOf(text: string, mark: string, place: Placer, most = Infinity): Entry[] {
  const entries: Entry[] = [];
  for (let at = 0; at < text.length && entries.length <= most; ) {
    const [part, next] = partAt(text, at, mark);
    const sign = part.text.indexOf("=");
    at = next;
    if (sign <= 0) {
      if (!isBlank(part)) entries.push(keyless(nodeOf(part, place)));
      continue;
    }
    const start = part.start + Number(part.isQuoted);
    const name = part.text.slice(0, sign).trimEnd();
    let value: Part = { ...part, text: part.text.slice(sign + 1), start: start + sign + 1, end: part.end - 1 };
    if (!part.isQuoted) [value, at] = partAt(text, value.start, mark);
    entries.push(entryOf(wordNode(name, place({ start, end: start + name.length })), nodeOf(value, place)));
  }
  return entries;
}

/** A part as `itemsOf` and `entriesOf` read it back. */
export function spellPart(key: string | undefined, text: string, mark: string, wantsQuotes: boolean): string {
  const whole = key === undefined ? text : `${key}=${text}`;
  // The start of a mark at its end could join the mark that follows.
  const holdsMark = (whole + mark).indexOf(mark) < whole.length;
  const isMisread =
    holdsMark || whole === "" || text !== text.trim() || text.startsWith('"') || /^(?:"|\[[^\]]*$)/.test(whole);
  return wantsQuotes || isMisread ? `"${whole.replaceAll('"', '""')}"` : whole;
}
