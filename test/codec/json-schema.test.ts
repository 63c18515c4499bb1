import Ajv from "ajv/dist/2020.js";
import { decode, s, toJsonSchema } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const validatorOf = (schema) => new Ajv({ strictTuples: false, ownProperties: true }).compile(toJsonSchema(schema));

test("keys, descriptions and defaults", () => {
  const Forecast = s
    .struct({
      cityName: s.string().positional().describe("where"),
      days: s.u8().max(7).default(1),
      every: s.duration().default(90_000),
      units: s.enum({ Metric: "si", Imperial: "us" }).default("Metric"),
      apiKey: s.string().secret().default("plum"),
      seed: s.float().default(Math.random),
    })
    .keyCase("snake_case");
  expect(toJsonSchema(Forecast)).toEqual({
    type: "object",
    properties: {
      city_name: { type: "string", description: "where" },
      days: { type: "integer", minimum: 0, maximum: 7, default: 1 },
      every: expect.objectContaining({ type: "string", default: "1m30s" }),
      units: { type: "string", enum: ["si", "us"], default: "si" },
      api_key: { type: "string", writeOnly: true },
      seed: { type: "number" },
    },
    required: ["city_name"],
    additionalProperties: false,
  });
});

const Mode = s.variants({ fast: null, cap: s.u8(), slow: s.struct({ n: s.u8() }) });
const Tree = s.struct({ n: s.u8(), kids: s.list(s.lazy(() => Tree)).default([]) });
const ZodTree = z.object({
  n: z.number(),
  get kids() {
    return z.array(ZodTree).optional();
  },
});
const [a, n, flag] = [s.u8().optional(), s.u8().optional(), s.flag()];
const one = (k) => s.struct({ k });

/** Each schema, arguments that it takes, and arguments that it does not. */
const CASES = [
  [one(s.list(s.i8()).min(1)), { k: [-1] }, { k: [] }],
  [one(s.tuple([s.u8(), s.string().optional()])), { k: [1] }, { k: ["a"] }],
  [one(s.record(s.bool()).max(1)), { k: { "a b": true } }, { k: { a: 1 } }],
  [one(s.entries(s.i16().min(-12).max(404), s.string())), { k: { 404: "a", "-12": "b" } }, { k: { 405: "a" } }],
  [one(s.u8().min(10).quoted()), { k: "255" }, { k: "9" }],
  [one(s.string().nullable()), { k: null }, {}],
  [one(s.list(s.u16()).split(",")), { k: [80] }, { k: 80 }],
  [one(s.union([s.u8(), s.enum(["auto"])])), { k: "auto" }, { k: "a" }],
  [one(s.list(Mode)), { k: ["fast", { cap: 1 }, { slow: { n: 2 } }] }, { k: ["cap"] }],
  [one(s.u8().via({ decode: String, encode: Number })), { k: 1 }, { k: "a" }],
  [one(s.struct({ n: s.u8().default(1) })), {}, { k: { a: 1 } }],
  [
    s.struct({ k: s.date(), a: s.url(), n: s.size() }),
    { k: "2025-04-03", a: "https://example.org", n: "1.5KiB" },
    { k: "2025-02-30", a: "https://example.org", n: 1 },
  ],
  [s.struct({ k: s.count(), a: s.char(), n: s.u64() }), { k: 2, a: "😀", n: 1 }, { a: "", n: 1 }],
  [Tree, { n: 1, kids: [{ n: 2, kids: [] }] }, { n: 1, kids: [{}] }],
  [
    s.struct({ k: s.standard(ZodTree), a: s.standard(z.string().optional()) }),
    { k: { n: 1, kids: [{ n: 2 }] } },
    { k: { n: 1, kids: [{}] } },
  ],
  [one(s.struct({ a: s.u8(), n }).flatten({ prefix: "p_" }).optional()), { p_a: 1 }, { p_n: 1 }],
  [s.struct({ a, k: s.record(s.bool()).flatten() }), { a: 1, n: true }, { n: 1 }],
  [s.struct({ a, k: Mode.flatten() }), { fast: false, cap: 1 }, { fast: true, cap: 1 }],
  [s.struct({ a, k: s.list(Mode).flatten() }), { fast: true, cap: 1 }, { cap: true }],
  [s.struct({ a, n, k: flag }).conflicts("a", "k"), { a: 1, k: false }, { a: 1, k: true }],
  [s.struct({ a, n, k: flag }).requires("k", "a", "n"), { k: true, a: 1, n: 1 }, { k: true, a: 1 }],
  [s.struct({ a, n }).oneOf("a", "n").named("go"), { n: 1 }, {}],
];

describe.each(CASES)("%#", (schema, good, bad) => {
  const accepts = validatorOf(schema);

  test("Ajv takes good arguments, which decode, and refuses bad ones", () => {
    expect([accepts(good), accepts(bad)]).toEqual([true, false]);
    expect(decode(schema, JSON.stringify(good, null, 2)).diagnostics).toEqual([]);
  });

  test("whatever else it takes decodes too", () => {
    const scalar = fc.constantFrom(
      null,
      true,
      false,
      0,
      1,
      -13,
      255,
      256,
      1.5,
      1e21,
      "",
      "a",
      "10",
      "null",
      "fast",
      "auto",
    );
    const key = fc.constantFrom("k", "a", "n", "kids", "fast", "cap", "slow", "p_a", "p_n", "404", "0", "a.b", "");
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 2 },
        scalar,
        fc.array(tie("json"), { maxLength: 2 }),
        fc.dictionary(key, tie("json"), { maxKeys: 2 }),
      ),
    }));
    const changes = fc.sample(
      fc.tuple(fc.constantFrom(...Object.keys({ ...good, ...bad }), "a", "k"), fc.option(json, { nil: undefined })),
      { seed: 1, numRuns: 1000 },
    );
    const taken = changes
      .map(([name, value]) => JSON.stringify({ ...good, [name]: value }))
      .filter((text) => accepts(JSON.parse(text)));
    expect(taken).not.toEqual([]);
    expect(taken.filter((text) => !decode(schema, text).ok)).toEqual([]);
  });
});

test("a default is given as the arguments that decode to it", () => {
  const defaults = [
    s.list(Mode).default([{ tag: "fast" }, { tag: "slow", value: { n: 1 } }]),
    s
      .struct({ at: s.date().rename("on"), size: s.size(), mode: Mode.flatten() })
      .default({ at: new Date(0), size: 1024, mode: { tag: "fast" } }),
    s.entries(s.u8(), s.union([s.u64(), s.url()])).default([
      [1, 2n],
      [2, new URL("https://example.org")],
    ]),
    s.u8().quoted().default(1),
    s.string().nullable().default(null),
    s.list(s.u8()).split(",").default([1, 2]),
  ];
  for (const schema of defaults.map(one)) {
    const given = { k: toJsonSchema(schema).properties.k.default };
    expect(validatorOf(schema)(given), JSON.stringify(given)).toBe(true);
    expect(decode(schema, JSON.stringify(given)).value).toEqual(decode(schema, "{}").value);
  }
});

test("the pattern for an integer in quotes has exactly its range", () => {
  for (const [min, max] of [
    [0, 0],
    [0, 255],
    [7, 1000],
    [-128, 99],
    [-300, -11],
  ]) {
    const { pattern } = toJsonSchema(s.int().min(min).max(max).quoted());
    const taken = Array.from({ length: 2400 }, (_, at) => at - 1200).filter((n) => new RegExp(pattern).test(`${n}`));
    expect([taken[0], taken.at(-1), taken.length]).toEqual([min, max, max - min + 1]);
  }
});
