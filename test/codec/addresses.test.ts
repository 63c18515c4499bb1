import { isIP } from "node:net";
import Ajv from "ajv/dist/2020.js";
import { decode, encode, fromPairs, s, toJsonSchema } from "argotkit";
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const read = (field, text) => fromPairs(s.struct({ a: field }), { a: text });
const https = s.url({ protocols: ["https", "WSS:"] });
const country = s.string().pattern(/^[A-Z]{2}$/g);

test.each([
  [
    "email",
    s.email(),
    ["a@example.org", "o'neil+x@a-b.c", "root@localhost", "zoë@bücher.example"],
    ["a@", "a..b@c", "a@b..c", "a@-b", "A <a@b.c>", "a@b.c,d@e.f", "a@b.c."],
  ],
  [
    "uuid",
    s.uuid(),
    ["0b9e3c52-7d41-4f6a-9c20-5e8a1d37b4f6", "00000000-0000-0000-0000-00000000000A"],
    ["0b9e", "0b9e3c527d414f6a9c205e8a1d37b4f6"],
  ],
  [
    "ip",
    s.ip(),
    ["0.0.0.0", "::1", "::ffff:1.2.3.4", "fe80::1%eth0"],
    ["1.2.3.256", "010.0.0.1", "1.2.3.4:80", "[::1]", "1::2::3"],
  ],
  [
    "url",
    https,
    ["https://example.org/", "wss://example.org/"],
    ["htps://example.org", "http://example.org", "example.org"],
  ],
  ["pattern", country, ["NO", "NO"], ["no", "NOR"]],
])("%s", (_, field, good, bad) => {
  for (const text of good) expect(String(read(field, text).value?.a)).toBe(text);
  for (const text of bad) expect(read(field, text).diagnostics, text).toMatchObject([{ code: "invalid-value" }]);
  const accepts = new Ajv().compile(toJsonSchema(field));
  expect([good[0], ...bad].filter((text) => accepts(text))).toEqual([good[0]]);
  expect(() => encode(s.struct({ a: field }), { a: field === https ? new URL(bad[0]) : bad[0] })).toThrow(
    "cannot encode",
  );
});

test.each([s.email(), s.uuid(), s.ip(), https])("generated values are read back (%#)", (field) => {
  const schema = s.struct({ a: field });
  for (const value of fc.sample(arbitrary(schema), { seed: 1, numRuns: 100 }))
    expect(decode(schema, encode(schema, value)).value).toEqual(value);
});

test("an IP address is what Node takes for one", () => {
  const group = fc.constantFrom("1", "1", "1", "fFfF", "0", "", "12345", "1.2.3.4", "1.2.3.04");
  const near = fc.array(group, { minLength: 1, maxLength: 9, size: "max" }).map((groups) => groups.join(":"));
  for (const text of fc.sample(fc.oneof(near, fc.ipV6(), fc.ipV4Extended()), { seed: 1, numRuns: 5000 }))
    expect(read(s.ip(), text).ok, text).toBe(isIP(text) > 0);
});

test("a refusal says what would do", () => {
  expect(read(https, "htps://a:secret@b").diagnostics).toMatchObject([
    { message: "the protocol `htps` is not allowed", help: "did you mean `https`?" },
  ]);
  expect(read(country, "no").diagnostics[0].message).toBe("must match /^[A-Z]{2}$/g");
  expect(read(s.string().pattern(/^a/, "must start with a"), "b").diagnostics[0].message).toBe("must start with a");
  expect(() => s.url({ protocols: [] })).toThrow(TypeError);
});

test("JSON Schema has each pattern that it can state", () => {
  const text = s.string().pattern(/^a/).pattern(/b$/u).pattern(/c/i);
  expect(toJsonSchema(text)).toEqual({ type: "string", pattern: "^a", allOf: [{ type: "string", pattern: "b$" }] });
});

test("a custom scalar gives its own help and JSON Schema", () => {
  const jsonSchema = { type: "string", pattern: "^#[0-9a-f]{6}$" };
  const parse = (text) => (/^#[0-9a-f]{6}$/.test(text) ? text : undefined);
  const colour = s.custom({ parse, print: String, help: "write it as `#ff8800`", jsonSchema });
  expect(read(colour, "red").diagnostics[0].help).toBe("write it as `#ff8800`");
  expect(toJsonSchema(colour.describe("ink"))).toEqual({ ...jsonSchema, description: "ink" });
});
