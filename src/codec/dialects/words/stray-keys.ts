import { wordNode } from "../../../ast/build.js";
import { memoized } from "../../../ast/memo.js";
import type { Span, Value } from "../../../ast/nodes.js";
import { errorAt, withGuess } from "../../../diagnostics/diagnostic.js";
import { literally } from "../../../diagnostics/escape.js";
import { foldName } from "../../../diagnostics/suggest.js";
import { keysOf } from "../../plan/keys.js";
import { type Field, mayBeAbsent, type Plan } from "../../plan/plan.js";
import { takesAnyWord, unquoted, wouldTake } from "../../read/kinds.js";
import { boolOf } from "../../scalars/bool.js";
import { isConstant } from "../../schema/copy.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf, hasParts } from "../../schema/shape.js";
import { between, type Check, chatWording, corrected, type Doubt, isAmong, type Loose, wordBefore } from "./doubt.js";
import { runsOf } from "./intake.js";
import { runIn, wordsIn } from "./runs.js";

/** A key as it may be typed, with the field that holds it. */
interface Named {
  key: string;
  schema: AnySchema;
  field: Field;
}

interface KeyPatterns {
  byName: ReadonlyMap<string, Named>;
  /** Each matches any of the keys, in any letter case and with any `-` or `_`. */
  anywhere: RegExp;
  atStart: RegExp;
  atEnd: RegExp;
  withSign: RegExp;
}

/** Anything longer is not looked at as a named argument, which keeps the work on a long text linear. */
const LONGEST_ARGUMENT = 200;

const patternsOf = memoized((plan: Plan): KeyPatterns => {
  const byName = new Map<string, Named>();
  for (const { key, aliases, schema, path } of plan.isTuple ? [] : keysOf(plan)) {
    const field = plan.fields.find(({ property }) => property === path[0]);
    if (field && !hasParts(schema))
      for (const name of [key, ...aliases]) byName.set(foldName(name), { key, schema, field });
  }
  const spelt = (name: string): string => Array.from(name, literally).join("[-_]?");
  const names = [...byName.keys()].filter((name) => name !== "").sort((a, b) => b.length - a.length);
  const any = `(${names.map(spelt).join("|") || "(?!)"})`;
  return {
    byName,
    anywhere: new RegExp(any, "i"),
    atStart: new RegExp(String.raw`^(--|[-—–])?${any}(\s?[:=：＝]{1,2}\s?|\s|)("[^"]*"|“[^”]*”|\S*)`, "i"),
    atEnd: new RegExp(String.raw`\s(--|[-—–])?${any}(\s?[:=：＝]{1,2}\s?|\s|)(\S*)$`, "i"),
    withSign: new RegExp(
      String.raw`(?:^|\s)(?:(--|[—–])${any}(?![\w.-])([:=\s]?)|${any}[:=]\s?)("[^"]*"|“[^”]*”|\S*)`,
      "gi",
    ),
  };
});

const isOpen = ({ field, schema }: Named, { given }: Loose): boolean =>
  given[field.index] === undefined || formOf(field.schema) === "list" || field.schema !== schema;

const inside = (value: string): string => value.replace(/^["“](.*)["”]$/s, "$1");

