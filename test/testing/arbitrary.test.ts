import { type AnySchema, chat, decode, encode, lines, loose, type Schema, type Syntax, s } from "argotkit";
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, expectTypeOf, test } from "vitest";
import { z } from "zod";

const draw = <T>(values: fc.Arbitrary<T>, numRuns = 300) => fc.sample(values, { seed: 4, numRuns });
const smallest = <T>(values: fc.Arbitrary<T>, fails: (value: T) => boolean) =>
  fc.check(
    fc.property(values, (value) => !fails(value)),
    { seed: 4, numRuns: 2000 },
  ).counterexample?.[0];
const distinct = <T>(all: T[]) => [...new Set(all)].sort();

const colour = s.custom({ parse: (text) => (/^#[\da-f]{3}$/.test(text) ? text : undefined), print: (text) => text });

interface Tree {
  name: string;
  kids: Tree[];
}
const treeOf = (name: Schema<string>) => {
  const tree: Schema<Tree> = s.struct({ name, kids: s.list(s.lazy(() => tree)).default([]) });
  return tree;
};
const depthOf = ({ kids }: Tree): number => 1 + Math.max(0, ...kids.map(depthOf));

describe("values are valid", () => {
  const scalars = Object.entries(s).filter(([, build]) => build.length === 0) as [string, () => AnySchema][];
  const others: Record<string, AnySchema> = {
    enum: s.enum({ ReadOnly: "ro", ReadWrite: "rw" }),
    tuple: s.tuple([s.u8(), s.string().optional(), s.bool().optional()]),
    record: s.record(s.list(s.date())).min(1),
    entries: s.entries(s.i8(), s.url()),
    variants: s.variants({ Stop: null, Go: s.struct({ speed: s.u8() }), Wait: s.duration().optional() }),
    union: s.union([s.int(), s.bool(), s.string()]),
    lazy: treeOf(s.string()),
    via: s.list(s.u8()).via({ decode: (items) => new Set(items), encode: (set) => [...set] }),
    nullable: s.string().nullable(),
    custom: s.custom({ parse: (text) => text.split("/"), print: (parts) => parts.join("/"), samples: [["a", "b"]] }),
    check: s.int().check((n) => n % 7 === 0, "must be whole weeks"),
    flatten: s.struct({ a: s.u8(), others: s.record(s.string()).flatten() }),
    zod: s.standard(z.object({ to: z.email(), age: z.int().min(18).max(20), tags: z.array(z.enum(["a", "b"])) })),
    valibot: s.standard(v.pipe(v.number(), v.minValue(3))),
  };

  test.each([...scalars.map(([name, build]) => [name, build()] as const), ...Object.entries(others)])("%s", (_, x) => {
    const schema = s.struct({ x });
    for (const value of draw(arbitrary(schema), 150)) {
      const { diagnostics, ...result } = decode(schema, encode(schema, value));
      expect(result).toEqual({ ok: true, value });
      // A URL may rightly hold what looks like a variable or a second URL, and then gets a warning.
      expect(diagnostics.filter(({ message }) => !message.includes(" URL"))).toEqual([]);
    }
  });
});

test("has the schema's type", () => {
  expectTypeOf(arbitrary(s.struct({ n: s.u8().optional() }))).toEqualTypeOf<fc.Arbitrary<{ n?: number }>>();
});

test("narrow ranges and lengths are met directly, up to both ends", () => {
  const far = 2n ** 100n;
  expect(
    distinct(
      draw(
        arbitrary(
          s
            .bigint()
            .min(far)
            .max(far + 1n),
        ),
      ),
    ),
  ).toEqual([far, far + 1n]);
  expect(distinct(draw(arbitrary(s.u8().min(253.5).max(999))))).toEqual([254, 255]);
  expect(distinct(draw(arbitrary(s.float().min(0.3).max(0.3))))).toEqual([0.3]);
  const durations = draw(arbitrary(s.duration().min(1500).max(1501)));
  expect([Math.min(...durations), Math.max(...durations)]).toEqual([1500, 1501]);
  expect(distinct(draw(arbitrary(s.date().min(new Date(5)).max(new Date(6)))).map(Number))).toEqual([5, 6]);
  expect(distinct(draw(arbitrary(s.string().min(40).max(40))).map((text) => [...text].length))).toEqual([40]);
  expect(distinct(draw(arbitrary(s.list(s.u8()).min(30).max(31))).map(({ length }) => length))).toEqual([30, 31]);
  expect(distinct(draw(arbitrary(s.record(s.u8()).min(60).max(60)), 20).map((all) => Object.keys(all).length))).toEqual(
    [60],
  );
});

test("strings lean to the awkward", () => {
  const texts = draw(arbitrary(s.string()), 3000);
  expect(texts).toEqual(expect.arrayContaining(["", "true", "007"]));
  for (const piece of ['"', "\\", ",", "\n", "中", "😀"]) expect(texts.some((text) => text.includes(piece))).toBe(true);
});

test("rules between fields are kept, and each way to keep them turns up", () => {
  const Source = s
    .struct({ file: s.u8().optional(), url: s.u8().optional(), stdin: s.flag(), proxy: s.u8().optional() })
    .oneOf("file", "url", "stdin")
    .requires("proxy", "url");
  const given = draw(arbitrary(Source)).map((value) =>
    Object.entries(value)
      .flatMap(([key, set]) => (set === false ? [] : key))
      .join(),
  );
  expect(distinct(given)).toEqual(["file", "stdin", "url", "url,proxy"]);

  const Range = s.struct({ min: s.int(), max: s.int() }).rule(["min", "max"], ({ min, max }) => min < max, "is empty");
  expect(draw(arbitrary(Range)).filter(({ min, max }) => min >= max)).toEqual([]);
});

test("defaults turn up, each a copy of its own", () => {
  const lists = draw(arbitrary(s.struct({ ids: s.list(s.int()).default([12_345]) }))).map(({ ids }) => ids);
  const [first, second] = lists.filter(([id]) => id === 12_345);
  expect(first).toEqual([12_345]);
  expect(first).not.toBe(second);
});

test("a default that follows the clock does not make a seed's values change", () => {
  const values = draw(arbitrary(s.struct({ at: s.date().default(() => new Date()) })));
  expect(values.filter(({ at }) => Math.abs(Number(at) - Date.now()) < 60_000)).toEqual([]);
});

test("values shrink to the least that fails", () => {
  const Job = s.struct({
    name: s.string(),
    retries: s.u8().min(1),
    tags: s.list(s.string()),
    wait: s.duration().optional(),
  });
  expect(smallest(arbitrary(Job), ({ tags }) => tags.some((tag) => tag.includes("\n")))).toEqual({
    name: "",
    retries: 1,
    tags: ["\n"],
  });
  const leaf = { name: "", kids: [] };
  expect(smallest(arbitrary(treeOf(s.string())), (tree) => depthOf(tree) > 2)).toEqual({
    name: "",
    kids: [{ name: "", kids: [leaf] }],
  });
});

test("a custom scalar's samples need no override, and its checks still hold", () => {
  const level = s.custom({ parse: Number, print: String, samples: [1, 2, 3] });
  expect(distinct(draw(arbitrary(level)))).toEqual([1, 2, 3]);
  expect(distinct(draw(arbitrary(level.check((n) => n !== 2, "is taken"))))).toEqual([1, 3]);
});

test("a nullable field is sometimes null", () => {
  expect(new Set(draw(arbitrary(s.bool().nullable())))).toEqual(new Set([null, true, false]));
});

describe("overrides", () => {
  test("replace one field's generator, at any depth", () => {
    const Plan = s.struct({
      limits: s.struct({ cpu: s.u8() }),
      steps: s
        .list(s.variants({ Paint: s.struct({ colour }) }))
        .min(1)
        .max(1),
    });
    const overrides = { "limits.cpu": fc.constant(2), "steps.*.Paint.colour": fc.constant("#09f") };
    expect(draw(arbitrary(Plan, { overrides }), 1)).toEqual([
      { limits: { cpu: 2 }, steps: [{ tag: "Paint", value: { colour: "#09f" } }] },
    ]);
  });

  test("hold at every level of a recursive schema", () => {
    const names = ({ name, kids }: Tree): string[] => [name, ...kids.flatMap(names)];
    const trees = draw(arbitrary(treeOf(colour), { overrides: { name: fc.constant("#fff") } }));
    expect(Math.max(...trees.map(depthOf))).toBe(4);
    expect(distinct(trees.flatMap(names))).toEqual(["#fff"]);
  });

  test("must name a field", () => {
    expect(() => arbitrary(s.struct({ name: s.string() }), { overrides: { nmae: fc.string() } })).toThrow(
      "the override `nmae` names no field: did you mean `name`?",
    );
  });
});

test("what cannot be generated is named, and never hangs", () => {
  expect(() => arbitrary(s.struct({ theme: s.struct({ colours: s.list(colour) }) }))).toThrow(
    'cannot generate field `theme.colours.*`, which is custom: give it a generator, as in { overrides: { "theme.colours.*": fc.constant(…) } }',
  );
  expect(() =>
    draw(arbitrary(s.struct({ sha: s.string().check((text) => /^[\da-f]{40}$/.test(text), "no hash") }))),
  ).toThrow("found only trivial values for field `sha`");
  expect(() => draw(arbitrary(s.u8().check((n) => n > 255, "too small")))).toThrow(
    "found no valid value for the schema",
  );
  expect(() => arbitrary(s.struct({ n: s.u8().min(300) }))).toThrow("no value of field `n` lies within its bounds");
  const Endless: Schema<unknown> = s.struct({ next: s.lazy(() => Endless) });
  expect(() => arbitrary(Endless)).toThrow("the schema has no finite value");
});

describe("with a syntax", () => {
  const Settings = s.struct({ name: s.string(), tags: s.list(s.string()), env: s.record(s.bytes()) });
  const readsBack = (schema: AnySchema, value: unknown, syntax: Syntax) =>
    expect(decode(schema, encode(schema, value, { syntax }), { syntax })).toMatchObject({ ok: true, value });

  test.each([lines, loose, chat])("values are ones that $name carries", (syntax) => {
    for (const value of draw(arbitrary(Settings, { syntax }), 100)) readsBack(Settings, value, syntax);
  });

  test("values shrink within it", () => {
    const least = smallest(arbitrary(Settings, { syntax: lines }), ({ name }) => name.includes("'"));
    expect(least).toEqual({ name: "'", tags: [""], env: { a: Uint8Array.of(0) } });
  });

  test("a schema so large that hardly any value is carried by chance is no harder", () => {
    const Large = s.struct(Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`f${at}`, s.list(s.string())])));
    for (const value of draw(arbitrary(Large, { syntax: loose }), 3)) readsBack(Large, value, loose);
  });

  test("a field that it cannot carry is left out, or else is an error", () => {
    const pairs = s.entries(s.u8(), s.list(s.list(s.u8())));
    const values = draw(arbitrary(s.struct({ n: s.u8(), pairs: pairs.optional() }), { syntax: lines }), 10);
    expect(values.flatMap(Object.keys)).toEqual(Array(10).fill("n"));
    expect(() => draw(arbitrary(s.struct({ pairs: pairs.optional() }), { syntax: lines }))).toThrow(
      "the lines syntax can carry only trivial values of this schema",
    );
    expect(() => draw(arbitrary(s.u8(), { syntax: lines }))).toThrow("the lines syntax cannot carry the values");
  });
});
