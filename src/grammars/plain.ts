import type { SyntaxReader } from "./syntax.js";

/** What a description leaves unsaid of a syntax's plainest text. */
export interface PlainText {
  /**
   * The ASCII characters that may start an unquoted word, and those that may go on with it. Such a word, or a decimal
   * number, must be read as it stands and without a warning, wherever a value can stand. With `whole`, only a word that matches it is one.
   */
  word: { first: RegExp; rest: RegExp; whole?: RegExp };
  /** The words for true and false, where those are not `true` and `false`. */
  booleans?: readonly [whenTrue: string, whenFalse: string] | undefined;
  /** Set where a sign with nothing after it gives empty text. */
  mayBeEmpty?: boolean | undefined;
}

/** A syntax as it was when it made the promise. */
export interface Vouched extends PlainText, Pick<SyntaxReader, "traits" | "description"> {}

/** The key is the parser, so that `{ ...command, parse: other }` does not inherit the promise. */
const vouched = new WeakMap<object, Vouched>();

/**
 * Promises that a syntax's parser reads plain text exactly as its description says. `decode` may then read such text
 * without calling the parser. Each of its marks must be one character that can mean nothing else.
 */
export function vouchFor<S extends SyntaxReader>(plain: PlainText, syntax: S): S {
  vouched.set(syntax.parse, { ...plain, traits: syntax.traits, description: syntax.description });
  return syntax;
}

/** A copy with other traits has made no promise either. */
export function vouchedAs({ parse, traits }: SyntaxReader<never>): Vouched | undefined {
  const promise = vouched.get(parse);
  return promise?.traits === traits ? promise : undefined;
}