/** The first known key in the text that has its sign and a value that suits it, with what follows it. */
function keyInside(loose: Loose): { named: Named; span: Span; after: string; run?: Value } | undefined {
  const { plan, text, reader } = loose;
  if (!/[:=—–]|--/.test(text.text)) return undefined;
  const { byName, withSign } = patternsOf(plan);
  // What is quoted or code is meant as text.
  const bare = text.text.replace(/`[^`]*`|(?<=^|\s)(?:"[^"]*"|“[^”“]*”)/g, (kept) => "x".repeat(kept.length));
  for (const { 0: whole, 1: dashes, 2: option, 4: key, 5: value = "", index } of bare.matchAll(withSign)) {
    const named = byName.get(foldName(option ?? key ?? ""));
    if (!named || named.schema.meta.rest || value.length > LONGEST_ARGUMENT || !isOpen(named, loose)) continue;
    const isFlag = dashes !== undefined && named.schema.meta.flag === true;
    const start = index + whole.search(/\S/);
    const length = isFlag ? `${dashes}${option}`.length : index + whole.length - start;
    const span = { start: text.start + start, end: text.start + start + length };
    const from = span.end - value.length;
    const most = isFlag ? 1 : (runsOf(named.schema)?.most ?? 1);
    const words = wordsIn(wordNode(text.text.slice(from - text.start), { start: from, end: text.end }), most);
    const run = runIn(named.schema, words, reader)?.value;
    if (run) return { named, span: between(span, run), after: text.text.slice(run.end - text.start), run };
    const fits =
      isFlag ||
      (value !== "" && wouldTake(named.schema, inside(value.replace(/[^\p{L}\p{N}>"”]+$/u, "")), span, reader));
    if (fits) return { named, span, after: text.text.slice(start + length) };
  }
  return undefined;
}

/** `reason: spam`, where the free text is called `reason`. */
const ownKey: Check = ({ plan, text, reader }) => {
  const { atStart, byName } = patternsOf(plan);
  const [, dashes = "", name = "", sign = "", value = ""] = atStart.exec(text.text) ?? [];
  const named = byName.get(foldName(name));
  if (!named?.schema.meta.rest || value === "" || (dashes === "" ? sign.trim() === "" : sign === "")) return undefined;
  const span = { start: text.start, end: text.start + (dashes + name + sign).length };
  return {
    field: named.field,
    found: withGuess(
      errorAt("invalid-value", span, chatWording(reader).keyOfFreeText(named.key), reader.messages.quoteToKeep),
      span,
      "",
    ),
  };
};

/** Whether the word after a key stands out as its value: by quotes, by a name's marks, or as the default. So does any that is lacking. */
function isNoProse(value: string, { schema, field }: Named, { given }: Loose): boolean {
  const { defaultValue } = schema.meta;
  const isDefault = defaultValue !== undefined && isConstant(defaultValue) && defaultValue() === value;
  const isLacking = given[field.index] === undefined && !mayBeAbsent(field.schema);
  return isDefault || isLacking || inside(value) !== value || /^(?:[#@]\p{L}|<[#@])|[\p{L}\d]_[\p{L}\d]/u.test(value);
}

function lostSignAt(match: RegExpExecArray | null, offset: number, loose: Loose): Doubt | undefined {
  const { plan, text, reader } = loose;
  const [, dashes = "", name = "", sign = "", value = ""] = match ?? [];
  const named = match ? patternsOf(plan).byName.get(foldName(name)) : undefined;
  if (!match || !named || named.schema.meta.rest || !isOpen(named, loose)) return undefined;
  const { field, schema, key } = named;
  const start = text.start + offset + match.index + match[0].search(/\S/);

  // `-silent`, `--silent,`, and `silent` with nothing else.
  const isAlone = name === text.text;
  const isMisdashed =
    dashes === "-" ? sign !== "" || value === "" : dashes !== "" && sign === "" && /^\p{P}$/u.test(value);
  if (schema.meta.flag && (isAlone || isMisdashed)) {
    const span = { start, end: start + (dashes + name + (sign === "" ? value : "")).length };
    return corrected(field, span, chatWording(reader).flagNeedsDashes(key), `--${key}`, reader);
  }
  const span = { start, end: start + (dashes + name + sign + value).length };
  if (!/[\p{L}\p{N}]/u.test(value) || /^[:=]\s?$/.test(sign) || !wouldTake(schema, inside(value), span, reader))
    return undefined;

  // Many keys are ordinary words, as in `channel your anger`, so it takes more than a key and a word that suits it.
  const isAtStart = start === text.start;
  const { kind } = baseShape(schema);
  const hasMark = dashes !== "" || sign.trim() !== "";
  const isTelling =
    takesAnyWord(schema) || kind === "bool" || kind === "char"
      ? isAtStart && (isNoProse(value, named, loose) || keyInside(loose) !== undefined)
      : isAtStart || (sign !== "" && kind !== "enum");
  if (!hasMark && !loose.isLeftover && (!isTelling || (schema.meta.positional && kind === "string"))) return undefined;
  return corrected(field, span, chatWording(reader).keyLacksSign(key), `${key}:${value}`, reader);
}

/** `days 7`, `days7` or `days::7`, where a named argument would count: at the start of the text or at its end. */
const lostSign: Check = (loose) => {
  const { atStart, atEnd } = patternsOf(loose.plan);
  const { text } = loose.text;
  const offset = Math.max(0, text.length - LONGEST_ARGUMENT);
  return lostSignAt(atStart.exec(text), 0, loose) ?? lostSignAt(atEnd.exec(text.slice(offset)), offset, loose);
};

/** `--silent false` */
export const valueAfterFlag: Check = ({ previous, text, word, reader }) => {
  if (previous?.entry.value.kind !== "bool" || !previous.field.schema.meta.flag) return undefined;
  // `no` and `on` also start sentences.
  const isAlone = text.text === word.text && !/\d/.test(word.text);
  if (isAlone ? boolOf(word.text, reader.messages) === undefined : !/^(?:true|false)$/i.test(word.text))
    return undefined;
  const { field, entry } = previous;
  const flag = reader.source?.slice(entry.start, entry.end) ?? field.key;
  return corrected(
    field,
    between(entry, word),
    chatWording(reader).flagTakesNoWord(flag, word.text),
    `${field.key}:${word.text}`,
    reader,
  );
};

/**
 * A key inside the text is text, as in `he wrote days:7 again`. It is in doubt only where no word follows it, as before
 * an emoji, or where the text may be the rest of a named value that lacks its quotes.
 */
const strandedKey: Check = (loose) => {
  const { previous, text, reader } = loose;
  const stranded = keyInside(loose);
  if (!stranded) return undefined;
  const { named, span, after, run } = stranded;
  const { keyInsideText, moveOutOfText, fillerWords } = chatWording(reader);
  const typed = text.text.slice(span.start - text.start, span.end - text.start);
  const found = errorAt("unknown-field", span, keyInsideText(typed), moveOutOfText);
  // After free text, a named value is one word.
  if (run && after === "")
    return corrected(named.field, span, found.message, `${named.key}:"${unquoted(run)}"`, reader);
  const further = after.replace(/<a?:\w+:\d+>|:[\w+-]+:/g, "").match(/[\p{L}\p{N}]+/gu) ?? [];
  if (further.every((word) => isAmong(word, fillerWords))) {
    const argument = typed.replace(/[^\p{L}\p{N}>"”]+$/u, "");
    const moved = `${typed.slice(argument.length).replace(/^[.,;!]+$/, "")}${after} ${argument}`.trimStart();
    return {
      field: named.field,
      found: moved === typed + after ? found : withGuess(found, between(span, text), moved),
    };
  }
  const word = previous?.entry.key ? wordBefore(loose) : undefined;
  if (!previous || word === undefined || span.start === text.start) return undefined;
  const rest = text.text.slice(0, span.start - text.start).trimEnd();
  const whole = wordNode(`"${word} ${rest}"`, { start: previous.entry.value.start, end: text.start + rest.length });
  return {
    field: named.field,
    found: withGuess({ ...found, help: reader.messages.didYouMean(whole.text) }, whole, whole.text),
  };
};

/** A key that has landed in the text. Most text has the name of none, and needs no closer look. */
export const strayKey: Check = (loose) =>
  patternsOf(loose.plan).anywhere.test(loose.text.text)
    ? (ownKey(loose) ?? lostSign(loose) ?? strandedKey(loose))
    : undefined;
