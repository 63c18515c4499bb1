import type { Span } from "../../../ast/nodes.js";
import type { Fix } from "../../../diagnostics/diagnostic.js";
import type { CoreMessages } from "../../../diagnostics/messages/core.js";
import { closesValue, type Marks, opensValue, type Token } from "./marks.js";

/** A small change that might mend a slip, with the words to report it. */
export interface Repair {
  fix: readonly Fix[];
  /** The text that the slip concerns, such as a whole value from its one quote mark to the place of the other. */
  about: Span;
  /** What to underline, where no error of the parse stands at the slip. */
  at: Span;
  message: string;
  help: string | undefined;
  /** Set where it is plainly meant, even if another repair would read as well. */
  isPlain?: true;
}

/** The text around one error. */
export interface Scene {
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

export const removal = (token: Token, { say }: Scene): Repair => ({
  fix: [put(token, "")],
  about: token,
  at: token,
  message: say.strayMark(token.text),
  help: say.removeMark(token.text),
});

export function addition(place: Span, printed: string, { say }: Scene): Repair {
  const mark = printed.trim() || printed;
  return {
    fix: [put(place, printed)],
    about: place,
    at: place,
    message: say.missingMark(mark),
    help: say.addMark(mark),
  };
}

/** Where the partner of a mark could have been: at the end of each later value, or at the start of each earlier one. */
export function partners({ tokens, say }: Scene, at: number, side: "closing" | "opening", mark: string): Repair[] {
  const own = tokens[at] as Token;
  const isQuote = own.kind === "quote";
  const repairs: Repair[] = [];
  const step = side === "closing" ? 1 : -1;
  let depth = 0;
  for (let index = at + step, token = tokens[index]; token; token = tokens[index]) {
    if (!isQuote) depth += step * (Number(token.kind === "open") - Number(token.kind === "close"));
    if (depth < 0 || (isQuote && (token.kind === "quote" || token.kind === "string"))) break;
    // The brackets of a call touch its name.
    const isCall = !isQuote && token.kind === "blank" && tokens[index - 1]?.kind === "word";
    const fits = side === "closing" ? closesValue(tokens, index) : opensValue(tokens, index) || isCall;
    const place = isCall && side === "opening" ? token : point(side === "closing" ? token.end : token.start);
    const [message, help] =
      side === "closing"
        ? [say.unclosed(own.text), say.addClosing(mark)]
        : [say.unopened(own.text), say.addOpening(mark)];
    if (fits && depth === 0)
      repairs.push({ fix: [put(place, mark)], about: between(own, place), at: own, message, help });
    index += step;
  }
  return repairs;
}
