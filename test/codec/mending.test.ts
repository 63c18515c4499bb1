import { attributeArgs, decode, s } from "argotkit";
import { expect, test } from "vitest";

test.each(['x\n "y"', '"y" x', '"a" x "b"'])("no fix takes half of a pair of quotes from %j", (text) => {
  const { diagnostics } = decode(s.struct({ a: s.string().positional() }), text, { syntax: attributeArgs });
  expect(diagnostics).toMatchObject([{ code: "invalid-value" }]);
  expect(diagnostics[0].fix).toBeUndefined();
});
