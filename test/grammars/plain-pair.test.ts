import * as quick from "argotkit";
import fc from "fast-check";
import { expect, test, vi } from "vitest";

vi.resetModules();
vi.doMock("../../src/grammars/shared/plain-pair.js", () => ({ plainPair: () => never }));
const never = (await import("argotkit/combinators")).matched(() => undefined, "");
const general = await import("argotkit");

const KEYS = ["a", "a", "ab", "a.b", "a::b", "r", "true", "export", "1", "é"];
const WORDS = [
  "x",
  "x",
  "1",
  "1.5",
  "-1",
  "1.",
  "0x1F",
  "true",
  "a/b",
  "x y",
  "a:1",
  "é",
  "r#x",
  "#x",
  "x#y",
  "x #y",
  "=x",
  "“x”",
  "",
];
const STRINGS = ['"x"', '""', "'x'", `"it's"`, `'a"b'`, '"a, b"', String.raw`"\n"`, '"a\r\nb"', '"x', 'x"'];
const SLIPS = ["", "", "", "", "", "", " ", ",", ")", "}", "=", ":", " # c", "\r\n", "(", '"', "\t"];

const hints = { keys: KEYS.slice(0, 5).map((key) => ({ key, aliases: [], flag: false, open: false })) };
const semicolons = (argot) => argot.loose.with({ separator: "; ", sign: "=" });

test.each([
  ["command", (argot) => argot.command, ["GO(", ":", ", ", ")"]],
  ["attribute", (argot) => argot.attribute, ["#[go(", " = ", ", ", ")]"]],
  ["lines", (argot) => argot.lines, ["", "=", "\n", ""]],
  ["logfmt", (argot) => argot.logfmt, ["", "=", " ", ""]],
  ["loose", (argot) => argot.loose, ["", ":", ", ", ""]],
  ["loose with other marks", semicolons, ["", "=", "; ", ""]],
  ["loose with spaces", (argot) => argot.loose.with({ separator: " " }), ["", ":", " ", ""]],
])("%s reads the same without its short cut for plain entries", (_, pick, [open, sign, separator, close]) => {
  const [key, value, slip] = [KEYS, [...WORDS, ...STRINGS], SLIPS].map((texts) => fc.constantFrom(...texts));
  const joint = fc.constantFrom(sign, sign, sign, ` ${sign}`, "=", " = ", ": ");
  const entry = fc.tuple(key, joint, slip, value, slip).map((parts) => parts.join(""));
  const [ours, theirs] = [pick(quick), pick(general)];
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 4 }), (entries) => {
      const text = open + entries.join(separator) + close;
      expect(ours.parse(text, { hints })).toEqual(theirs.parse(text, { hints }));
    }),
    { seed: 11, numRuns: 3000 },
  );
});
