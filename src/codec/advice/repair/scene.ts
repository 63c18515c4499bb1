import type { Span } from "../../../ast/nodes.js";
import type { Fix } from "../../../diagnostics/diagnostic.js";
import type { CoreMessages } from "../../../diagnostics/messages/core.js";
import type { Marks, Token } from "./tokens.js";

/** A small change that might undo a slip, with the words to report it. */
export interface Repair {
  changes: readonly Fix[];
  /** The text that the slip concerns, such as a whole value from its one quote mark to the place of the other. */
  about: Span;
  /** What to underline, where no error of the parse stands at the slip. */
  at: Span;
  message: string;
  help: string | undefined;
  /** Whether nothing in the text itself speaks against it. It is sure if no other repair reads as well. */
  isPlain: boolean;
}

/** The text around one error. */
export interface Scene {
  text: string;
  tokens: readonly Token[];
  error: Span;
  marks: Marks;
  /** The names that the schema knows. */
  keys: ReadonlySet<string>;
  say: CoreMessages;
}

export const point = (at: number): Span => ({ start: at, end: at });
export const put = ({ start, end }: Span, text: string): Fix => ({ start, end, text });
export const between = (a: Span, b: Span): Span => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });

export const doubted = (repair: Repair): Repair => ({ ...repair, isPlain: false });

const LETTER_OR_DIGIT = /[\p{L}\p{N}\p{M}]/u;

/** A value that has some other mark at its edge may have that in place of the one that it lacks. */
export const isLetterOrDigit = (char = ""): boolean => LETTER_OR_DIGIT.test(char);

/** Without the mark in `1"5`, two words would become one. */
export function removal(token: Token, { text, say }: Scene): Repair {
  return {
    changes: [put(token, "")],
    about: token,
    at: token,
    message: say.strayMark(token.text),
    help: say.removeMark(token.text),
    isPlain: !isLetterOrDigit(text[token.start - 1]) || !isLetterOrDigit(text[token.end]),
  };
}
