// Repairs of quote marks and brackets that have no partner.
import { firstLookAlike } from "../../../diagnostics/look-alikes.js";
import { between, doubted, isLetterOrDigit, point, put, type Repair, removal, type Scene } from "./scene.js";
import { beside, mayFollowValue, mayPrecedeValue, type Token } from "./tokens.js";

/** Whether a word is the key of an entry, which a quote must not swallow. */
function isKeyAt({ tokens, keys, marks }: Scene, at: number): boolean {
  const { kind, text } = tokens[at] as Token;
  if (kind !== "word") return false;
  const after = beside(tokens, at, 1)?.kind;
  if (marks.separator === "") return (after === "sign" || text[0] === "-") && keys.has(text.replace(/^-+/, ""));
  const before = beside(tokens, at, -1)?.kind ?? "open";
  return (before === "separator" || before === "open") && (after === "sign" || (after !== "word" && keys.has(text)));
}

/** Puts the partner of a mark at the end of each later value, or at the start of each earlier one. */
function partners(scene: Scene, at: number, step: 1 | -1, mark: string): Repair[] {
  const { text, tokens, marks, say } = scene;
  const own = tokens[at] as Token;
  const isQuote = own.kind === "quote";
  const [inward, outward] = step > 0 ? [mayPrecedeValue, mayFollowValue] : [mayFollowValue, mayPrecedeValue];
  const message = step > 0 ? say.unclosed(own.text) : say.unopened(own.text);
  const help = step > 0 ? say.addClosing(mark) : say.addOpening(mark);
  const repairs: Repair[] = [];
  let depth = 0;
  let holdsSign = false;
  for (let index = at + step; index >= 0 && index < tokens.length && depth >= 0; index += step) {
    const token = tokens[index] as Token;
    const { kind } = token;
    // With a second loose quote mark in the way, it is unclear which two belong together.
    if (isQuote && kind === "quote") return repairs.map(doubted);
    if (isQuote && (kind === "string" || isKeyAt(scene, index))) break;
    if (!isQuote) depth += step * (Number(kind === "open") - Number(kind === "close"));
    holdsSign ||= isQuote && kind === "sign";
    const next = isQuote && marks.separator ? beside(tokens, index, step) : tokens[index + step];
    // The brackets of a call touch its name.
    const isCall = !isQuote && step < 0 && kind === "blank" && next?.kind === "word";
    if (depth !== 0 || !(isCall || (outward(next) && !inward(token) && kind !== "sign"))) continue;
    const place = isCall ? token : point(step > 0 ? token.end : token.start);
    const edge = text[step > 0 ? place.start - 1 : place.end];
    const isPlain = !holdsSign && (isLetterOrDigit(edge) || (!isQuote && kind !== "word" && kind !== "mark"));
    repairs.push({ changes: [put(place, mark)], about: between(own, place), at: own, message, help, isPlain });
  }
  return repairs;
}

/** Two marks that were meant as a pair, of which one or both are of the wrong kind: `“a"`. */
export function oddQuotes(scene: Scene, at: number): Repair[] {
  const { tokens, marks, say } = scene;
  const { usualQuote: usual = "" } = marks;
  const token = tokens[at] as Token;
  const last = tokens.findIndex(({ kind }, index) => index > at && (kind === "quote" || kind === "string"));
  const next = tokens[last];
  const odd = next?.kind === "quote" ? [token, next].filter(({ text }) => text !== usual) : [];
  const [first] = odd;
  if (!first || !next) return [];
  const name = firstLookAlike(first.text)?.[1];
  return [
    {
      ...removal(first, scene),
      changes: odd.map((each) => put(each, usual)),
      about: between(token, next),
      help: name ? say.looksLike(first.text, name, usual) : say.replaceMark(first.text, usual),
      isPlain: mayPrecedeValue(tokens[at - 1]) && mayFollowValue(tokens[last + 1]),
    },
  ];
}

