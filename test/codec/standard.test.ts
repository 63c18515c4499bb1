import { command, decode, fromPairs, json, lines, logfmt, python, s, toStandardSchema } from "argotkit";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { using } from "./support.js";

describe.each([
  [
    "Zod",
    z.object({
      zip: z.string().min(3),
      age: z.number().min(18),
      id: z.bigint(),
      vip: z.boolean(),
      tags: z.array(z.string()),
      home: z.object({ floor: z.number() }).optional(),
    }),
    z.string().optional(),
    z.number().default(4),
  ],
  [
    "Valibot",
    v.object({
      zip: v.pipe(v.string(), v.minLength(3)),
      age: v.pipe(v.number(), v.minValue(18)),
      id: v.bigint(),
      vip: v.boolean(),
      tags: v.array(v.string()),
      home: v.optional(v.object({ floor: v.number() })),
    }),
    v.optional(v.string()),
    v.optional(v.number(), 4),
  ],
])("a %s schema as a field", (_, user, optional, defaulted) => {
  const Add = s.struct({ user: s.standard(user) });
  const value = { user: { zip: "10115", age: 20, id: 2n ** 64n, vip: true, tags: ["7"], home: { floor: 2 } } };

  test("decides each value's type", () => {
    using(Add).reads(
      'ADD(user:{zip:10115, age:"20", id:18446744073709551616, vip:yes, tags:7, home:{floor:2}})',
      value,
    );
    using(Add, { syntax: logfmt }).reads(
      "user.zip=10115 user.age=20 user.id=18446744073709551616 user.vip=1 user.tags=7 user.home.floor=2",
      value,
    );
  });

  test("has its issues placed in the text", () => {
    const text = "ADD(user:{zip:12, age:17, id:x, tags:[a, {}], home:{floor:9007199254740993}})";
    using(Add).refuses(
      text,
      "invalid-value user.zip «12»",
      "invalid-value user.age «17»",
      "invalid-value user.id «x»",
      "invalid-value user.tags.1 «{}»",
      "invalid-value user.home.floor «9007199254740993»",
      "missing-field user.vip «}»",
    );
    expect(using(Add).says(text).slice(0, 2)).toEqual([expect.stringContaining("3"), expect.stringContaining("18")]);
  });

  test("is optional, or has a default, if it says so", () => {
    const form = using(s.struct({ a: s.standard(optional), b: s.standard(defaulted) }), { syntax: lines });
    form.reads("", { b: 4 });
    form.reads("a=007\nb=", { a: "007", b: 4 });
    form.refuses("a=x\na=y", "duplicate-field a «a»");
    expect(form.says("b=1,5")).toEqual([expect.stringContaining("decimal comma")]);
  });
});

test("coercing schemas make nothing up", () => {
  const form = using(s.struct({ n: s.standard(z.coerce.number()), text: s.standard(z.coerce.string()) }), {
    syntax: lines,
  });
  form.refuses("", "missing-field n «»", "missing-field text «»");
  form.refuses("n=\ntext=a", "missing-field n «n=»");
  form.reads("n=1\ntext=", { n: 1, text: "" });
});

describe("a library that offers its JSON Schema is asked for the type", () => {
  const field = (schema, syntax) => using(s.struct({ k: s.standard(schema) }), { syntax });
  const Tree = z.object({
    id: z.string().catch("?"),
    get kids() {
      return z.array(Tree).optional();
    },
  });
  const tagged = (tag, value) => z.object({ tag: z.literal(tag), value });

  test.each([
    [z.number().catch(3000), '"8080"', 8080],
    [z.string().catch("none"), "8080", "8080"],
    [z.boolean().catch(true), "no", false],
    [z.coerce.boolean(), "off", false],
    [z.coerce.date().optional(), "2025", new Date("2025-01-01")],
    [z.array(z.number()).catch([]), '"5"', [5]],
    [z.tuple([z.string(), z.number()]).catch(["", 0]), '[1, "2"]', ["1", 2]],
    [z.record(z.string(), z.number().catch(0)), '{a:"1"}', { a: 1 }],
    [z.enum(["1", "2"]).catch("1"), "2", "2"],
    [z.coerce.date(), "2025", new Date("2025-01-01")],
    [z.preprocess((text) => text.trim(), z.string()), "12", "12"],
    [z.union([z.object({ zip: z.string() }), z.object({ city: z.string() })]), "{zip:10115}", { zip: "10115" }],
    [
      z.union([tagged("n", z.number().catch(0)), tagged("s", z.string().catch(""))]),
      "{tag:s, value:1}",
      { tag: "s", value: "1" },
    ],
    [Tree, "{id:1, kids:[{id:2}]}", { id: "1", kids: [{ id: "2" }] }],
    [type({ zip: "string", "n?": "bigint" }).or({ city: "string" }), "{zip:10115}", { zip: "10115" }],
  ])("%#: $1", (schema, text, value) => {
    field(schema).reads(`C(k:${text})`, { k: value });
  });

  test("and one that offers none still finds its type inside a union", () => {
    const place = v.union([v.object({ zip: v.string() }), v.object({ city: v.string() })]);
    field(place).reads("C(k:{zip:10115})", { k: { zip: "10115" } });
  });

  test("a check runs once on a value that it refuses, in each of the two ways to read", () => {
    let calls = 0;
    const refusing = z.number().refine(() => calls++ < 0);
    const byTree = { ...command, parse: (text, options) => command.parse(text, options) };
    field(refusing, byTree).refuses("C(k:5)", "invalid-value k «5»");
    expect(calls).toBe(1);
    calls = 0;
    field(refusing).refuses("C(k:5)", "invalid-value k «5»");
    expect(calls).toBe(2);
  });

  test("empty text is absent, whatever `catch` says", () => {
    field(z.number().catch(3000), lines).reads("k=", { k: 3000 });
  });

  test("a check that throws is a diagnostic", () => {
    const https = z.url().refine((text) => new URL(text).protocol === "https:");
    field(https).refuses("C(k:abc)", "invalid-value k «abc»");
    expect(field(z.object({ site: https })).says("C(k:{site:abc})")).toEqual(["Invalid URL"]);
  });
});

