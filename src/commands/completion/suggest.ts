// Completion asks the syntax and the schema, and knows the rules of neither. It puts a letter at the cursor, and
// locates that to learn which values could stand there. Then it writes a whole key there, and locates that to learn
// whether a key could, and whose. The printer spells what is found.
import type { Span } from "../../ast/nodes.js";
import type { DecodeOptions } from "../../codec/decode.js";
import { locate, type Position } from "../../codec/locate/locate.js";
import { openAt } from "../../codec/schema/outline.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { hasOwnBrackets } from "../../codec/schema/shape.js";
import { opensQuote } from "../../grammars/chat/words.js";
import type { Hints } from "../../grammars/hints.js";
import { oncePerHints, type Syntax } from "../../grammars/syntax.js";
import { isOnByDefault, type Parameter } from "../parameters.js";
import { Spelling } from "../spelling.js";
import type { Wording } from "../wording.js";
import { type Asking, asAsked, keysAt, type Offer, PROBE, startsWith, valuesAt } from "./offers.js";

/** Text to put in place of the span from `start` to `end`. */
export interface Suggestion extends Span {
  text: string;
  /** The command's or the field's description. */
  description?: string;
}

/** How a text's arguments are read. */
export interface Arguments {
  schema: AnySchema;
  options: DecodeOptions & { syntax: Syntax };
  wording: Wording;
  asking?: Asking;
}

export const withProbe = (text: string, at: number): string => text.slice(0, at) + PROBE + text.slice(at);

export function suggestion(text: string, { start, end }: Span, description?: string): Suggestion {
  return description === undefined ? { text, start, end } : { text, start, end, description };
}

/** Named arguments may follow free text, so that is read as words. */
const asWords = oncePerHints((hints): Hints => ({ keys: [], ...hints, freeTextAfter: undefined }));
const withAnyKey = oncePerHints((hints): Hints => ({ ...asWords(hints), keys: [...asWords(hints).keys, openAt("")] }));

function positionIn({ schema, options }: Arguments, text: string, at: number, hinted = asWords): Position | undefined {
  const { syntax } = options;
  const parse: Syntax["parse"] = (input, given) => syntax.parse(input, { ...given, hints: hinted(given?.hints) });
  return locate(schema, text, at, { ...options, syntax: { ...syntax, parse } });
}

/** The text that a suggestion replaces, and what of it has been typed, without its quote mark. */
interface Target extends Span {
  typed: string;
  isQuoted?: boolean;
}

function targetOf({ leaf }: Position, text: string, cursor: number): Target {
  const { start, node } = leaf;
  const mark = text.charAt(start);
  const isQuoted = start < cursor && (node.kind === "string" || mark === "'" || opensQuote(mark));
  const typed = text.slice(start + Number(isQuoted), cursor);
  if (node.kind !== "error") return { start, end: leaf.end - PROBE.length, typed, isQuoted };
  // An error node may reach far past the cursor, over text that should stay.
  const end = wordEnd(text, cursor);
  return { start, end: end + Number(isQuoted && text[end] === mark), typed, isQuoted };
}

const wordEnd = (text: string, at: number): number => at + text.slice(at).search(/[^\p{L}\p{N}\p{M}_.-]|$/u);

/** Where a key could be: in the place of a key or of a value without one, or else as the last word of a longer value. */
function keyTargetOf({ leaf }: Position, target: Target, text: string, cursor: number): Target | undefined {
  const word = target.isQuoted ? -1 : target.typed.search(/(?<=\s)\S*$/);
  if (word < 0) return leaf.role === "key" || !leaf.entry?.key ? target : undefined;
  const typed = target.typed.slice(word);
  return { start: cursor - typed.length, end: wordEnd(text, cursor), typed };
}

const isInBraces = ({ leaf: { parent } }: Position): boolean =>
  parent?.kind === "group" && parent.bracket === "{" && parent.name === undefined;

const spellingAt = (position: Position): Spelling => new Spelling(position.syntax as Syntax, isInBraces(position));

