import { applyFixes, argv, attributeArgs, chat, command, decode, logfmt, s } from "argotkit";
import { expect, test } from "vitest";

const fields = { fan: s.flag(), verbose: s.flag(), noCache: s.flag(), mode: s.enum(["locked", "open"]).optional() };
const Box = s.struct(fields);

test.each([
  ...["!fan", "nofan", "no_fan", "no-fan", "noFan"].map((word) => [`B(${word})`, "B(fan:false)", command]),
  ["B(noverbos)", "B(verbose:false)", command],
  ["B(nocahce)", "B(noCache)", command],
  ["no_fan", "fan=false", attributeArgs],
  ["!fan", "fan=false", logfmt],
  ...["--nofan", "--without-fan", "--disable-fan", "--no-fna"].map((word) => [word, "--no-fan", argv]),
  ["--noverbose", "verbose:false", chat],
])("%s is fixed to %s", (text, fixed, syntax) => {
  expect(applyFixes(text, decode(Box, text, { syntax }).diagnostics)).toBe(fixed);
  expect(decode(Box, fixed, { syntax }).diagnostics).toEqual([]);
});

test.each(["-fan", "not fan", "cache", "noverbose:true", "mode:unlocked", "mode:!open"])(
  "%s gets no fix, and no suggestion of its opposite",
  (inside) => {
    const { diagnostics } = decode(Box, `B(${inside})`);
    expect(diagnostics).toHaveLength(1);
    expect(diagnostics[0].fix).toBeUndefined();
    expect(diagnostics[0].help).not.toMatch(/did you mean `\w+`/);
  },
);

test("a repair does not part a flag from its negation", () => {
  const List = s.struct({ ...fields, items: s.list(s.string()).positional() });
  const text = "B(milk, not fan)";
  expect(applyFixes(text, decode(List, text).diagnostics)).not.toContain("not, fan");
});

test("a negated flag in free text gets a warning that keeps the negation", () => {
  const { diagnostics } = decode(s.struct({ ...fields, text: s.string().rest() }), "hi --noverbose", { syntax: chat });
  expect(diagnostics).toMatchObject([{ severity: "warning", help: "did you mean `verbose:false`?" }]);
});
