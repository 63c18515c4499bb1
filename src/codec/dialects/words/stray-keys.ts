// A named argument counts only before free text and after it, and only with its sign. Any other has landed in the text.
import { wordNode } from "../../../ast/build.js";
import { memoized } from "../../../ast/memo.js";
import type { Span } from "../../../ast/nodes.js";
import { errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import { literally } from "../../../diagnostics/escape.js";
import { foldName } from "../../../diagnostics/suggest.js";
import { type KeyInfo, keysOf } from "../../plan/keys.js";
import { type Field, mayBeAbsent, type Plan } from "../../plan/plan.js";
import { takesAnyWord } from "../../read/kinds.js";
import { boolOf } from "../../scalars/bool.js";
import { isConstant } from "../../schema/copy.js";
import { baseShape, formOf, hasParts } from "../../schema/shape.js";
import { between, type Check, chatWording, corrected, type Doubt, isAmong, type Loose } from "./doubt.js";
import { fitOf } from "./fit.js";
import { cut, runsOf, wordsIn } from "./runs.js";

/** A long text is looked at only so far from its ends. */
const REACH = 200;
const QUOTATION = '"[^"]*"|“[^“”]*”';

/** The keys by their folded names, and a pattern for one with what stands around it. It steps over quotations and code. */
const keysIn = memoized((plan: Plan) => {
  const keys = plan.isTuple ? [] : keysOf(plan).filter(({ schema }) => !hasParts(schema));
  const byName = new Map(keys.flatMap((info) => [info.key, ...info.aliases].map((name) => [foldName(name), info])));
  const names = [...byName.keys()].filter((name) => name !== "").sort((a, b) => b.length - a.length);
  const any = names.map((name) => Array.from(name, literally).join("[-_]?")).join("|") || "(?!)";
  const head = String.raw`(--|[-—–])?(${any})(\s?[:=：＝]{1,2}\s?|\s|)(?=(${QUOTATION}|\S*))`;
  return { byName, pattern: new RegExp(`\`[^\`]*\`|(?<!\\S)(?:${QUOTATION}|${head})`, "gi") };
});

/** A key in the text with a value that suits it, and how that is rightly spelt. */
interface Stray extends Span, KeyInfo {
  field: Field;
  dashes: string;
  sign: string;
  value: string;
  meant: string;
  /** Whether its dashes or its sign are as they should be. */
  isProper: boolean;
}

function strayAt(match: RegExpExecArray, { plan, given, text, reader }: Loose): Stray | undefined {
  const { 0: head, 1: dashes = "", 2: name = "", 3: sign = "", 4: value = "", index } = match;
  const info = keysIn(plan).byName.get(foldName(name));
  const field = plan.fields.find(({ property }) => property === info?.path[0]);
  if (!info || !field) return undefined;
  const { key, schema } = info;
  const [start, from] = [text.start + index, text.start + index + head.length];
  const stray = { ...info, field, dashes, sign, value, start };
  if (schema.meta.rest) return value && sign ? { ...stray, end: from, meant: "", isProper: false } : undefined;
  if (given[field.index] !== undefined && formOf(schema) !== "list" && field.schema === schema) return undefined;

  const marks = sign === "" ? value : "";
  if (schema.meta.flag && sign.trim() === "" && /^\p{P}*$/u.test(marks) && (dashes || name === text.text)) {
    const end = from - sign.length + marks.length;
    return { ...stray, end, meant: `--${key}`, isProper: /^(?:--|[—–])$/.test(dashes) && marks === "" };
  }
  const isQuoted = /^["“].*["”]$/s.test(value);
  const rest = cut(text, from);
  const inQuotes = wordNode(value.slice(1, -1), { start: from, end: from + value.length });
  const words = isQuoted ? [inQuotes] : wordsIn(rest, runsOf(schema)?.most ?? 1);
  const fit = /[\p{L}\p{N}]/u.test(value) ? fitOf(schema, words, reader) : undefined;
  if (!fit || fit.isRefused) return undefined;
  const meant = `${key}:${isQuoted ? value : fit.count > 1 ? `"${fit.meant}"` : fit.meant}`;
  return { ...stray, end: fit.typed.end, meant, isProper: /^[:=]\s?$/.test(sign) || dashes.length === 2 };
}

export function straysIn(loose: Loose): Stray[] {
  const { pattern } = keysIn(loose.plan);
  // Most text has no key, and `matchAll` would copy the pattern to find that out.
  if (loose.text.text.search(pattern) < 0) return [];
  const isNear = ({ index }: RegExpExecArray): boolean => index < REACH || index > loose.text.text.length - REACH;
  return [...loose.text.text.matchAll(pattern)].filter(isNear).flatMap((match) => strayAt(match, loose) ?? []);
}

/** Many keys are ordinary words, as in `channel your anger`, so one without a mark needs a value that stands out. */
function standsOut(stray: Stray, { given, text }: Loose, hasSequel: boolean): boolean {
  const { schema, field, value, sign, start, end } = stray;
  const { kind } = baseShape(schema);
  const { defaultValue, positional } = schema.meta;
  if (!takesAnyWord(schema) && kind !== "bool" && kind !== "char")
    return start === text.start || (end === text.end && sign !== "" && kind !== "enum");
  const isDefault = defaultValue !== undefined && isConstant(defaultValue) && defaultValue() === value;
  const isLacking = given[field.index] === undefined && !mayBeAbsent(field.schema);
  const isName = /^(?:["“]|[#@]\p{L}|<[#@])|[\p{L}\d]_[\p{L}\d]/u.test(value);
  return start === text.start && !positional && (value === "" || isDefault || isLacking || isName || hasSequel);
}

function doubtOf(stray: Stray, loose: Loose, hasSequel: boolean): Doubt | undefined {
  const { field, key, schema, meant, isProper } = stray;
  const { text, isLeftover, reader } = loose;
  const words = chatWording(reader);
  const after = cut(text, stray.end).text;
  const [isFirst, hasMark] = [stray.start === text.start, (stray.dashes + stray.sign).trim() !== ""];
  if (schema.meta.rest) {
    const found = errorAt("invalid-value", stray, words.keyOfFreeText(key), reader.messages.quoteToKeep);
    return isFirst && hasMark ? { field, found: withGuess(found, stray, "") } : undefined;
  }
  // In `he wrote days:7 again` a key is text. It is in doubt only where no real word follows it.
  const withoutEmoji = after.slice(0, REACH).replace(/<a?:\w+:\d+>|:[\w+-]+:/g, "");
  const further = withoutEmoji.match(/[\p{L}\p{N}]+/gu) ?? [];
  const isAtEdge = isFirst || further.every((word) => isAmong(word, words.fillerWords));
  if (!isAtEdge || !(hasMark || isLeftover || standsOut(stray, loose, hasSequel))) return undefined;
  if (isFirst || after === "" || !isProper) {
    const message = (meant.startsWith("--") ? words.flagNeedsDashes : words.keyLacksSign)(key);
    const typed = cut(text, stray.start, stray.end).text;
    return corrected(field, stray, isProper ? words.keyInsideText(typed) : message, meant, reader);
  }
  const found = errorAt("unknown-field", stray, words.keyInsideText(meant), words.moveOutOfText);
  return { field, found: withGuess(found, between(stray, text), `${after} ${meant}`.trimStart()) };
}

/** `days 7 spam`, `-silent spam`, `spam days:7 😀` or `reason: spam`. */
export const strayKey: Check = (loose) => {
  const strays = straysIn(loose);
  const hasSequel = strays.some(({ isProper }) => isProper);
  return strays.map((stray) => doubtOf(stray, loose, hasSequel)).find((doubt) => doubt !== undefined);
};

/** `--silent false` */
export const valueAfterFlag: Check = ({ previous, text, word, reader }) => {
  if (previous?.entry.value.kind !== "bool" || !previous.field.schema.meta.flag) return undefined;
  // `no` and `on` also start sentences.
  const isAlone = text.text === word.text && !/\d/.test(word.text);
  if (isAlone ? boolOf(word.text, reader.messages) === undefined : !/^(?:true|false)$/i.test(word.text))
    return undefined;
  const { field, entry } = previous;
  const message = chatWording(reader).flagTakesNoWord(reader.source?.slice(entry.start, entry.end) ?? "", word.text);
  return corrected(field, between(entry, word), message, `${field.key}:${word.text}`, reader);
};
