import * as quick from "argotkit";
import fc from "fast-check";
import { expect, test, vi } from "vitest";

vi.resetModules();
vi.doMock("../../src/grammars/chat/plain.js", () => ({ plainWord: never, plainText: never }));
const never = (await import("argotkit/combinators")).matched(() => undefined, "");
const general = await import("argotkit");

const PLAIN = ["spam", "a", "7", "1h", "007", "1.5", "true", "_", "days", "pin", "dayz", "it's", "no,", "why?", "end."];
const MARKED = ["days:7", "days:", "--pin", "—pin", "-d", "dayz:7", "Note:", '"a b"', '"a', "<@1>", "`a b`", "é", "-5"];
const GAPS = [" ", " ", " ", " ", "  ", "\n", "\t", "\u00a0", "\u200b", ""];
const keys = [
  { key: "days", aliases: [], short: "d", flag: false, open: false },
  { key: "pin", aliases: [], short: undefined, flag: true, open: false },
];

test.each([undefined, 0, 1, 3])(
  "chat reads the same without its short cuts, with free text after %s",
  (freeTextAfter) => {
    const word = fc.tuple(fc.constantFrom(...PLAIN, ...PLAIN, ...MARKED), fc.constantFrom(...GAPS));
    const hints = { keys, freeTextAfter };
    fc.assert(
      fc.property(fc.array(word, { maxLength: 6 }), fc.boolean(), (words, isTrimmed) => {
        const typed = words.flat().join("");
        const text = isTrimmed ? typed.trimEnd() : typed;
        expect(quick.chat.parse(text, { hints })).toEqual(general.chat.parse(text, { hints }));
      }),
      { seed: 27, numRuns: 2000 },
    );
  },
);