test("a whole schema from another library", () => {
  const Env = s.standard(z.object({ PORT: z.number(), DAY: z.date(), MODE: z.enum(["1", "2"]) }));
  expect(fromPairs(Env, { PORT: "80", DAY: "2025-04-03", MODE: "2", HOME: "/" }).value).toEqual({
    PORT: 80,
    DAY: new Date("2025-04-03"),
    MODE: "2",
  });
});

test("an async schema is the program's mistake", () => {
  expect(() => decode(s.standard(z.string().refine(async () => true)), "C(a)")).toThrow("synchronously");
});

test("an Argot schema where a Standard Schema is taken", () => {
  const filter = toStandardSchema(s.struct({ limit: s.u8() }), { syntax: logfmt });
  expect(filter["~standard"].validate("limit=5")).toEqual({ value: { limit: 5 } });
  expect(filter["~standard"].validate("limit=x").issues).toMatchObject([
    { message: "expected an integer, found `x`", path: ["limit"], start: 6 },
  ]);
  expect(filter["~standard"].validate(5).issues).toEqual([{ message: "expected text, found `5`" }]);
  expect(decode(s.struct({ where: s.standard(filter) }), 'FIND(where:"limit=5")').value).toEqual({
    where: { limit: 5 },
  });
});

test.each([
  [z.bigint().catch(0n), "5", 5n],
  [z.bigint().catch(0n), "five", 0n],
  [v.fallback(v.number(), 3000), '"8080"', 8080],
  [v.fallback(v.string(), "none"), "8080", "8080"],
])(
  "%#: a fallback stands in only for text that no reading suits, with no JSON Schema to ask",
  (schema, text, value) => {
    expect(decode(s.struct({ k: s.standard(schema) }), `C(k:${text})`).value).toEqual({ k: value });
  },
);

describe.each([
  [json, (k) => `{"k": ${k}}`, "null"],
  [python, (k) => `f(k=${k})`, "None"],
])("the word for nothing in $name", (syntax, call, none) => {
  const read = (schema, k) => decode(schema, call(k), { syntax });

  test.each([
    [z.coerce.number().optional(), {}],
    [z.coerce.string().default("x"), { k: "x" }],
    [z.coerce.number().nullish(), { k: null }],
  ])("leaves out a field that would coerce it: %#", (k, value) => {
    for (const schema of [s.standard(z.object({ k })), s.struct({ k: s.standard(k) })])
      expect(read(schema, none)).toEqual({ ok: true, value, diagnostics: [] });
  });

  test("takes no key out of a record", () => {
    const { diagnostics } = read(s.standard(z.record(z.string(), z.string())), none);
    expect(diagnostics).toMatchObject([{ path: ["k"], message: expect.stringContaining("received null") }]);
  });
});

test("a list in Python's quotes is not taken for one item", () => {
  const call = using(s.struct({ k: s.standard(z.array(z.string())) }), { syntax: python });
  call.refuses(`f(k="['a', 'b']")`, `invalid-value k «"['a', 'b']"»`);
  expect(call.decode("f(k='[a] b')").value).toEqual({ k: ["[a] b"] });
});
