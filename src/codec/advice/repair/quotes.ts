import type { Fix } from "../../../diagnostics/diagnostic.js";
import { firstLookAlike } from "../../../diagnostics/look-alikes.js";
import { closesValue, opensValue, type Token } from "./marks.js";
import { between, partners, point, put, type Repair, removal, type Scene } from "./scene.js";

/** A quote mark without a partner may have lost it, be one too many, or be paired with a mark of another kind. */
export function quoteRepairs(scene: Scene): Repair[] {
  const { tokens, marks, say } = scene;
  const [usual = '"'] = marks.quotes.has('"') ? '"' : marks.quotes.keys();
  if (!tokens.some(({ kind }) => kind === "quote")) return [];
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
        isPlain: true as const,
      },
      ...repairs,
    ];
  });
}

/** Marks and backslashes inside a string that were meant as its text. */
export function escapings({ tokens, error, marks, say }: Scene): Repair[] {
  return tokens.flatMap((token, at): Repair[] => {
    const closer = marks.quotes.get(token.text.charAt(0));
    if (closer === undefined || error.start < token.start || !opensValue(tokens, at)) return [];
    const last = token.kind === "string" ? at : tokens.findIndex(({ text }, index) => index > at && text === closer);
    const about = between(token, tokens[last] ?? token);
    if (last < 0 || error.start > about.end) return [];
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

/** Words that were meant as one value, around the error. */
export function wrappings({ tokens, marks, error, say }: Scene): Repair[] {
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
