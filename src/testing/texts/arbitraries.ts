import fc from "fast-check";
import type { AnySchema, Infer } from "../../codec/core/schema.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { command } from "../../grammars/command/grammar.js";
import type { Syntax } from "../../grammars/syntax.js";
import { sift } from "../sift.js";
import { type ArbitraryOptions, arbitrary } from "../values/arbitrary.js";
import { rolls } from "./dice.js";
import { type Spelling, spellingsOf } from "./spell.js";

/** Options of `validTexts`. */
export interface TextOptions<T = unknown> extends ArbitraryOptions<T> {
  /** Default: `command`. */
  syntax?: Syntax | undefined;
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

function spellings<S extends AnySchema>(
  schema: S,
  options: TextOptions<Infer<S>>,
  count: number,
): fc.Arbitrary<Spelling & { value: Infer<S> }> {
  const { syntax = command } = options;
  const attempts = fc
    .tuple(arbitrary(schema, options), rolls())
    .map(([value, numbers]) => ({ value, ...spellingsOf({ schema, value }, syntax)?.(numbers, count) }));
  let isCarried = false;
  const isWanted = ({ mistakes }: Partial<Spelling>): boolean => {
    isCarried ||= mistakes !== undefined;
    return mistakes?.length === count;
  };
  const reason = (): string =>
    isCarried
      ? `the schema has no room for ${count} independent mistakes in the ${syntax.name} syntax`
      : `the ${syntax.name} syntax cannot carry the values of this schema`;
  return sift(attempts, isWanted, reason) as fc.Arbitrary<Spelling & { value: Infer<S> }>;
}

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
  return spellings(schema, options, 0).map(({ text, value }) => ({ text, value }));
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
  if (!Number.isInteger(count) || count < 1)
    throw new TypeError(`mistakes must be a whole number from 1, not ${count}`);
  return spellings(schema, options, count).map(({ text, mistakes }) => ({
    text,
    mistakes: mistakes.map(({ code, path }) => ({ code, path })),
  }));
}
