import { ToolSchema } from "@modelcontextprotocol/sdk/types.js";
import Ajv from "ajv/dist/2020.js";
import { decode, encode, fromValue, json, python, s, toJsonSchema } from "argotkit";
import fc from "fast-check";
import { toStrictJsonSchema } from "openai/lib/transform";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { randomSchemas } from "../../src/testing/schemas/random.js";

const validatorOf = (jsonSchema) => new Ajv({ strict: false, ownProperties: true, logger: false }).compile(jsonSchema);
const one = (k) => s.struct({ k });
const Move = s.variants({ stop: null, go: s.struct({ speed: s.u8().default(1) }) });
const Tree = s.struct({ n: s.u8(), kids: s.list(s.lazy(() => Tree)).default([]) });
const ZodTree = z.object({
  n: z.number().default(1),
  get kids() {
    return z.array(ZodTree).optional();
  },
});

describe("the strict form", () => {
  /** Each schema, arguments that its strict form takes, and their value. */
  test.each([
    [
      s.struct({ city: s.string(), days: s.u8().default(1), loud: s.flag(), note: s.string().optional() }),
      { city: "Oslo", days: null, loud: null, note: null },
      { city: "Oslo", days: 1, loud: false },
    ],
    [one(s.struct({ n: s.u8().fallback(1) })), { k: null }, { k: { n: 1 } }],
    [one(s.u8().nullable().default(null).describe("how many")), { k: null }, { k: null }],
    [
      one(s.list(Move)),
      { k: ["stop", { go: { speed: null } }] },
      { k: [{ tag: "stop" }, { tag: "go", value: { speed: 1 } }] },
    ],
    [one(s.size().optional()), { k: "1KiB" }, { k: 1024 }],
    [one(s.struct({ n: s.count() }).flatten({ prefix: "p_" })), { p_n: null }, { k: { n: 0 } }],
    [Tree, { n: 1, kids: [{ n: 2, kids: null }] }, { n: 1, kids: [{ n: 2, kids: [] }] }],
    [
      one(s.standard(ZodTree).describe("a tree")),
      { k: { n: null, kids: [{ n: 2, kids: null }] } },
      { k: { n: 1, kids: [{ n: 2 }] } },
    ],
    [
      s.standard(z.object({ to: z.url(), cc: z.email().optional() })),
      { to: "https://example.org", cc: null },
      { to: "https://example.org" },
    ],
  ])("passes OpenAI's check as it is, and what it takes decodes: %#", (schema, given, value) => {
    const strict = toJsonSchema(schema, { strict: true });
    expect(toStrictJsonSchema(strict)).toEqual(strict);
    expect(validatorOf(strict)(given)).toBe(true);
    expect(fromValue(schema, given)).toEqual({ ok: true, value, diagnostics: [] });
  });

  test.each([
    [one(one(s.record(s.u8()))), "`k.k`: its keys are not listed"],
    [one(s.tuple([s.u8(), s.string()])), "`k`: it is a tuple"],
    [one(s.standard(z.any())), "`k`: it has no type"],
    [one(s.struct({ a: s.flag(), b: s.flag() }).conflicts("a", "b")), "`k`: it has a rule on `a`, `b`"],
    [Move, "the root: it must be a struct"],
  ])("names what it cannot say: %#", (schema, message) => {
    expect(() => toJsonSchema(schema, { strict: true })).toThrow(`a strict JSON Schema cannot describe ${message}`);
  });

  test("of any schema passes both SDKs, or throws", () => {
    let passed = 0;
    for (const { value: field, source } of fc.sample(randomSchemas(), { seed: 1, numRuns: 300 })) {
      const schema = one(field);
      expect(ToolSchema.safeParse({ name: "tool", inputSchema: toJsonSchema(schema) }).error, source).toBeUndefined();
      let strict: object;
      try {
        strict = toJsonSchema(schema, { strict: true });
      } catch ({ message }) {
        expect(message, source).toMatch(/^a strict JSON Schema cannot describe/);
        continue;
      }
      expect(JSON.stringify(toStrictJsonSchema(strict)), source).toBe(JSON.stringify(strict));
      expect(ToolSchema.safeParse({ name: "tool", inputSchema: strict }).error, source).toBeUndefined();
      passed++;
    }
    expect(passed).toBeGreaterThan(100);
  });
});

test("a choice of objects is an object at the root, as MCP asks", () => {
  const Either = s.union([one(s.u8()), Tree]);
  for (const schema of [Move, Either]) ToolSchema.parse({ name: "tool", inputSchema: toJsonSchema(schema) });
  const accepts = validatorOf(toJsonSchema(Move));
  for (const value of [{ tag: "stop" }, { tag: "go", value: { speed: 2 } }])
    expect(accepts(JSON.parse(encode(Move, value, { syntax: json })))).toBe(true);
  expect([{}, { stop: {}, go: {} }].filter(accepts)).toEqual([]);
});