function spellValue({ kind, value }: Offer, { syntax, leaf }: Position, spelling: Spelling): string[] {
  if (kind === "name") {
    // Where text stands in quotes and there are no calls, a tag with a payload can only be a key.
    const lacksCalls = syntax.traits.quotesText && !syntax.description?.brackets?.call && leaf.role !== "name";
    return lacksCalls ? [] : [value];
  }
  return [kind === "text" ? spelling.value(value) : kind === "bool" ? spelling.bool(value === "true") : value];
}

/** The ways to write a key. If a sign or a bracket follows already, that is its name alone. */
function spellKey(parameter: Parameter, { syntax }: Position, spelling: Spelling, isFollowed: boolean): string[] {
  const { key, schema, open, item } = parameter;
  const signed = spelling.key(key).trimEnd();
  const whole = schema.meta.flag ? spelling.flag(key) : signed;
  const name = signed.replace(/\s*[:=]$/, "");
  if (isFollowed) return [name];
  if (open && syntax.traits.flat) return [`${name}.`];
  if (syntax.traits.verbatim && hasOwnBrackets(item)) return [`${name}(`];
  const negation = isOnByDefault(parameter) ? spelling.flag(key, false) : "";
  return negation.startsWith("--no-") ? [whole, negation] : [whole];
}

const withoutMarks = (key: string): string => key.replace(/^[-—"']+/, "");

function keySuggestions(reading: Arguments, first: Position, target: Target, text: string): Suggestion[] {
  const spelling = spellingAt(first);
  const typed = withoutMarks(target.typed);
  const follower = /^[ \t]*[:=]|^\(/.exec(text.slice(target.end))?.[0];
  // Inside a quote that is still open, a whole key would be taken for the end of that value.
  const isSettled = first.leaf.role === "key" || first.outer || follower === "(";
  const name = typed.slice(0, typed.lastIndexOf(".") + 1) + PROBE + PROBE;
  const key = follower ? name : `${spelling.key(name)}0`;
  const keyed = text.slice(0, target.start) + key + text.slice(target.end);
  const found = isSettled ? first : positionIn(reading, keyed, target.start + key.lastIndexOf(PROBE), withAnyKey);
  if (!found || (!isSettled && found.leaf.role !== "key")) return [];
  return keysAt(found).flatMap((parameter) => {
    const { description } = parameter.schema.meta;
    return spellKey(parameter, found, spelling, follower !== undefined)
      .filter((spelt, at) => startsWith(withoutMarks(spelt), typed) || (at === 0 && startsWith(parameter.key, typed)))
      .map((spelt) => suggestion(spelt, target, description && reading.wording.translate(description)));
  });
}

/** What could stand at the cursor among a text's arguments: values first, and then keys. */
export async function suggestArguments(reading: Arguments, text: string, cursor: number): Promise<Suggestion[]> {
  const found = positionIn(reading, withProbe(text, cursor), cursor);
  if (!found) return [];
  const position = asAsked(found, reading.asking?.node);
  const target = targetOf(position, text, cursor);
  const spelling = spellingAt(position);
  // Between braces, a value comes after a key.
  const offers =
    isInBraces(position) && !position.leaf.entry?.key ? [] : await valuesAt(position, target.typed, reading.asking);
  const values = offers.flatMap((offer) =>
    spellValue(offer, position, spelling).map((spelt) =>
      suggestion(spelt, target, offer.description && reading.wording.translate(offer.description)),
    ),
  );
  const keyTarget = keyTargetOf(position, target, text, cursor);
  const all = [...values, ...(keyTarget ? keySuggestions(reading, position, keyTarget, text) : [])];
  // Inside another value, a quote mark or an escape could end that value.
  return distinct(position.outer ? all.filter((each) => !/["'`\\]/.test(each.text)) : all);
}

export const distinct = (all: Suggestion[]): Suggestion[] => [
  ...new Map(all.map((each) => [each.text, each])).values(),
];
