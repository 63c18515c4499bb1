import * as quick from "argotkit";
import fc from "fast-check";
import { expect, test, vi } from "vitest";

vi.resetModules();
const { matched } = await import("argotkit/combinators");
const asked = vi.fn(() => undefined);
vi.doMock("../../src/grammars/argv/plain.js", () => ({ plainWord: matched(asked, "") }));
const general = await import("argotkit");

const PIECES = [..."a a --name -n --name= -- - = 1 é # $ $' ' \" \\ 'x'".split(" "), "\\\n"];
const GAPS = [" ", " ", " ", "", "", "  ", "\t", "\n", "\r\n"];
const hints = { keys: [{ key: "name", aliases: [], short: "n", flag: false, open: false }] };

test("argv reads the same without its short cut for plain words", () => {
  const word = fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(...GAPS));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      const text = words.flat().join("");
      expect(quick.argv.parse(text, { hints })).toEqual(general.argv.parse(text, { hints }));
    }),
    { seed: 11, numRuns: 3000 },
  );
  expect(asked).toHaveBeenCalled();
});
