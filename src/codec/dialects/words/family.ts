// In `chat` and `argv` nothing but the schema says which word is which value. The words are dealt out in the order of
// the fields, and that reading stands wherever it has no error, since `encode` prints text for it. Free text takes any
// word, so it is then looked over for what was meant for another field. `conversation.ts` adds what only a chat needs.
import type { Family } from "../../read/dialect.js";
import { dealWords } from "./deal.js";
import { reviewText } from "./doubt.js";
import { lastPass, shiftedHints } from "./passes.js";
import { wordsBeforeText } from "./runs.js";
import { WordSorter } from "./sorter.js";
import { cutShort, valueAtEnd, valueAtStart } from "./stray-values.js";

/** Without brackets, one value may be several words, and free text may hold what was meant for another field. */
export const words: Family = {
  // A parser may give values without keys, though its traits do not say so.
  fits: ({ flat }) => flat,
  Sorter: WordSorter,
  deal: dealWords,
  wordsBeforeText,
  hintsAfter: shiftedHints,
  lastPass,
  review: (plan, group, given, reader) => reviewText(plan, group, given, reader, [cutShort, valueAtStart, valueAtEnd]),
};
