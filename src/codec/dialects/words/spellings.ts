import { wordNode } from "../../../ast/build.js";
import type { Entry, Span, WordNode } from "../../../ast/nodes.js";
import { withoutLookAlikes } from "../../../diagnostics/look-alikes.js";
import { itemOf, takesAnyWord, wouldTake } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf, isPacked } from "../../schema/shape.js";

/** Every word that has another spelling matches this, and few others do. */
const UNUSUAL = /[^ -~]|[,`]|[.;:!?)]$|^<[a-z]{2}/i;

/** Braille and Hangul blanks, which people add to get a repeated message past a filter. */
export const BLANKS = /^[\s\u2800\u3164]+$/;

const LINK = /^<([a-z][a-z\d+.-]+:[^\s<>|]+)(?:\|[^<>]*)?>$|^\[[^[\]]*\]\(<?([^\s<>]+?)>?\)$/i;
/** A comma parts thousands for certain if there are two of them or a point follows, or if the field has no decimals. */
export const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const MAY_BE_DECIMAL = /^[^,.]*,\d{3}$/;

/** The word without what a keyboard, a client or a sentence has added to it. */
function plainly(text: string, schema: AnySchema): string[] {
  const narrow = withoutLookAlikes(text.replace(/[\u2800\u3164]{1,8}$/, ""));
  const word = narrow.replace(/[,.;:!?、]{1,3}$/, "").replace(/^(`{1,2}) ?([^`]+?) ?\1$/, "$2");
  const [, angled, labelled] = LINK.exec(word) ?? [];
  // Slack sends `&` as an entity, in links too.
  const url = angled?.replaceAll("&amp;", "&") ?? labelled;
  const isAmbiguous = MAY_BE_DECIMAL.test(word) && baseShape(schema).kind !== "integer";
  // In a list, `100,200` may be two items.
  const number =
    THOUSANDS.test(word) && !isAmbiguous && formOf(schema) !== "list" ? word.replaceAll(",", "") : undefined;
  return [...new Set([narrow, word, url ?? word, number ?? word])].filter((other) => other !== text && other !== "");
}

/** The spelling in which a field takes a word that it refuses as it stands: `12` for `１２`, `1000` for `1,000`. */
export function otherSpelling(schema: AnySchema, text: string, span: Span, reader: Reader): string | undefined {
  return plainly(text, schema).find((other) => wouldTake(schema, other, span, reader));
}

/** The items of `<@1>,<@2>`. Numbers whose commas may part thousands are left alone. */
function itemsOf(schema: AnySchema, { text, start }: Span & { text: string }, reader: Reader): WordNode[] | undefined {
  if (formOf(schema) !== "list" || /\d,\d{3}(?!\d)/.test(text) || baseShape(itemOf(schema)).kind === "float")
    return undefined;
  const items = Array.from(text.matchAll(/[^,，、]+/g), ({ 0: item, index }) =>
    wordNode(item, { start: start + index, end: start + index + item.length }),
  );
  return items.length > 1 && items.every((item) => wouldTake(schema, item.text, item, reader)) ? items : undefined;
}

/**
 * The entries that an entry stands for, if its field refuses the word as it is but takes it in another spelling. Only
 * words that would be an error get here, so no text that could be read before changes its meaning.
 */
export function respelt(schema: AnySchema, entry: Entry, reader: Reader): Entry[] | undefined {
  const { value } = entry;
  if ((value.kind !== "word" && value.kind !== "number") || !UNUSUAL.test(value.text) || takesAnyWord(schema))
    return undefined;
  // A packed value has its own rules for commas.
  if (isPacked(schema) || isPacked(itemOf(schema))) return undefined;
  if (wouldTake(schema, value.text, value, reader)) return undefined;
  const other = BLANKS.test(value.text) ? "" : otherSpelling(schema, value.text, value, reader);
  const words = other === undefined ? itemsOf(schema, value, reader) : [wordNode(other, value)];
  return words?.map((word) => ({ ...entry, value: word }));
}
