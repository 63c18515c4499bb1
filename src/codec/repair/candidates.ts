import type { Span } from "../../ast/nodes.js";
import type { Fix } from "../../diagnostics/diagnostic.js";
import { firstLookAlike, withoutLookAlikes } from "../../diagnostics/look-alikes.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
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

const point = (at: number): Span => ({ start: at, end: at });
const put = ({ start, end }: Span, text: string): Fix => ({ start, end, text });
const between = (a: Span, b: Span): Span => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });

const removal = (token: Token, { say }: Scene): Repair => ({
  fix: [put(token, "")],
  about: token,
  at: token,
  message: say.strayMark(token.text),
  help: say.removeMark(token.text),
});

function addition(place: Span, printed: string, { say }: Scene): Repair {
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
function partners({ tokens, say }: Scene, at: number, side: "closing" | "opening", mark: string): Repair[] {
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

/** A quote mark without a partner may have lost it, be one too many, or be paired with a mark of another kind. */
function quoteRepairs(scene: Scene): Repair[] {
  const { tokens, marks, say } = scene;
  const [usual = '"'] = marks.quotes.has('"') ? '"' : marks.quotes.keys();
  return tokens.flatMap((token, at) => {
    if (token.kind !== "quote") return [];
    const next = tokens.find(({ kind }, index) => index > at && (kind === "quote" || kind === "string"));
    const opener = [...marks.quotes].find(([, close]) => close === token.text)?.[0];
    const closer = marks.quotes.get(token.text);
    const repairs = [removal(token, scene)];
    if (closer !== undefined && opensValue(tokens, at)) repairs.unshift(...partners(scene, at, "closing", closer));
    if (opener !== undefined && closesValue(tokens, at)) repairs.unshift(...partners(scene, at, "opening", opener));
    if (next?.kind !== "quote" || (token.text === usual && next.text === usual)) return repairs;
    const odd = [token, next].filter(({ text }) => text !== usual);
    const first = odd[0] as Token;
    const [, name = ""] = firstLookAlike(first.text) ?? [];
    const help = name ? say.looksLike(first.text, name, usual) : say.replaceMark(first.text, usual);
    return [
      {
        fix: odd.map((each) => put(each, usual)),
        about: between(token, next),
        at: first,
        message: say.strayMark(first.text),
        help,
      },
      ...repairs,
    ];
  });
}

/** Marks and backslashes inside a string that were meant as its text. */
function escapings({ tokens, error, marks, say }: Scene): Repair[] {
  return tokens.flatMap((token, at): Repair[] => {
    const closer = marks.quotes.get(token.text.charAt(0));
    const last = token.kind === "string" ? at : tokens.findIndex(({ text }, index) => index > at && text === closer);
    const about = between(token, tokens[last] ?? token);
    if (
      closer === undefined ||
      last < 0 ||
      !opensValue(tokens, at) ||
      error.start < about.start ||
      error.start > about.end
    )
      return [];
    const inside = tokens
      .slice(at, last + 1)
      .map(({ text }) => text)
      .join("")
      .slice(1, -1);
    const before = (pattern: RegExp): Fix[] =>
      Array.from(inside.matchAll(pattern), ({ index }) => put(point(about.start + 1 + index), "\\"));
    // In `"a\n\d"` the first backslash may well be an escape. In a Windows path none is.
    const isPath =
      /^(?:[a-z]:|\.{1,2})\\[^\\]|^[^\\]*\\[^\\]*$/i.test(inside) && inside[error.start - about.start - 1] === "\\";
    const fix = isPath ? before(/\\/g) : before(new RegExp(`(?<!\\\\)[${closer}]`, "g"));
    const help = isPath ? say.writeBackslash : say.escapeQuote(closer);
    return fix.length > 0 ? [{ fix, about, at: about, message: say.strayMark(closer), help }] : [];
  });
}

/** Brackets are tried only where their counts differ. */
function bracketRepairs(scene: Scene): Repair[] {
  const { tokens, marks, say } = scene;
  const count = (mark: string): number => tokens.filter(({ text }) => text === mark).length;
  const spares = marks.brackets.map(([open, close]) => ({ open, close, spare: count(open) - count(close) }));
  return spares.flatMap(({ open, close, spare }) =>
    tokens.flatMap((token, at): Repair[] => {
      if (spare > 0 && token.text === open) return [...partners(scene, at, "closing", close), removal(token, scene)];
      if (spare >= 0 || token.text !== close) return [];
      const swaps = spares
        .filter((other) => other.spare > 0)
        .map((other) => ({
          ...removal(token, scene),
          fix: [put(token, other.close)],
          help: say.replaceMark(close, other.close),
        }));
      return [removal(token, scene), ...swaps, ...partners(scene, at, "opening", open)];
    }),
  );
}

/** Marks that people type for a sign or a separator, from the habit of another syntax. */
const OTHER_SIGN = /^[:=]$/;
const OTHER_SEPARATOR = /^[,;]$/;

/** Signs and separators that were lost, doubled or mistyped, beside the error. */
function gapRepairs(scene: Scene, token: Token, at: number): Repair[] {
  const { tokens, marks, keys, say } = scene;
  const solid = (step: number): Token | undefined => tokens[at + (tokens[at + step]?.kind === "blank" ? 2 : 1) * step];
  const [before, after] = [solid(-1), solid(1)];
  const isMark = (other: Token | undefined): boolean =>
    other?.kind === "sign" || other?.kind === "separator" || other?.kind === "open";
  const swap = (mark: string, help: string): Repair => ({ ...removal(token, scene), fix: [put(token, mark)], help });

  if (token.kind === "sign" || token.kind === "separator") {
    const isSpare = before === undefined || (isMark(before) && (before.kind !== "sign" || token.kind === "sign"));
    return token.text.trim() !== "" && (isSpare || (token.kind === "separator" && after === undefined))
      ? [removal(token, scene)]
      : [];
  }
  if (token.kind === "blank") {
    if (!before || !after || isMark(before) || /sign|separator|close/.test(after.kind)) return [];
    const sign =
      before.kind === "word" && (keys.size === 0 || keys.has(before.text)) ? [addition(token, marks.sign, scene)] : [];
    const separator = OTHER_SEPARATOR.test(withoutLookAlikes(before.text)) ? "" : marks.separator.trim();
    return separator ? [...sign, addition(point(token.start), separator, scene)] : sign;
  }
  if (token.kind !== "word") return [];
  const [char, name, plain] = firstLookAlike(token.text) ?? [];
  if (char !== undefined && token.text === char)
    return [swap(plain ?? "", say.looksLike(char, name ?? "", plain ?? ""))];
  if (token.text === ">" && tokens[at - 1]?.kind === "sign") return [removal(token, scene)];
  if (OTHER_SIGN.test(token.text))
    return [
      swap(marks.sign.trim() || " ", say.replaceMark(token.text, marks.sign.trim() || " ")),
      removal(token, scene),
    ];
  if (OTHER_SEPARATOR.test(token.text)) {
    const separator = marks.separator.trim();
    return [separator ? swap(separator, say.replaceMark(token.text, separator)) : removal(token, scene)];
  }
  // A key that its value is stuck to.
  const bareName = token.text.replace(/^-+/, "");
  const isSigned = tokens[at + 1]?.kind === "sign" || after?.kind === "sign" || before?.kind === "sign";
  const stuck = isSigned
    ? []
    : [...keys].filter(
        (key) =>
          bareName.startsWith(key) && (bareName !== key ? !keys.has(bareName) : tokens[at + 1]?.kind === "string"),
      );
  return stuck.map((key) => ({
    ...addition(point(token.end - bareName.length + key.length), marks.sign, scene),
    about: token,
  }));
}

/** Words that were meant as one value, around the error. */
function wrappings({ tokens, marks, error, say }: Scene): Repair[] {
  const [open = '"'] = marks.quotes.has('"') ? '"' : marks.quotes.keys();
  const at = tokens.findIndex(({ kind, end }) => kind === "word" && end > error.start);
  const isText = (index: number): boolean => tokens[index]?.kind === "word" || tokens[index]?.kind === "blank";
  let [first, last] = [at, at];
  while (isText(first - 1)) first--;
  while (isText(last + 1)) last++;
  const words = tokens.slice(Math.max(0, first), last + 1).filter(({ kind }) => kind === "word");
  // Where white space parts the entries, the run could end at any word.
  if (marks.quotes.size === 0 || words.length < 2 || marks.separator.trim() === "" || tokens[last + 1]?.kind === "sign")
    return [];
  const about = between(words[0] as Token, words.at(-1) as Token);
  const fix = [put(point(about.start), open), put(point(about.end), marks.quotes.get(open) ?? open)];
  return [{ fix, about, at: about, message: say.severalWords, help: say.putInQuotes }];
}

const MOST_OF_A_KIND = 12;

/** The repairs that are worth a try for an error, the likelier ones first. */
export function candidatesFor(scene: Scene): Repair[] {
  const { tokens, error } = scene;
  const distance = ({ start, end }: Span): number => Math.max(0, start - error.end, error.start - end);
  const nearest = (repairs: Repair[]): Repair[] =>
    repairs.length <= MOST_OF_A_KIND
      ? repairs
      : repairs.toSorted((a, b) => distance(a.about) - distance(b.about)).slice(0, MOST_OF_A_KIND);
  const gaps = tokens.flatMap((token, at) => (distance(token) <= 1 ? gapRepairs(scene, token, at) : []));
  return [
    ...nearest(quoteRepairs(scene)),
    ...nearest(gaps),
    ...nearest(bracketRepairs(scene)),
    ...wrappings(scene),
    ...nearest(escapings(scene)),
  ];
}
