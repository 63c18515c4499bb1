// How well some words suit a field. Dealing by kind, blame and the doubts about free text all go by this one measure.
import { wordNode } from "../../../ast/build.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { changesOf, type Diagnostic, isError } from "../../../diagnostics/diagnostic.js";
import { spliced } from "../../../diagnostics/fixes.js";
import { withoutLookAlikes } from "../../../diagnostics/look-alikes.js";
import { isSlipOf } from "../../../diagnostics/slips.js";
import { mayHoldComma, withoutThousands } from "../../read/commas.js";
import { isOfKind, itemOf, kindsOf, unquoted, type Wordy, wouldTake } from "../../read/kinds.js";
import { joined } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, isPacked } from "../../schema/shape.js";
import { chatWording } from "./doubt.js";
import { wordsIn } from "./runs.js";

export interface Fit {
  /** How many words fit, and those words as one. */
  count: number;
  typed: Value;
  /** What to give the field. */
  values: [Value, ...Value[]];
  /** Set where it would refuse them in any spelling, as it would `10 mintues` or `10`. */
  isRefused?: boolean;
  /** The words as they should be, or else help on how to write them. */
  meant?: string | undefined;
  help?: string | undefined;
}

const CLOSING_MARKS = /[,.;:!?…、。，：；！？\u2800\u3164]{1,8}$/;
/** Brackets, Markdown's emphasis, code and spoilers, the marks that open a Spanish sentence, and those for "about". */
const WRAPPED = /^(?:([([（])([^()]+)[)\]）]|(([*_~`|])\4{0,2} ?)(.+?) ?\4{1,3}|([¡¿~≈]+)(.+))$/d;

/** A value without the punctuation that a sentence has put around it. This is the same for every kind. */
export function withoutPunctuation(node: Value): WordNode {
  const text = (unquoted(node) ?? "").replace(CLOSING_MARKS, "");
  const groups = WRAPPED.exec(text)?.indices;
  const [from, to] = groups?.[2] ?? groups?.[5] ?? groups?.[7] ?? [0, text.length];
  const cut = (unquoted(node) ?? "").length - to;
  return wordNode(text.slice(from, to), { start: node.start + from, end: node.end - cut });
}

const LINK = /^<([a-z][a-z\d+.-]+:[^\s<>|]+)(?:\|[^<>]*)?>$|^\[[^[\]]*\]\(<?([^\s<>]+?)>?\)$/i;

/** The text, and what it is without what a keyboard, a client or a sentence has added to it. */
function spellingsOf(node: Value, schema: AnySchema, { settings }: Reader): Set<string> {
  const text = unquoted(node) ?? "";
  if (/^[a-z\d ]*$/i.test(text)) return new Set([text]);
  const word = withoutLookAlikes(withoutPunctuation(node).text);
  const [, angled, labelled] = LINK.exec(word) ?? [];
  // Slack sends `&` as an entity, in links too.
  const url = angled?.replaceAll("&amp;", "&") ?? labelled;
  // Where the locale is known, it says what a comma is.
  const digits = settings.locale === undefined ? withoutThousands(word, schema) : word;
  return new Set([text, withoutLookAlikes(text), word, url ?? word, digits]);
}

/**
 * The values that words stand for, in the first spelling that their field takes: `12` for `１２` or `12!`, and two items
 * for `<@1>,<@2>`. A packed value has its own rules for commas, and a number's may part thousands.
 */
function respelt(schema: AnySchema, node: Value, reader: Reader): Value[] {
  const item = itemOf(schema);
  if (unquoted(node) === undefined || isPacked(schema) || isPacked(item))
    return isOfKind(schema, node, reader) ? [node] : [];
  const takes = (text: string): boolean => text !== "" && wouldTake(schema, text, node, reader);
  const spelling = [...spellingsOf(node, schema, reader)].find(takes);
  if (spelling !== undefined) return [wordNode(spelling, node)];
  const bare = withoutPunctuation(node);
  if (item === schema || mayHoldComma(bare.text, item)) return [];
  const items = wordsIn(bare, Number.POSITIVE_INFINITY, /[^,，、]+/g);
  return items.every((each) => takes(each.text)) ? items : [];
}

/**
 * Where another word may start with no space before it: after a mention, after a short quantity at a mark, or after one
 * in a script without spaces. Hiragana would go on with the sentence.
 */
const JOINT =
  /(?<=>)(?=[^<])|(?<=^\d{1,3} ?\p{L}{1,12})(?=[^\p{L}\p{N}\s])|(?<=^\d{1,3}\p{Lo}{1,3})(?=\p{Lo})(?!\p{sc=Hira})/gu;

/** The value that a word starts with, and the text that is stuck to it: `<@1>` and `spam`. */
export function stuckText(schema: AnySchema, node: Value, reader: Reader): [value: string, rest: string] | undefined {
  const text = unquoted(node) ?? "";
  if (!/^\d|>/.test(text)) return undefined;
  const joints = Array.from(text.slice(0, 80).matchAll(JOINT), ({ index }) => index);
  const at = joints.findLast(
    (joint) => !text.includes(" ", joint) && wouldTake(schema, text.slice(0, joint), node, reader),
  );
  return at === undefined ? undefined : [text.slice(0, at), text.slice(at).replace(/^[-,;:/、]/, "")];
}

function refusalOf({ codec }: AnySchema, node: Value, reader: Reader): Diagnostic | undefined {
  const mark = reader.found.length;
  codec.read(node, reader);
  return reader.retract(mark).find(isError);
}

/** The choice that a word is, but for its letter case or a slip. An enum itself corrects any word that is a little like one. */
function choiceMeant(schema: AnySchema, word: string): string | undefined {
  const shapes = kindsOf(schema).map(baseShape);
  const choices = shapes.flatMap((shape) => (shape.kind === "enum" ? shape.members : []));
  const slips = choices.map(({ spelling }) => spelling).filter((spelling) => isSlipOf(word, spelling));
  return slips.find((spelling) => spelling.toLowerCase() === word.toLowerCase()) ?? slips[0];
}

/** The correction of words that a field refuses. A word of letters alone is near nothing but a choice. */
function correction(schema: AnySchema, word: WordNode, reader: Reader): string | undefined {
  for (const kind of /[\d ]/.test(word.text) ? kindsOf(schema) : []) {
    const changes = baseShape(kind).kind === "enum" ? undefined : changesOf(refusalOf(kind, word, reader) ?? {});
    if (changes) return spliced(reader.source?.slice(0, word.end) ?? "", changes).slice(word.start);
  }
  return choiceMeant(schema, word.text);
}

/** What an attempt at each kind looks like, as against prose that starts with a digit: `3rd`, `2fa`, `18+`, `2.6.1`. */
const NUMBER = /^[-+]?\d{1,30}(?:[.,]\d{1,3})?[kmx]?$/i;
const ATTEMPTS: Readonly<Record<string, RegExp>> = {
  duration: /^\d{1,3}(?:[.,]\d|:\d\d)?$|^\d[\d.,]{0,30}(?:(?!st\b)[smhdwy][a-z]{0,2}\d{0,4}){1,4}$/i,
  date: /^\d{1,4}[-./]\d/,
  integer: NUMBER,
  float: NUMBER,
  custom: /^<[@#][^>]*$|^\d{15,}$/,
};

/** Help for a word that only looks like an attempt at a field's kind. */
function helpForAttempt(schema: AnySchema, word: WordNode, reader: Reader): string | undefined {
  // A name that was typed out, and not picked from the client's list, is no mention of a user. Nor is a role.
  const [sign] = /^[@#](?=\p{L})|(?<=^<)@(?=&)/u.exec(word.text) ?? [];
  if (sign && wouldTake(schema, `<${sign}1>`, word, reader)) return chatWording(reader).pickFromList;
  const kind = kindsOf(schema).find((each) => ATTEMPTS[baseShape(each).kind]?.test(word.text));
  return kind && (refusalOf(kind, word, reader)?.help ?? reader.messages.quoteToKeep);
}

/** Most words start with a letter or are markup. No respelling changes that, so a kind can tell at a glance. */
export function mayComeNear(schema: AnySchema, word: string, { settings }: Reader): boolean {
  if (!/^[\p{L}<]/u.test(word)) return true;
  const shapes = kindsOf(schema).map(baseShape);
  if (word.startsWith("<")) return shapes.some(({ numeric }) => !numeric);
  return shapes.some((shape) => (shape as Wordy).mayStart?.(word, settings) ?? true);
}

/** The most words at the start of these that the field can read, or else the most that come near. */
export function fitOf(schema: AnySchema, words: readonly Value[], reader: Reader, fewest = 1): Fit | undefined {
  if (!mayComeNear(schema, unquoted(words[0]) ?? "", reader)) return undefined;
  const runs = words.map((word, at) => ({ count: at + 1, typed: at === 0 ? word : joined(words.slice(0, at + 1)) }));
  const longestFirst = runs.slice(fewest - 1).reverse();
  for (const { count, typed } of longestFirst) {
    const [first, ...others] = respelt(schema, typed, reader);
    const text = [first, ...others].map(unquoted).join(" ");
    if (first) return { count, typed, values: [first, ...others], meant: choiceMeant(schema, text) ?? text };
  }
  for (const { count, typed } of longestFirst) {
    const word = withoutPunctuation(typed);
    const stuck = stuckText(schema, typed, reader)?.join(" ").trimEnd();
    const meant = stuck ?? correction(schema, word, reader);
    const help = count === 1 && word.start === typed.start ? helpForAttempt(schema, word, reader) : undefined;
    if (meant ?? help) return { count, typed, values: [stuck ? typed : word], isRefused: true, meant, help };
  }
  return undefined;
}
