import fc from "fast-check";
import type { AnySchema, Infer } from "../../codec/schema/schema.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { command } from "../../grammars/command/grammar.js";
import type { Syntax } from "../../grammars/syntax.js";
import { type Complaints, sift, wholeOf } from "../sift.js";
import type { ArbitraryOptions } from "../values/arbitrary.js";
import { ValueBuilder } from "../values/builder.js";
import { uncarried } from "../values/carried.js";
import { rolls } from "./dice.js";
import { type Purpose, spellingsOf } from "./spell.js";

/** Options of `validTexts`. */
export interface TextOptions<T = unknown> extends ArbitraryOptions<T> {
  /** Default: `command`. */
  syntax?: Syntax | undefined;
  /** The `locale` under which the texts are to be decoded. */
  locale?: string | undefined;
}

/** Options of `invalidTexts`. */
export interface InvalidTextOptions<T = unknown> extends TextOptions<T> {
  /** How many mistakes each text holds. Default: 1. */
  mistakes?: number | undefined;
}

/** A text, and the value that it decodes to. */
export interface ValidText<T> {
  text: string;
  value: T;
}

/** A text, and the errors that decoding it reports, in no particular order. */
export interface InvalidText {
  text: string;
  mistakes: Pick<Diagnostic, "code" | "path">[];
}

/** A generated value, with its text if the syntax has one for it. */
export type Attempt = { value: unknown } & Partial<InvalidText>;

export function attempts(schema: AnySchema, options: TextOptions, purpose: Purpose): fc.Arbitrary<Attempt> {
  const { syntax = command, locale } = options;
  // Few values are beyond `command`, so it is not worth the time to steer by it.
  return fc
    .tuple(new ValueBuilder(schema, options).root(), rolls())
    .map(([value, numbers]) => ({ value, ...spellingsOf({ schema, value }, syntax, locale)?.(numbers, purpose) }));
}

/** Keeps the attempts that have a text with `count` mistakes. The errors name `subject` as what has none. */
export function successes<T extends Attempt>(
  source: fc.Arbitrary<T>,
  count: number,
  syntax: Syntax,
  subject: string,
): fc.Arbitrary<T & InvalidText> {
  let isCarried = false;
  const isWanted = ({ mistakes }: T): boolean => {
    isCarried ||= mistakes !== undefined;
    return mistakes?.length === count;
  };
  const usual = uncarried(syntax, subject === THE_SCHEMA ? undefined : subject);
  const noRoom = `${subject} has no room for ${count} independent mistakes in the ${syntax.name} syntax`;
  const complaints: Complaints<T> =
    count === 0
      ? { ...usual, filled: ({ value }) => wholeOf(value) }
      : { none: () => (isCarried ? noRoom : usual.none()) };
  return sift(source, isWanted, complaints) as fc.Arbitrary<T & InvalidText>;
}

const THE_SCHEMA = "the schema";

function spellings(schema: AnySchema, options: TextOptions, count: number): fc.Arbitrary<Attempt & InvalidText> {
  return successes(attempts(schema, options, { count }), count, options.syntax ?? command, THE_SCHEMA);
}

export function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 1)
    throw new TypeError(`mistakes must be a whole number from 1, not ${count}`);
}

/** Of a planted mistake, users get what they can compare with a diagnostic. */
export const outline = (mistakes: InvalidText["mistakes"]): InvalidText["mistakes"] =>
  mistakes.map(({ code, path }) => ({ code, path }));

/**
 * Texts that decode, each with its value. They vary in order, spacing, quoting, aliases and omitted defaults.
 *
 * @example
 * fc.assert(fc.property(validTexts(Ban, { syntax: chat }), ({ text, value }) => reply(text).includes(value.user)));
 */
export function validTexts<S extends AnySchema>(
  schema: S,
  options: TextOptions<Infer<S>> = {},
): fc.Arbitrary<ValidText<Infer<S>>> {
  return spellings(schema, options, 0).map(({ text, value }) => ({ text, value: value as Infer<S> }));
}

/**
 * Texts with a known number of mistakes, each with the code and path of its error.
 *
 * @example
 * fc.assert(fc.property(invalidTexts(Deploy, { mistakes: 2 }), ({ text }) => handle(text).errors.length === 2));
 */
export function invalidTexts<S extends AnySchema>(
  schema: S,
  options: InvalidTextOptions<Infer<S>> = {},
): fc.Arbitrary<InvalidText> {
  const { mistakes: count = 1 } = options;
  checkCount(count);
  return spellings(schema, options, count).map(({ text, mistakes }) => ({ text, mistakes: outline(mistakes) }));
}
