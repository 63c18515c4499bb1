// How well some words suit a field. Dealing by kind, blame and the doubts about free text all go by this one measure.
import { wordNode } from "../../../ast/build.js";
import type { Value, WordNode } from "../../../ast/nodes.js";
import { changesOf, type Diagnostic, errorAt, isError } from "../../../diagnostics/diagnostic.js";
import { isSlipOf } from "../../../diagnostics/slips.js";
import { isOfKind, kindsOf, unquoted, wouldTake } from "../../read/kinds.js";
import { joined } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape } from "../../schema/shape.js";
import { chatWording } from "./doubt.js";
import { respelt, withoutPunctuation } from "./spellings.js";

export interface Fit {
  /**
   * The field takes the words as they are, or in another spelling. Or it refuses them, but can correct them, as it can
   * `10 mintues`. Or they only look like an attempt at its kind, as `10` is at a duration.
   */
  grade: "exact" | "respelt" | "near" | "attempt";
  /** How many words fit, and those words as one. */
  count: number;
  typed: Value;
  /** What to give the field. */
  values: Value[];
  /** What the field says of words that it refuses. */
  refusal?: Diagnostic | undefined;
}

/** What an attempt at each kind looks like, as against prose that starts with a digit: `3rd`, `2fa`, `18+`, `2.6.1`. */
const NUMBER = /^[-+]?\d{1,30}(?:[.,]\d{1,3})?[kmx]?$/i;
const ATTEMPTS: Readonly<Record<string, RegExp>> = {
  duration: /^\d{1,3}(?:[.,]\d|:\d\d)?$|^\d[\d.,]{0,30}(?:(?!st\b)[smhdwy][a-z]{0,2}\d{0,4}){1,4}$/i,
  date: /^\d{1,4}[-./]\d/,
  integer: NUMBER,
  float: NUMBER,
  custom: /^<[@#][^>]*$/,
};

function refusalOf({ codec }: AnySchema, node: Value, reader: Reader): Diagnostic | undefined {
  const mark = reader.found.length;
  codec.read(node, reader);
  return reader.retract(mark).find(isError);
}

/** The choice that a word is, but for its letter case or a slip. An enum itself corrects any word that is a little like one. */
export function choiceMeant(schema: AnySchema, word: string): string | undefined {
  const choices = kindsOf(schema)
    .map(baseShape)
    .flatMap((shape) => (shape.kind === "enum" ? shape.members : []));
  return choices.find(({ spelling }) => isSlipOf(word, spelling))?.spelling;
}

/**
 * Where another word may start with no space before it: after a mention, after a short quantity and a mark, or after one
 * in a script without spaces. Hiragana would go on with the sentence.
 */
const JOINT =
  /(?<=>)(?=[^<])|(?<=^\d{1,3}\p{L}\S{0,12}[,;:、])(?=\p{L})|(?<=^\d{1,3}\p{Lo}{1,3})(?=\p{Lo})(?!\p{sc=Hira})/gu;
const LONGEST_VALUE = 200;

/** The mistake of a value with text stuck to it, as in `<@1>spam`. */
export function stuckText(schema: AnySchema, node: Value, reader: Reader): Diagnostic | undefined {
  const text = unquoted(node) ?? "";
  const joints = Array.from(text.slice(0, LONGEST_VALUE).matchAll(JOINT), ({ index }) => index).slice(0, 4);
  const valueBefore = (at: number): string => withoutPunctuation(wordNode(text.slice(0, at))).text;
  const at = joints.findLast((joint) => wouldTake(schema, valueBefore(joint), node, reader));
  if (at === undefined) return undefined;
  const meant = `${valueBefore(at)} ${text.slice(at).replace(/^[,;:]/, "")}`.trimEnd();
  const message = chatWording(reader).stuckToMarkup(text.slice(at));
  const found = errorAt("invalid-value", node, message, reader.messages.didYouMean(meant));
  return { ...found, guess: [{ start: node.start, end: node.end, text: meant }] };
}

/** The error for words that a field refuses but can correct. A word of letters alone is near nothing but a choice. */
function nearMiss(schema: AnySchema, word: WordNode, reader: Reader): Diagnostic | undefined {
  for (const kind of kindsOf(schema)) {
    const mayBeNear = baseShape(kind).kind === "enum" ? choiceMeant(kind, word.text) : /[\d ]/.test(word.text);
    const found = mayBeNear ? refusalOf(kind, word, reader) : undefined;
    if (found && changesOf(found)) return found;
  }
  return undefined;
}

function attemptAt(schema: AnySchema, word: WordNode, reader: Reader): Diagnostic | undefined {
  // A name that was typed out, and not picked from the client's list, is no mention.
  if (/^[@#]\p{L}/u.test(word.text) && wouldTake(schema, `<${word.text.charAt(0)}1>`, word, reader))
    return errorAt("invalid-value", word, "", chatWording(reader).pickFromList);
  const kind = kindsOf(schema).find((each) => ATTEMPTS[baseShape(each).kind]?.test(word.text));
  return kind && refusalOf(kind, word, reader);
}

/** The most words at the start of these that the field can read, or else the most that it can correct. */
export function fitOf(schema: AnySchema, words: readonly Value[], reader: Reader, fewest = 1): Fit | undefined {
  const runs = words.map((word, at) => ({ count: at + 1, typed: at === 0 ? word : joined(words.slice(0, at + 1)) }));
  const longestFirst = runs.slice(fewest - 1).reverse();
  for (const run of longestFirst) {
    if (isOfKind(schema, run.typed, reader)) return { ...run, grade: "exact", values: [run.typed] };
    const values = respelt(schema, run.typed, reader);
    if (values) return { ...run, grade: "respelt", values };
  }
  for (const run of longestFirst) {
    const word = withoutPunctuation(run.typed);
    const stuck = stuckText(schema, run.typed, reader);
    const near = stuck ?? nearMiss(schema, word, reader);
    const refusal =
      near ?? (run.count === 1 && word.start === run.typed.start ? attemptAt(schema, word, reader) : undefined);
    if (refusal) return { ...run, grade: near ? "near" : "attempt", values: [stuck ? run.typed : word], refusal };
  }
  return undefined;
}