/** The partner that a quote mark has lost, the longest string first. */
export function lostQuotes(scene: Scene, at: number): Repair[] {
  const { tokens, marks } = scene;
  const [before, own, after] = [tokens[at - 1], tokens[at] as Token, tokens[at + 1]];
  const closer = mayPrecedeValue(before) && !mayFollowValue(after) ? marks.quotes.get(own.text) : undefined;
  if (closer !== undefined) return partners(scene, at, 1, closer).reverse();
  const opener = [...marks.quotes].find(([, close]) => close === own.text)?.[0];
  const closes = opener !== undefined && mayFollowValue(after) && !mayPrecedeValue(before);
  return closes ? partners(scene, at, -1, opener).reverse() : [];
}

/** Of several loose quote marks, only one that is doubled is plainly the spare one. */
export function spareQuote(scene: Scene, at: number): Repair {
  const { tokens } = scene;
  const own = tokens[at] as Token;
  const count = tokens.filter(({ kind }) => kind === "quote").length;
  const isDoubled = count % 2 === 1 && tokens[at + 1]?.text === own.text;
  return count === 1 || isDoubled ? removal(own, scene) : doubted(removal(own, scene));
}

/** Where the partner's place is in doubt, some other mark may stand for it, so this one is not plainly spare. */
export function orRemoval(partnered: Repair[], removed: Repair): Repair[] {
  const isDoubtful = partnered.length > 0 && !partnered.some(({ isPlain }) => isPlain);
  return [...partnered, isDoubtful ? doubted(removed) : removed];
}

/** A bracket that lacks its partner, is one too many, or is of the wrong kind. Only a kind whose counts differ is tried. */
export function bracketRepairs(scene: Scene): Repair[] {
  const { tokens, marks, say } = scene;
  const count = (mark: string): number => tokens.filter(({ text }) => text === mark).length;
  const kinds = marks.brackets.map(([open, close]) => ({ open, close, spare: count(open) - count(close) }));
  const lacking = kinds.filter(({ spare }) => spare > 0).map(({ close }) => close);
  return kinds.flatMap(({ open, close, spare }) =>
    (spare === 0 ? [] : tokens).flatMap((token, at): Repair[] => {
      if (token.text !== (spare > 0 ? open : close)) return [];
      const removed = removal(token, scene);
      if (spare > 0) return orRemoval(partners(scene, at, 1, close), removed);
      const swaps = lacking.map((other) => ({
        ...removed,
        changes: [put(token, other)],
        help: say.replaceMark(close, other),
      }));
      return [...orRemoval(partners(scene, at, -1, open), removed).reverse(), ...swaps];
    }),
  );
}

/** Quote marks and backslashes inside a string that were meant as its text. */
export function escapings({ text, tokens, error, marks, say }: Scene): Repair[] {
  return tokens.flatMap((token, at): Repair[] => {
    const closer = marks.quotes.get(token.text.charAt(0));
    if (closer === undefined || error.start < token.start || !mayPrecedeValue(tokens[at - 1])) return [];
    const last = token.kind === "string" ? token : tokens.find(({ text }, index) => index > at && text === closer);
    if (!last || error.start > last.end) return [];
    const about = between(token, last);
    const inside = text.slice(about.start + 1, about.end - 1);
    // In `"a\n\d"` the first backslash may well be an escape. In a Windows path none is.
    const isPath = text[error.start] === "\\" && /^(?:[a-z]:|\.{1,2})\\[^\\]|^[^\\]*\\[^\\]*$/i.test(inside);
    const found = inside.matchAll(isPath ? /\\/g : new RegExp(`(?<!\\\\)[${closer}]`, "g"));
    const changes = Array.from(found, ({ index }) => put(point(about.start + 1 + index), "\\"));
    const help = isPath ? say.writeBackslash : say.escapeQuote(closer);
    return changes.length > 0
      ? [{ changes, about, at: about, message: say.strayMark(closer), help, isPlain: true }]
      : [];
  });
}
