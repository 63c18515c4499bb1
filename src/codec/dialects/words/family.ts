import type { Family } from "../../read/dialect.js";
import { dealWords } from "./deal.js";
import { joinsList } from "./list-words.js";
import { reviewWords } from "./review.js";

/** Without brackets, one value may be several words, and free text may hold what was meant for another field. */
export const words: Family = {
  fits: ({ flat, positional, bareFlags }) => flat && (positional || bareFlags),
  deal: dealWords,
  review: reviewWords,
};

/** A message that a person typed. */
export const conversation: Family = {
  fits: ({ informal }) => informal === true,
  isInformal: true,
  joinsList,
  // People in a chat mind no letter case, so a choice is taken in any, unless two choices differ only in that.
  // Keyboards differ in whether they put a variation selector after an emoji.
  sameChoice(text, spellings) {
    const inAnyCase = (each: string): string =>
      each
        .normalize()
        .replace(/[\ufe0e\ufe0f]/g, "")
        .toLowerCase();
    const [same, ...others] = spellings.filter((spelling) => inAnyCase(spelling) === inAnyCase(text));
    return others.length === 0 ? same : undefined;
  },
};
