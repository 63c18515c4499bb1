import type { Span } from "../../../ast/nodes.js";
import { firstLookAlike, withoutLookAlikes } from "../../../diagnostics/look-alikes.js";
import { negates } from "../../../diagnostics/suggest.js";
import type { Token } from "./marks.js";
import { escapings, quoteRepairs, wrappings } from "./quotes.js";
import { addition, between, partners, point, put, type Repair, removal, type Scene } from "./scene.js";

/** Brackets are tried only where their counts differ. */
function bracketRepairs(scene: Scene): Repair[] {
  const { tokens, marks, say } = scene;
  const count = (mark: string): number => tokens.filter(({ text }) => text === mark).length;
  const spares = marks.brackets.map(([open, close]) => ({ open, close, spare: count(open) - count(close) }));
  return spares
    .filter(({ spare }) => spare !== 0)
    .flatMap(({ open, close, spare }) =>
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

  const sign = marks.sign.trim() || " ";
  const asSign = swap(sign, say.replaceMark(token.text, sign));
  // A dictionary's sign may have been put in a call.
  if (token.kind === "sign" && token.text !== sign && token.start === scene.error.start && !isMark(before))
    return [asSign];
  if (token.kind === "sign" || token.kind === "separator") {
    const isSpare = before === undefined || (isMark(before) && (before.kind !== "sign" || token.kind === "sign"));
    return token.text.trim() !== "" && (isSpare || (token.kind === "separator" && after === undefined))
      ? [removal(token, scene)]
      : [];
  }
  if (token.kind === "blank") {
    if (!before || !after || isMark(before) || /sign|separator|close/.test(after.kind)) return [];
    const signs =
      before.kind === "word" && (keys.size === 0 || keys.has(before.text)) ? [addition(token, marks.sign, scene)] : [];
    // A comma in `not urgent` would turn the flag on.
    if (keys.has(after.text) && negates(`${before.text} ${after.text}`, after.text)) return signs;
    const separator = OTHER_SEPARATOR.test(withoutLookAlikes(before.text)) ? "" : marks.separator.trim();
    return separator ? [...signs, addition(point(token.start), separator, scene)] : signs;
  }
  // Between digits, a mark is part of a number or a time, whose field says what is wrong.
  const isInNumber = /\d$/.test(tokens[at - 1]?.text ?? "") && /^\d/.test(tokens[at + 1]?.text ?? "");
  if (token.kind !== "word" || isInNumber) return [];
  const [char, name, plain] = firstLookAlike(token.text) ?? [];
  if (char !== undefined && token.text === char)
    return [swap(plain ?? "", say.looksLike(char, name ?? "", plain ?? ""))];
  if (token.text === ">" && tokens[at - 1]?.kind === "sign") return [removal(token, scene)];
  if (OTHER_SIGN.test(token.text)) return [asSign, removal(token, scene)];
  if (OTHER_SEPARATOR.test(token.text)) {
    const separator = marks.separator.trim();
    return [separator ? swap(separator, say.replaceMark(token.text, separator)) : removal(token, scene)];
  }
  // A key that its value is stuck to.
  const bareName = token.text.replace(/^-+/, "");
  const isSigned = tokens[at + 1]?.kind === "sign" || after?.kind === "sign" || before?.kind === "sign";
  // Many a word starts with the letter of a short key.
  const stuck = isSigned
    ? []
    : [...keys]
        .filter((key) => key.length > 1 || !/^.\p{L}/u.test(bareName))
        .filter(
          (key) =>
            bareName.startsWith(key) && (bareName !== key ? !keys.has(bareName) : tokens[at + 1]?.kind === "string"),
        );
  return stuck.map((key) => ({
    ...addition(point(token.end - bareName.length + key.length), marks.sign, scene),
    about: token,
  }));
}

/** `a = 1`, where the syntax wants `a=1`. */
function spacedSigns({ tokens, marks, keys, say }: Scene): Repair[] {
  return (marks.hasTightSigns ? tokens : []).flatMap((sign, at) => {
    const key = tokens[at - (tokens[at - 1]?.kind === "blank" ? 2 : 1)];
    const blanks = [tokens[at - 1], tokens[at + 1]].filter((token) => /^[ \t]+$/.test(token?.text ?? "")) as Token[];
    if (sign.kind !== "sign" || blanks.length === 0 || key?.kind !== "word") return [];
    // In `a= b=1`, the value is missing.
    if ((keys.size > 0 && !keys.has(key.text)) || tokens[at + 3]?.kind === "sign") return [];
    const about = between(blanks[0] as Token, between(sign, blanks.at(-1) as Token));
    return {
      fix: blanks.map((blank) => put(blank, "")),
      about,
      at: about,
      message: say.spaceBesideSign(sign.text),
      help: say.closeGap,
    };
  });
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
    ...nearest(spacedSigns(scene)),
    ...nearest(gaps),
    ...nearest(bracketRepairs(scene)),
    ...wrappings(scene),
    ...nearest(escapings(scene)),
  ];
}
