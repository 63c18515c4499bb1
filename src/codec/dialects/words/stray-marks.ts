import type { Entry } from "../../../ast/nodes.js";
import { errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import type { Field } from "../../plan/plan.js";
import { unquoted } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";
import { between, type Check, chatWording, corrected, type Doubt, wordBefore } from "./doubt.js";

/** A plain word and one mark, as in `general,` or `general"`. After a digit, a quote mark is inches. */
const ENDS_IN_MARK = /^[\p{L}\p{N}_-]+(?:,|(?<=\p{L})["”])$/u;
const IN_APOSTROPHES = /^'[\p{L}\p{N}][^'"\n]*\s[^'"\n]*\S'(?=\s|$)/u;
const LONGEST_QUOTE = 200;

/** `sushi, ramen, pho` for a list of words. One comma may well belong to its word, unless it parts just two words. */
function commasInList(field: Field, entries: readonly Entry[], reader: Reader): Doubt | undefined {
  const items = entries.slice(0, -1).filter(({ key, value }) => !key && /[^,],$/.test(unquoted(value) ?? ""));
  const first = items[0]?.value;
  const isPair = entries.length === 2 && /\p{L}{2}/u.test(unquoted(first) ?? "");
  if (!first || (items.length < 2 && !isPair)) return undefined;
  const found = errorAt(
    "invalid-value",
    first,
    chatWording(reader).markInValue(",", unquoted(first) ?? ""),
    reader.messages.leaveOut(","),
  );
  return { field, found: { ...found, guess: items.map(({ end }) => ({ start: end - 1, end, text: "" })) } };
}

function markIn(field: Field, { key, value }: Entry, isLast: boolean, reader: Reader): Doubt | undefined {
  const { source = "" } = reader;
  const text = unquoted(value) ?? "";
  const [phrase] =
    (text.startsWith("'") && IN_APOSTROPHES.exec(source.slice(value.start, value.start + LONGEST_QUOTE))) || [];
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
  return [commasInList(field, entries, reader), ...inWords].filter((doubt) => doubt !== undefined);
}

/** `title:tea time" …` */
export const unopenedQuote: Check = (loose) => {
  const { previous, text, reader } = loose;
  const word = /["”]/.test(text.text) ? wordBefore(loose) : undefined;
  const [words] = (word !== undefined && /^[^"“”„\n]{0,100}[^\s\d"“”„]["”](?=\s|$)/.exec(text.text)) || [];
  if (!previous || words === undefined || /["“”„]/.test(word ?? "")) return undefined;
  const { start } = previous.entry.value;
  const [mark, end] = [words.slice(-1), text.start + words.length];
  const opening = mark === '"' ? mark : "“";
  const found = errorAt(
    "syntax",
    { start: end - 1, end },
    chatWording(reader).quoteNeverOpened(mark),
    reader.messages.didYouMean(`${opening}${word} ${words}`),
  );
  return { field: previous.field, found: withGuess(found, { start, end: start }, opening) };
};

/** `note:first try`, where no field can take `try`. */
export const unquotedValue: Check = (loose) => {
  const { previous, text, isLeftover, reader } = loose;
  const word = isLeftover && previous?.entry.key ? wordBefore(loose) : undefined;
  if (!previous || word === undefined || /["“”„\\]/.test(word + text.text)) return undefined;
  const meant = `"${`${word} ${text.text}`.replace(/^'(.*)'$/s, "$1")}"`;
  const message = chatWording(reader).valueNeedsQuotes(previous.field.key);
  const found = errorAt("unexpected-argument", text, message, reader.messages.didYouMean(meant));
  return { field: previous.field, found: withGuess(found, between(previous.entry.value, text), meant) };
};
