import type { Span } from "../../../ast/nodes.js";
import type { Fix } from "../../../diagnostics/diagnostic.js";
import { firstLookAlike } from "../../../diagnostics/look-alikes.js";
import type { CoreMessages } from "../../../diagnostics/messages/core.js";
import { foldName } from "../../../diagnostics/suggest.js";
import { type Marks, type Token, tokensIn } from "./tokens.js";

/** A small change that might undo a slip, with the words to report it. */
export interface Repair {
  changes: readonly Fix[];
  /** The text that the slip concerns, such as a whole value from its one quote mark to the place of the other. */
  about: Span;
  /** What to underline, where no error of the parse stands at the slip. */
  at: Span;
  message: string;
  help: string | undefined;
  /** How sure it is, given that no other repair reads as well. `ifPlain` asks that the text it brings out be plain. */
  isSure: boolean | "ifPlain";
}

/** What repairs need to know of a syntax and a schema. */
export interface Ground {
  marks: Marks;
  /** The names that the schema knows, folded. */
  keys: ReadonlySet<string>;
  say: CoreMessages;
  /** The offset where the syntax starts to read. */
  start: number;
}

/** The text around one error. */
export interface Scene extends Ground {
  text: string;
  tokens: readonly Token[];
  error: Span;
}

/** How far from an error its slip is looked for. Where each entry has a line, that is as far as the line goes. */
export const REACH = 2500;

export function sceneOf(error: Span, text: string, { marks, keys, say, start: first }: Ground): Scene {
  let start = Math.max(first, error.start - REACH);
  let end = Math.min(text.length, error.start + REACH);
  if (marks.isMultiline) {
    start += Math.max(...["\r", "\n"].map((mark) => text.slice(start, error.start).lastIndexOf(mark))) + 1;
    end = error.start + text.slice(error.start, end).search(/[\r\n]|$/);
  }
  return { marks, keys, say, start, text, tokens: tokensIn(text.slice(0, end), start, marks), error };
}

export const isKey = (token: Token | undefined, { keys }: Scene): boolean =>
  token?.kind === "word" && (keys.size === 0 || keys.has(foldName(token.text)));

const LONGEST_KEY = 64;

/** The start of a word that spells a key, if the whole is none. Many a word starts with the letter of a short key. */
export function stuckKey(word: string, keys: ReadonlySet<string>): string | undefined {
  for (let length = keys.has(foldName(word)) ? 0 : Math.min(word.length - 1, LONGEST_KEY); length > 1; length--) {
    const start = word.slice(0, length);
    if (keys.has(foldName(start)) && /[^-_]{2}$/.test(start)) return start;
  }
  return undefined;
}

export const point = (at: number): Span => ({ start: at, end: at });
export const put = ({ start, end }: Span, text: string): Fix => ({ start, end, text });
export const between = (a: Span, b: Span): Span => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });

export const doubted = (repair: Repair): Repair => ({ ...repair, isSure: false });

/** Puts one mark in the place of another. */
export function replacement(token: Token, mark: string, isSure: Repair["isSure"], { say }: Scene): Repair {
  const { text } = token;
  const alike = firstLookAlike(text);
  const help =
    alike?.[2] === mark
      ? say.looksLike(text, alike[1], mark)
      : mark
        ? say.replaceMark(text, mark)
        : say.removeMark(text);
  return { changes: [put(token, mark)], about: token, at: token, message: say.strayMark(text), help, isSure };
}

/** Without the mark in `1"5` two values would become one, and the one in `]5` may stand for a minus. */
export function removal(token: Token, scene: Scene): Repair {
  const around = `${scene.text.charAt(token.start - 1)}_${scene.text.slice(token.end, token.end + 2)}`;
  const isRisky =
    /[^\s"'=:,;([{]_[\p{L}\p{N}-]|["']_ ["']/u.test(around) ||
    (/open|close|mark/.test(token.kind) && /_\d/.test(around));
  return replacement(token, "", !isRisky && "ifPlain", scene);
}