describe("s.fromJsonSchema", () => {
  const object = (properties, ...required) => ({ type: "object", properties, required, additionalProperties: false });

  test("reads a tool's calls", () => {
    const properties = {
      city: { type: "string" },
      days: { type: "integer", maximum: 7, default: 1 },
      at: { type: "string", default: null },
    };
    const Get = s.fromJsonSchema({ type: "object", properties, required: ["city"] });
    expect(decode(Get, "get(city='Oslo')", { syntax: python }).value).toStrictEqual({ city: "Oslo", days: 1 });
    const { diagnostics } = decode(Get, "get(cty='Oslo', days=9)", { syntax: python });
    expect(diagnostics.map(({ code }) => code)).toEqual(["unknown-field", "out-of-range"]);
  });

  test("keeps a field that says itself that it is required, and hands a pattern on", () => {
    const Get = s.fromJsonSchema({ properties: { city: { type: "string", pattern: "^[A-Z]", required: true } } });
    expect(fromValue(Get, {}).diagnostics).toMatchObject([{ code: "missing-field" }]);
    expect(toJsonSchema(Get).properties).toEqual({ city: { type: "string", pattern: "^[A-Z]" } });
  });

  const scalars = fc.constantFrom(null, true, false, 0, 1, 2, 6, -1, 0.3, 1.5, "", "a", "b", "ab", "1", "😀", "null");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: scalars, weight: 2 },
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("a", "b", "c"), tie("value"), { noNullPrototype: true }),
    ),
  }));
  const VALUES = fc.sample(value, { seed: 1, numRuns: 3000 });
  // `null` for a key that may be left out is absent to us, and wrong to a validator. Every key here takes it, or is required.
  const number = { type: ["number", "null"] };

  test.each([
    true,
    { type: "null" },
    { type: ["integer", "string", "null"], minimum: 1, maxLength: 1 },
    { type: "integer", exclusiveMinimum: 0, exclusiveMaximum: 6, multipleOf: 2 },
    { type: "string", pattern: "^a", minLength: 2, format: "anything" },
    { minimum: 1 },
    { enum: ["a", 1, null, true, []] },
    { enum: ["", "a"] },
    { type: "string", enum: ["a", "ab"], minLength: 2 },
    { const: 6 },
    { type: "array", items: { type: "number" }, uniqueItems: true, minItems: 2 },
    { type: "array", prefixItems: [{ type: "string" }, number], items: false, minItems: 1 },
    { type: "object", maxProperties: 1 },
    { type: "object", additionalProperties: { type: "string" }, propertyNames: { type: "string" } },
    { ...object({ a: { type: "string" } }, "a"), additionalProperties: number },
    { ...object({ a: number, b: number }), anyOf: [{ required: ["a"] }, { required: ["b"] }] },
    { oneOf: [object({ a: { const: "a" }, b: number }, "a"), object({ a: { const: "b" } }, "a"), { type: "string" }] },
    { allOf: [{ type: "number" }, { minimum: 1 }] },
    { anyOf: [{ type: "number" }, { type: "array", items: { $ref: "#" } }] },
    { $ref: "#/$defs/a~1b", maximum: 1, $defs: { "a/b": { type: "integer" } } },
    { $ref: "#/$defs/t", $defs: { t: { anyOf: [object({ a: { $ref: "#/$defs/t" } }), { type: "null" }] } } },
    { type: ["object", "null"], properties: { a: { allOf: [{ $ref: "#" }] } }, additionalProperties: false },
    { type: "array", items: { $ref: "#", maxItems: 1 } },
    { type: ["array", "number"], items: { minimum: 1, anyOf: [{ $ref: "#" }] } },
    {
      allOf: [{ $ref: "#/$defs/base" }, { properties: { a: { $ref: "#" }, b: { maximum: 1 } } }],
      $defs: { base: { ...object({ a: { $ref: "#/$defs/base" }, b: number }), type: ["object", "null"] } },
    },
  ])("takes just what Ajv takes, as it is: %j", (jsonSchema) => {
    const [schema, accepts] = [s.fromJsonSchema(jsonSchema), validatorOf(jsonSchema)];
    const differs = (given) => {
      const result = fromValue(schema, given);
      if (result.ok) expect(result.value).toEqual(given);
      return result.ok !== accepts(given);
    };
    expect(VALUES.some((given) => accepts(given))).toBe(true);
    expect(VALUES.filter(differs).slice(0, 3)).toEqual([]);
  });

  test.each([
    [{ not: { const: 1 } }, "`not`"],
    [{ type: "object", patternProperties: { "^a": {} } }, "`patternProperties`"],
    [{ type: "object", propertyNames: { maxLength: 1 } }, "`propertyNames`"],
    [{ type: "dict" }, "the type `dict`"],
    [{ $ref: "other.json" }, "the reference `other.json`"],
    [{ $ref: "#/properties/k" }, "the reference `#/properties/k`"],
    [{ oneOf: [{ type: "integer" }, { type: "number" }] }, "`oneOf`"],
    [{ allOf: [{ minimum: 1 }, { minimum: 2 }] }, "two different values for `minimum`"],
  ])("throws for %j", (k, what) => {
    expect(() => s.fromJsonSchema(object({ k }))).toThrow(`s.fromJsonSchema() cannot keep ${what}`);
    expect(() => s.fromJsonSchema(object({ k }))).toThrow("of `k`");
  });
});
