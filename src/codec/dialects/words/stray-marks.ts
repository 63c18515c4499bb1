// A field of text takes one word with whatever marks it has, so a comma or a lost quote mark goes unnoticed there.
import type { Entry } from "../../../ast/nodes.js";
import { errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import type { Field } from "../../plan/plan.js";
import { takesAnyWord, unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";
import { type Check, chatWording, corrected, type Doubt } from "./doubt.js";
import { straysIn } from "./stray-keys.js";

/** A plain word and one mark, as in `general,` or `general"`. After a digit, a quote mark is inches. */
const ENDS_IN_MARK = /^[\p{L}\p{N}_-]+(?:,|(?<=\p{L})["”])$/u;
const IN_APOSTROPHES = /^'[\p{L}\p{N}][^'"\n]*\s[^'"\n]*\S'(?=\s|$)/u;
const LONGEST_QUOTE = 200;

/** `sushi, ramen, pho` or `yes / no` for a list of words. One comma may well belong to its word, unless it parts just two. */
function marksInList(field: Field, entries: readonly Entry[], reader: Reader): Doubt | undefined {
  const texts = entries.map(({ key, value }) => (key ? "" : (unquoted(value) ?? "")));
  const [, parting] = /^\p{L}{2,}(?: ([/|]) \p{L}{2,})+$/u.exec(texts.join(" ")) ?? [];
  const items = entries.slice(0, -1).filter((_, at) => (parting ? /^[/|]$/ : /[^,],$/).test(texts[at] ?? ""));
  const first = items[0]?.value;
  const isPair = entries.length === 2 && /\p{L}{2}/u.test(unquoted(first) ?? "");
  if (!first || (items.length < 2 && !isPair && !parting)) return undefined;
  const [mark, whole] = parting ? [parting, field.key] : [",", unquoted(first) ?? ""];
  const found = errorAt(
    "invalid-value",
    first,
    chatWording(reader).markInValue(mark, whole),
    reader.messages.leaveOut(mark),
  );
  const guess = items.map(({ end }) => ({ start: end - (parting ? " /" : ",").length, end, text: "" }));
  return { field, found: { ...found, guess } };
}

function markIn(field: Field, { key, value }: Entry, isLast: boolean, reader: Reader): Doubt | undefined {
  const text = unquoted(value) ?? "";
  const [phrase] = IN_APOSTROPHES.exec(reader.source?.slice(value.start, value.start + LONGEST_QUOTE) ?? "") ?? [];
  if (phrase !== undefined) {
    const span = { start: value.start, end: value.start + phrase.length };
    return corrected(field, span, chatWording(reader).apostrophesAsQuotes, `"${phrase.slice(1, -1)}"`, reader);
  }
  // A list of words may be of words with commas, and so may the last word of a message.
  const mayBeMeant = text.endsWith(",") && (isLast || (!key && formOf(field.schema) === "list"));
  if (mayBeMeant || !ENDS_IN_MARK.test(text)) return undefined;
  return corrected(field, value, chatWording(reader).markInValue(text.slice(-1), text), text.slice(0, -1), reader);
}

/** The commas and quote marks that a field of text has taken as part of its words. The message stops at `end`. */
export function strayMarks(field: Field, entries: readonly Entry[], end: number, reader: Reader): Doubt[] {
  const inWords = entries.map((entry) => markIn(field, entry, entry.end === end, reader));
  return [marksInList(field, entries, reader), ...inWords].filter((doubt) => doubt !== undefined);
}

/**
 * A value that lacks its quotes seems to go on: up to a closing quote mark, as in `title:tea time"`, or, after its key,
 * up to the next key or to the end of words that no field can take.
 */
export const unquotedValue: Check = (loose) => {
  const { previous, text, isLeftover, reader } = loose;
  const word = previous && takesAnyWord(previous.field.schema) ? unquoted(previous.entry.value) : undefined;
  if (!previous || word === undefined || /["“”„\\]/.test(word)) return undefined;
  const { field, entry } = previous;
  const [closed, mark] = /^[^"“”„\n]{0,100}[^\s\d"“”„](["”])(?=\s|$)/.exec(text.text) ?? [];
  const next = entry.key && straysIn(loose).find(({ isProper }) => isProper);
  const stop = next ? next.start - text.start : entry.key && isLeftover ? text.text.length : 0;
  const rest = closed?.slice(0, -1) ?? text.text.slice(0, stop).trimEnd();
  if (rest === "" || /["“”„\\]/.test(rest)) return undefined;

  const end = text.start + (closed ?? rest).length;
  const meant = `"${`${word} ${rest}`.replace(/^'(.*)'$/s, "$1")}"`;
  const { quoteNeverOpened, valueNeedsQuotes } = chatWording(reader);
  const help = reader.messages.didYouMean(meant);
  const found = mark
    ? errorAt("syntax", { start: end - 1, end }, quoteNeverOpened(mark), help)
    : errorAt("unexpected-argument", { start: text.start, end }, valueNeedsQuotes(field.key), help);
  return { field, found: withGuess(found, { start: entry.value.start, end }, meant) };
};
