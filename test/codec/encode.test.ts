import { argv, chat, decode, encode, s } from "argotkit";
import { expect, test } from "vitest";

test("text that would get a warning is printed in quotes, and other text is not", () => {
  const Mute = s.struct({ time: s.duration().positional().optional(), reason: s.string().rest() });
  const text = encode(Mute, { reason: "7 dyas spam" }, { syntax: chat });
  expect(text).toBe('"7 dyas spam"');
  expect(decode(Mute, text, { syntax: chat, strict: true }).ok).toBe(true);
  expect(encode(Mute, { reason: "more spam" }, { syntax: chat })).toBe("more spam");
});

test("a value is not printed as text that only its fallback rescues", () => {
  const Grid = s.struct({ rows: s.list(s.list(s.u8())).fallback([[], [8]]) });
  expect(encode(Grid, { rows: [[], [8]] }, { syntax: argv })).toBe("");
});

test("minus zero is not printed as a key that stands alone for zero", () => {
  expect(encode(s.struct({ a: s.float().alone(0) }), { a: -0 })).toBe("(a:-0)");
});
