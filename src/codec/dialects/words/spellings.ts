import { wordNode } from "../../../ast/build.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { withoutLookAlikes } from "../../../diagnostics/look-alikes.js";
import { itemOf, unquoted, wouldTake } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf, isPacked } from "../../schema/shape.js";

/** Braille and Hangul blanks, which people add to get a repeated message past a filter. */
export const BLANKS = /^[\s\u2800\u3164]+$/;

const CLOSING_MARKS = /[,.;:!?…、。，：；！？\u2800\u3164]{1,8}$/;
/** Brackets, Markdown's emphasis and code, and the marks that open a Spanish sentence. */
const WRAPPED = /^(?:(\(|（)(.+)[)）]|(([*_~`])\4{0,2} ?)(.+?) ?\4{1,3}|([¡¿]+)(.+))$/d;

/** A value without the punctuation that a sentence has put around it. This is the same for every kind. */
export function withoutPunctuation(node: Value): WordNode {
  const text = (unquoted(node) ?? "").replace(CLOSING_MARKS, "");
  const groups = WRAPPED.exec(text)?.indices;
  const [from, to] = groups?.[2] ?? groups?.[5] ?? groups?.[7] ?? [0, text.length];
  const cut = (unquoted(node) ?? "").length - to;
  return wordNode(text.slice(from, to), { start: node.start + from, end: node.end - cut });
}

const LINK = /^<([a-z][a-z\d+.-]+:[^\s<>|]+)(?:\|[^<>]*)?>$|^\[[^[\]]*\]\(<?([^\s<>]+?)>?\)$/i;
/** A comma parts thousands for certain if there are two of them or a point follows, or if the field has no decimals. */
export const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const MAY_BE_DECIMAL = /^[^,.]*,\d{3}$/;

/** The text, and what it is without what a keyboard, a client or a sentence has added to it. */
function spellingsOf(node: Value, schema: AnySchema, { settings }: Reader): Set<string> {
  const text = unquoted(node) ?? "";
  const word = withoutLookAlikes(withoutPunctuation(node).text);
  const [, angled, labelled] = LINK.exec(word) ?? [];
  // Slack sends `&` as an entity, in links too.
  const url = angled?.replaceAll("&amp;", "&") ?? labelled;
  // In a list, `100,200` may be two items. Where the locale is known, it says what a comma is.
  const isAmbiguous = formOf(schema) === "list" || (MAY_BE_DECIMAL.test(word) && baseShape(schema).kind !== "integer");
  const isGrouped = THOUSANDS.test(word) && !isAmbiguous && settings.locale === undefined;
  return new Set([text, withoutLookAlikes(text), word, url ?? word, isGrouped ? word.replaceAll(",", "") : word]);
}

/** The items of `<@1>,<@2>`. Numbers whose commas may part thousands are left alone. */
function itemsOf(schema: AnySchema, { text, start }: WordNode, reader: Reader): WordNode[] | undefined {
  if (formOf(schema) !== "list" || /\d,\d{3}(?!\d)/.test(text) || baseShape(itemOf(schema)).kind === "float")
    return undefined;
  const items = Array.from(text.matchAll(/[^,，、]+/g), ({ 0: item, index }) =>
    wordNode(item, { start: start + index, end: start + index + item.length }),
  );
  return items.length > 1 && items.every((item) => wouldTake(schema, item.text, item, reader)) ? items : undefined;
}

/** The values that unquoted words stand for, in the first spelling that their field takes: `12` for `１２` or `12!`. */
export function respelt(schema: AnySchema, node: Value, reader: Reader): WordNode[] | undefined {
  // A packed value has its own rules for commas.
  if (unquoted(node) === undefined || isPacked(schema) || isPacked(itemOf(schema))) return undefined;
  for (const text of spellingsOf(node, schema, reader)) {
    if (text !== "" && wouldTake(schema, text, node, reader)) return [wordNode(text, node)];
  }
  return itemsOf(schema, withoutPunctuation(node), reader);
}
