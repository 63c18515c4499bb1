import type { Span } from "../../ast/nodes.js";
import { decode } from "../../codec/decode.js";
import { writeProven } from "../../codec/encode.js";
import { hintsAfter } from "../../codec/read/hints.js";
import { writeRoot } from "../../codec/write/root.js";
import { EncodeError, type WriteMode } from "../../codec/write/writer.js";
import type { DiagnosticCode } from "../../diagnostics/diagnostic.js";
import { PrintError, type Syntax, type Traits } from "../../grammars/syntax.js";
import type { Typed } from "../parts.js";
import { Dice } from "./dice.js";
import { habitsOf } from "./habits.js";
import { printVaried, withMargins } from "./layout.js";
import { chooseMistakes, type Mistake } from "./mistakes.js";
import { Speller, STAND_IN, spelt } from "./speller.js";
import { styleOf } from "./styles.js";
import { possibleMistakes } from "./survey.js";

/** A text, with the mistakes in it. A mistake's span is that of the value written for it. */
export interface Spelling {
  text: string;
  mistakes: (Mistake & Partial<Span>)[];
}

/** What a text is written in. */
interface Language {
  syntax: Syntax;
  locale: string | undefined;
}

/** The mode that `encode` settles on, if it writes with these traits. Undefined if it refuses the value. */
function provenMode(
  { schema, value }: Typed,
  { syntax, locale }: Language,
  traits = syntax.traits,
): WriteMode | undefined {
  try {
    return writeProven(schema, value, {
      name: syntax.name,
      traits,
      locale,
      emit: (root, writer) => ({
        mode: writer.mode,
        text: syntax.print(root, { hints: hintsAfter(schema, syntax.traits, writer) }),
      }),
      readBack: ({ text }) => decode(schema, text, { syntax, locale }),
    }).mode;
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

/** What a spelling is for. */
export interface Purpose {
  /** The most mistakes to make. */
  count: number;
  /** The codes of mistakes that the reader has been told to forgive, and that are therefore not made. */
  forgiven?: readonly DiagnosticCode[];
  /** Set for a text that goes on from the start of a message, so that nothing may be put before it. */
  continues?: boolean;
}

/** Gives one spelling, unless the choices lead to one that the syntax cannot write. */
export type Spell = (rolls: readonly number[], purpose: Purpose) => Spelling | undefined;

/**
 * The ways to spell a value, unless the syntax cannot carry it. Each text is right by construction: it is never
 * decoded to see what comes out, so comparing the two is a real test.
 */
export function spellingsOf(root: Typed, syntax: Syntax, locale?: string): Spell | undefined {
  const mode = provenMode(root, { syntax, locale });
  return mode && ((rolls, purpose) => spell(root, { syntax, locale }, mode, new Dice(rolls), purpose));
}

function spell(root: Typed, language: Language, usual: WriteMode, dice: Dice, purpose: Purpose): Spelling | undefined {
  const { syntax, locale } = language;
  const { count, forgiven = [], continues = false } = purpose;
  const possible = count === 0 ? [] : possibleMistakes(root, syntax);
  const mistakes = chooseMistakes(
    possible.filter(({ code }) => !forgiven.includes(code)),
    count,
    dice,
  );
  // In a flat syntax, a bare flag after a broken value would be taken for more of it.
  const needsSigns = syntax.traits.flat && mistakes.some(({ code }) => code === "syntax");
  const traits = needsSigns && syntax.traits.bareFlags ? { ...syntax.traits, bareFlags: false } : syntax.traits;
  // The value of a lone key may have no other spelling.
  const mode = traits === syntax.traits ? usual : provenMode(root, language, traits);
  if (!mode) return undefined;
  const speller = new Speller(traits, mode, habitsOf(syntax), dice, mistakes);
  speller.locale = locale;
  speller.scope.needsKey = root.schema.meta.optional === true;
  try {
    const tree = writeRoot(spelt(root.schema), root.value, speller);
    const hints = hintsAfter(root.schema, syntax.traits, speller);
    const draft = withEnding(printVaried(tree, syntax, hints, dice), syntax, mistakes);
    const spelling =
      draft === undefined ? undefined : filledIn(withMargins(draft, syntax, continues, dice), speller, mistakes);
    return spelling?.mistakes.every(isWritten) && staysOpen(spelling, syntax.traits) && !closesLater(spelling)
      ? spelling
      : undefined;
  } catch (thrown) {
    // An alias may be a key that this syntax cannot write.
    if (thrown instanceof PrintError) return undefined;
    throw thrown;
  }
}

/** A dialect may write a value in its own way, as JSON does a size, and so pass over the slip in it. */
const isWritten = ({ slip, end }: Spelling["mistakes"][number]): boolean =>
  slip.does !== "replace" || end !== undefined;

/** Makes the mistake in the last bracket, if there is one to make. Undefined if the text does not end in a bracket. */
function withEnding(text: string, syntax: Syntax, [mistake]: readonly Mistake[]): string | undefined {
  const does = mistake?.slip.does;
  if (does !== "unclose" && does !== "overclose") return text;
  const closer = styleOf(syntax)?.closers?.find((mark) => text.endsWith(mark));
  if (closer === undefined) return undefined;
  return does === "unclose" ? text.slice(0, -closer.length) : text + closer;
}

/** Whether a quote that is left open is still one mistake, given the text that follows it. */
function staysOpen({ text, mistakes: [mistake] }: Spelling, { flat, positional }: Traits): boolean {
  if (mistake?.slip.does !== "open") return true;
  const after = text.slice(mistake.end);
  // Among words, nothing shows where it was meant to close, and the fields that it takes in are missing.
  return flat && positional ? after.trim() === "" : !after.includes(mistake.slip.closer);
}

/** Whether text that is stuck to a closing quote could be more of the string, up to a mark inside a later one. */
function closesLater({ text, mistakes }: Spelling): boolean {
  return mistakes.some(({ slip, end }) => {
    const mark = slip.does === "replace" ? /(["'])~$/.exec(slip.text)?.[1] : undefined;
    const later = mark === undefined ? -1 : text.indexOf(mark, end);
    return later >= 0 && !/(?:^|[=:,([{])\s*(?:b|r#?)?$/.test(text.slice(end, later));
  });
}

function filledIn(draft: string, { standIns }: Speller, mistakes: readonly Mistake[]): Spelling {
  const spans = new Map<Mistake | undefined, Span>();
  let text = "";
  for (const [at, piece] of draft.split(STAND_IN).entries()) {
    const standIn = at % 2 === 1 ? standIns[Number(piece.match(/\d{3}(?=xqz|71809)/))] : undefined;
    const start = text.length;
    text += standIn?.text ?? piece;
    spans.set(standIn?.mistake, { start, end: text.length });
  }
  return { text, mistakes: mistakes.map((mistake) => ({ ...mistake, ...spans.get(mistake) })) };
}
