import type { DiagnosticCode, Path } from "../../diagnostics/diagnostic.js";
import type { Dice } from "./dice.js";

/** What is done to a text at the site of a mistake. */
export type Slip =
  /** Writes `text` in the place of a value. */
  | { does: "replace"; text: string }
  /** Opens a quote in the place of a value, and never writes the `closer`. */
  | { does: "open"; text: string; closer: string }
  /** Leaves a field out. */
  | { does: "omit" }
  /** Adds an entry with the site's key at the end of its struct. */
  | { does: "add"; text: string }
  /** Adds a value with no key after the last such value. */
  | { does: "spare"; text: string }
  /** Gives a field a value of the right kind, and writes it last. */
  | { does: "give"; value: unknown }
  /** Leaves out the bracket that ends the whole text, or writes it twice. */
  | { does: "unclose" | "overclose" };

/** A mistake that can be made in a text, with the code and path of the one error that it must get. */
export interface Mistake {
  code: DiagnosticCode;
  path: Path;
  /** The part of the value where the slip is made. */
  site: Path;
  slip: Slip;
  /** Other parts in which a second mistake would hide this one. */
  needs?: readonly Path[];
  /** Set where a value without a key is spare, or a word is missing. */
  shiftsWords?: boolean;
}

export const isWithin = (path: Path, outer: Path): boolean => outer.every((step, at) => step === path[at]);

/** After a quote or a bracket that is out of balance, nothing can be promised of the rest of the text. */
const standsAlone = ({ slip }: Mistake): boolean => ["open", "unclose", "overclose"].includes(slip.does);

/** Whether the second mistake could hide or explain the first. */
function upsets(a: Mistake, b: Mistake): boolean {
  // An unknown option may take a word as its value, and broken text may hold one.
  if (a.shiftsWords && (b.code === "unknown-field" || b.code === "syntax")) return true;
  // Text that is stuck to a closing quote may be read as an opening one, which a second slip would close.
  if (a.slip.does === "replace" && a.code === "syntax" && b.code === "syntax" && !a.slip.text.includes("\\"))
    return true;
  if (a.needs?.some((path) => isWithin(b.site, path))) return true;
  return a.site.length === b.site.length && isWithin(a.site, b.site);
}

/** Up to `count` of the possible mistakes, none of which hides or causes another. */
export function chooseMistakes(possible: readonly Mistake[], count: number, dice: Dice): Mistake[] {
  const chosen: Mistake[] = [];
  let left = possible.filter((mistake) => count === 1 || !standsAlone(mistake));
  while (chosen.length < count && left.length > 0) {
    // The code comes first, so that no kind of mistake is rare for having few places.
    const code = dice.pick([...new Set(left.map((mistake) => mistake.code))]);
    const next = dice.pick(left.filter((mistake) => mistake.code === code)) as Mistake;
    chosen.push(next);
    left = left.filter((other) => !upsets(next, other) && !upsets(other, next));
  }
  return chosen;
}
