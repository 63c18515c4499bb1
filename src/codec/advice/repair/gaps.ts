// Repairs of what stands between keys and values: signs, separators and white space.
import type { Span } from "../../../ast/nodes.js";
import { firstLookAlike } from "../../../diagnostics/look-alikes.js";
import { negates } from "../../../diagnostics/suggest.js";
import { markOf } from "../../../grammars/description.js";
import { between, isKey, point, put, type Repair, removal, replacement, type Scene, stuckKey } from "./scene.js";
import { beside, mayFollowValue, mayPrecedeValue, type Token } from "./tokens.js";

/** Marks that people type for a sign or a separator, from the habit of another syntax. */
const HABITUAL = /^[:=,;]$/;

/** A sign or a separator that was lost after a token. */
function lostMarks(scene: Scene, at: number): Repair[] {
  const { tokens, marks, keys, say } = scene;
  const [token, next] = [tokens[at] as Token, beside(tokens, at, 1)];
  const added = (place: Span, printed: string, isSure: Repair["isSure"] = "ifPlain"): Repair => ({
    changes: [put(place, printed)],
    about: between(token, place),
    at: place,
    message: say.missingMark(markOf(printed)),
    help: say.addMark(markOf(printed)),
    isSure,
  });
  if (mayPrecedeValue(token) || next?.kind === "sign") return [];
  // A value may be stuck to its key. But `username` is a word of its own, so only digits are plainly a value.
  const stuck = beside(tokens, at, -1)?.kind === "sign" ? undefined : stuckKey(token.text, keys);
  if (stuck) return [added(point(token.start + stuck.length), marks.sign, /\d/.test(token.text.charAt(stuck.length)))];
  if (!next || next.text === "-" || /separator|close/.test(next.kind)) return [];
  const gap = { start: token.end, end: next.start };
  const isSpaced = gap.end > gap.start;
  // A comma in `not urgent` would turn the flag on.
  const isNegation = isKey(next, scene) && negates(`${token.text} ${next.text}`, next.text);
  return [
    ...(marks.sign && isKey(token, scene) && (isSpaced || next.kind !== "mark") ? [added(gap, marks.sign)] : []),
    ...(marks.separator && isSpaced && token.kind !== "mark" && !isNegation
      ? [added(point(gap.start), marks.separator)]
      : []),
  ];
}

/** A mark that is one too many, or stands in the place of a sign, of a separator, or of the mark that it looks like. */
function wrongMarks(scene: Scene, at: number): Repair[] {
  const { text, tokens, marks } = scene;
  const [before, token] = [beside(tokens, at, -1), tokens[at] as Token];
  if (!/sign|separator|mark/.test(token.kind) && token.text !== "-") return [];
  const followsSign = before?.kind === "sign";
  // Between digits, a mark is part of a number or a time, whose field says what is wrong. After a sign, a value is missing.
  const isInNumber = /\d\d/.test(text.charAt(token.start - 1) + text.charAt(token.end));
  if (isInNumber || (followsSign && token.kind === "separator")) return [];
  // Between two values, the syntax's own mark is where it belongs, unless a key wants another sign.
  const after = beside(tokens, at, 1);
  const isInPlace = /sign|separator/.test(token.kind) && !mayPrecedeValue(before) && !mayFollowValue(after);
  if (isInPlace && after?.kind !== "sign")
    return isKey(before, scene)
      ? [replacement(token, markOf(marks.sign), token.kind === "sign" && "ifPlain", scene)]
      : [];
  const alike = firstLookAlike(token.text);
  if (alike) return [replacement(token, alike[2], true, scene)];
  const removed = removal(token, scene);
  const isHabitual = token.kind !== "word" && (token.kind !== "mark" || HABITUAL.test(token.text));
  return [
    ...(isKey(before, scene) ? [replacement(token, markOf(marks.sign), isHabitual && "ifPlain", scene)] : []),
    ...(isHabitual && marks.separator ? [replacement(token, marks.separator, removed.isSure, scene)] : []),
    ...(isHabitual || (followsSign && token.text === ">") ? [removed] : []),
  ];
}

/** `a = 1`, where the syntax wants `a=1`. */
function spacedSign(scene: Scene, at: number): Repair[] {
  const { tokens, marks, say } = scene;
  const sign = tokens[at] as Token;
  // In `a= b=1`, the value is missing.
  if (!marks.hasTightSigns || sign.kind !== "sign" || tokens[at + 3]?.kind === "sign") return [];
  const blanks = [tokens[at - 1], tokens[at + 1]].filter((token): token is Token => /^[ \t]+$/.test(token?.text ?? ""));
  if (blanks.length === 0 || !isKey(beside(tokens, at, -1), scene)) return [];
  const about = blanks.reduce<Span>(between, sign);
  const changes = blanks.map((blank) => put(blank, ""));
  return [{ changes, about, at: about, message: say.spaceBesideSign(sign.text), help: say.closeGap, isSure: true }];
}

export function gapRepairs(scene: Scene, at: number): Repair[] {
  return [...spacedSign(scene, at), ...wrongMarks(scene, at), ...lostMarks(scene, at)];
}

/** Words around the error that were meant as one value. Where white space parts the entries, that could end at any. */
export function wrappings({ tokens, marks, error, say }: Scene): Repair[] {
  const { usualQuote: open, separator, quotes } = marks;
  const isText = (index: number): boolean => /word|mark|blank/.test(tokens[index]?.kind ?? "");
  let first = tokens.findIndex(({ kind, end }) => (kind === "word" || kind === "mark") && end > error.start);
  let last = first;
  if (open === undefined || separator === "" || first < 0) return [];
  while (isText(first - 1)) first--;
  while (isText(last + 1)) last++;
  const words = tokens.slice(first, last + 1).filter(({ kind }) => kind !== "blank");
  if (words.length < 2 || tokens[last + 1]?.kind === "sign") return [];
  const about = words.reduce<Span>(between, words[0] as Token);
  const changes = [put(point(about.start), open), put(point(about.end), quotes.get(open) ?? open)];
  return [{ changes, about, at: about, message: say.severalWords, help: say.putInQuotes, isSure: "ifPlain" }];
}
