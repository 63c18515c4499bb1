// Repairs of quote marks and brackets that have no partner.
import { between, doubted, isKey, point, put, type Repair, removal, replacement, type Scene } from "./scene.js";
import { beside, mayFollowValue, mayPrecedeValue, type Token } from "./tokens.js";

/** Whether a word starts an entry, which a quote must not swallow. */
function startsEntry(scene: Scene, at: number): boolean {
  const { tokens, marks } = scene;
  const token = tokens[at] as Token;
  const [before = "open", after] = [beside(tokens, at, -1)?.kind, beside(tokens, at, 1)?.kind];
  if (marks.separator === "") return (after === "sign" || token.text[0] === "-") && isKey(token, scene);
  return (
    (before === "separator" || before === "open") && (after === "sign" || (after !== "word" && isKey(token, scene)))
  );
}

/** Puts the partner of a mark at the end of each later value, or at the start of each earlier one. */
function partners(scene: Scene, at: number, step: 1 | -1, mark: string): Repair[] {
  const { tokens, marks, say } = scene;
  const own = tokens[at] as Token;
  const isQuote = own.kind === "quote";
  const [inward, outward] = step > 0 ? [mayPrecedeValue, mayFollowValue] : [mayFollowValue, mayPrecedeValue];
  const message = step > 0 ? say.unclosed(own.text) : say.unopened(own.text);
  const help = step > 0 ? say.addClosing(mark) : say.addOpening(mark);
  const repairs: Repair[] = [];
  let depth = 0;
  for (let index = at + step; index >= 0 && index < tokens.length && (isQuote || depth >= 0); index += step) {
    const token = tokens[index] as Token;
    const { kind } = token;
    // With a second loose quote mark in the way, it is unclear which two belong together.
    if (isQuote && kind === "quote") return repairs.map(doubted);
    if (isQuote && (kind === "string" || startsEntry(scene, index))) break;
    depth += step * (Number(kind === "open") - Number(kind === "close"));
    const next = isQuote && marks.separator ? beside(tokens, index, step) : tokens[index + step];
    // The brackets of a call touch its name.
    const isCall = !isQuote && step < 0 && kind === "blank" && next?.kind === "word";
    const isInside = isQuote ? depth >= 0 || (kind !== "open" && kind !== "close") : depth === 0;
    if (!isInside || !(isCall || (outward(next) && !inward(token) && kind !== "sign"))) continue;
    const place = isCall ? token : point(step > 0 ? token.end : token.start);
    // A bracket before everything would make the command's name one of its arguments.
    const isSure = (isQuote || step > 0 || next !== undefined) && "ifPlain";
    repairs.push({ changes: [put(place, mark)], about: between(own, place), at: own, message, help, isSure });
  }
  return repairs;
}

/** Two marks that were meant as a pair, of which one or both are of the wrong kind: `“a"`. */
export function oddQuotes(scene: Scene, at: number): Repair[] {
  const { tokens } = scene;
  const { usualQuote = "" } = scene.marks;
  const last = tokens.findIndex(({ kind }, index) => index > at && (kind === "quote" || kind === "string"));
  const pair = tokens[last]?.kind === "quote" ? ([tokens[at], tokens[last]] as [Token, Token]) : undefined;
  const odd = pair?.filter(({ text }) => text !== usualQuote) ?? [];
  if (!pair || !odd[0]) return [];
  const isSure = mayPrecedeValue(tokens[at - 1]) && mayFollowValue(tokens[last + 1]);
  const changes = odd.map((each) => put(each, usualQuote));
  return [{ ...replacement(odd[0], usualQuote, isSure, scene), changes, about: between(...pair) }];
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

/** Of several loose quote marks, only one that is doubled at the edge of a value is plainly the spare one. */
export function spareQuote(scene: Scene, at: number, count: number): Repair {
  const { tokens } = scene;
  const own = tokens[at] as Token;
  const first = tokens[at - 1]?.text === own.text ? at - 1 : at;
  const isAtEdge = mayPrecedeValue(tokens[first - 1]) || mayFollowValue(tokens[first + 2]);
  const isDoubled = tokens[first + 1]?.text === own.text && isAtEdge;
  return count === 1 || isDoubled ? removal(own, scene) : doubted(removal(own, scene));
}

/** A bracket that lacks its partner, is one too many, or is of the wrong kind. Only a kind whose counts differ is tried. */
export function bracketRepairs(scene: Scene, at: number): Repair[] {
  const { tokens, marks } = scene;
  const token = tokens[at] as Token;
  const count = (mark: string): number => tokens.filter(({ text }) => text === mark).length;
  const [open = "", close = ""] = marks.brackets.find((pair) => pair.includes(token.text)) ?? [];
  const spare = count(token.text) - Math.min(count(open), count(close));
  if (spare === 0) return [];
  const removed = removal(token, scene);
  const lacking = marks.brackets.filter(([open, close]) => count(open) > count(close));
  const swaps = lacking.map(([, other]) => replacement(token, other, true, scene));
  // Where they read as well, the first wins: people leave out a closer, or type one too many.
  const repairs =
    token.kind === "open"
      ? [...partners(scene, at, 1, close), removed]
      : [...swaps, removed, ...partners(scene, at, -1, open)];
  // Of several that lack a partner, the repair of one decides that of the next.
  return spare > 1 ? repairs.map(doubted) : repairs;
}

/** Quote marks and backslashes inside a string that were meant as its text. */
export function escapings({ text, tokens, error, marks, say }: Scene, at: number): Repair[] {
  const token = tokens[at] as Token;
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
  return changes.length > 0 ? [{ changes, about, at: about, message: say.strayMark(closer), help, isSure: true }] : [];
}
