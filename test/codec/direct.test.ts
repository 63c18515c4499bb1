import { command, decode, defineSyntax, describeSyntax, lines, logfmt, python, s } from "argotkit";
import { describe, expect, test, vi } from "vitest";
import { readDirectly } from "../../src/codec/direct/index.js";
import { isReadDirectly, respellings, SERVED } from "../properties/direct.js";

const named = (name: string) => SERVED.find((syntax) => syntax.name === name);

const Limits = s.struct({ cpu: s.float(), memory: s.u32().optional() });
const Deploy = s
  .struct({
    service: s.string().positional(),
    wait: s.duration().positional().optional(),
    note: s.string().positional().optional(),
    replicas: s.u8().default(1),
    region: s.enum(["eu", "us"]).nullable().optional(),
    force: s.flag(),
    sizes: s.list(s.int()).default([]),
    limits: Limits.optional(),
  })
  .named("DEPLOY");
const Move = s.variants({ Stop: null, Go: Limits, At: s.tuple([s.int(), s.string()]), Wait: s.size() });
const Route = s.struct({ steps: s.list(Move), labels: s.record(s.string()), at: s.tuple([s.i64(), s.bool()]) });
const Flat = s.struct({ a: s.string(), ab: s.int().optional(), b: s.flag(), export: s.float().default(0) });

const PLAIN = [
  [command, Deploy, 'DEPLOY("web \\"1\\"", 90s, region:eu, force, sizes:[1, 2], limits(cpu:0.5))'],
  [command, Deploy, "# first\nDEPLOY(web, limits:{memory=7, cpu:-2}, region:null, replicas:3,)\n"],
  [command, Route, "(steps:[Stop, Go(cpu:1), At(1, x), Wait(2kB)], labels:{a:b, c:'d'}, at:(7, true))"],
  [command, Move, "At(4, here)"],
  [python, Deploy, "DEPLOY('web', region=None, force=True, sizes=[1,2], limits={'cpu': 1.5})"],
  [python, s.list(Move), '[Stop(), Go(cpu=2), At(1, "x")]'],
  [lines, Flat, "# service\nexport a=x/y # why\n\nab = 7\r\nb='on'\nexport=1.5\n"],
  [lines, s.record(s.string()), 'A=\nB="x\\ny"\nC=`z`'],
  [logfmt, Flat, 'ab=1 b a="x y" export=2\n'],
  [named("cookies"), Flat, "a=x; ab=2; b=true"],
  [named("spaced"), Flat, "b a: x ab:2"],
  [named("rows"), Flat, "a = x ; why\nab = 2"],
  [named("angled"), Deploy, "<web | 1h | force=yes | region:nil | sizes=[1 | 2] | limits={'cpu':1}> %% done"],
];

describe("plain text", () => {
  test.each(PLAIN)(
    "is read directly, and so is nothing near it that the tree reads otherwise (%#)",
    (syntax, schema, text) => {
      expect(isReadDirectly(schema, text, syntax)).toBe(true);
      for (const options of [undefined, { unknown: "ignore" }]) {
        const read = [...respellings(text)].filter((near) => isReadDirectly(schema, near, syntax, options));
        expect(read.length).toBeGreaterThan(20);
      }
    },
  );

  test("may start at an offset, and hold keys that are ignored", () => {
    expect(isReadDirectly(Move, "!Stop", command, { start: 1 })).toBe(true);
    expect(isReadDirectly(Flat, 'time=10:30 a=x msg="b c"', logfmt, { unknown: "ignore" })).toBe(true);
  });

  test("leaves a value without a key to the tree, where a later field might take it", () => {
    expect(decode(Deploy, "DEPLOY(web, 250us)").value.note).toBe("250us");
    expect(readDirectly(Deploy, "DEPLOY(web, wait:250us)", command, undefined)).toMatchObject({ wait: 0.25 });
  });

  test("gives each result its own default", () => {
    const [first, second] = [0, 1].map(() => decode(Deploy, "DEPLOY(web)").value.sizes);
    expect(first).toEqual([]);
    expect(first).not.toBe(second);
  });

  test.each([{ maxLength: 9 }, { maxDepth: 1 }, { maxItems: 1 }])("keeps to the limit %o", (limits) => {
    expect(decode(Deploy, "DEPLOY(web, sizes:[1, 2, 3])", { limits }).diagnostics[0].code).toBe("limit");
  });
});

test("a warning is never lost", () => {
  expect(decode(Deploy, "DEPLOY(web, sizes:[1,500, 2,000])").diagnostics).toHaveLength(2);
  expect(decode(s.struct({ a: s.int().deprecated() }), "C(a:1)").diagnostics).toHaveLength(1);
});

test.each(["C(a:1, z:1)", "C(z:1)", "C(a:1, z:1_0, z:2)", "C(a:1, z:x)"])(
  "callbacks run at most once for %s",
  (text) => {
    const [check, convert, supply, parse, rule] = [true, 1, 1, 1, true].map((result) => vi.fn(() => result));
    const z = s.int();
    for (const schema of [
      s.struct({ a: s.int().check(check, "no"), z }),
      s.struct({ a: s.int().via({ decode: convert, encode: Number }), z }),
      s.struct({ inner: s.struct({ b: s.int().default(supply) }), a: z.optional(), z }),
      s.struct({ a: s.custom({ expected: "one", parse, print: String }), z }),
      s.struct({ a: z, z }).rule(["a"], rule, "no"),
    ]) {
      decode(schema, text.replace("(", "(inner:{}, "), { unknown: "ignore" });
    }
    expect(supply).toHaveBeenCalledOnce();
    for (const callback of [check, convert, parse, rule])
      expect(callback).toHaveBeenCalledTimes(Number(text.includes("a")));
  },
);

describe("a syntax is not short-cut", () => {
  const One = s.struct({ a: s.string() });
  const shouting = (syntax) => (text, options) => syntax.parse(text.replace("x", "X"), options);

  test("where its parser has been replaced", () => {
    expect(decode(One, "C(a:x)", { syntax: { ...command, parse: shouting(command) } }).value).toEqual({ a: "X" });
  });

  test("where its traits have been changed", () => {
    const syntax = { ...command, traits: { ...command.traits, none: "x" } };
    expect(decode(One, "C(a:x)", { syntax }).ok).toBe(false);
  });

  test("where a grammar of one's own only has a description", () => {
    const own = defineSyntax({ name: "own", parser: () => undefined, print: String, description: lines.description });
    expect(readDirectly(One, "a=x", own, undefined)).toBeUndefined();
  });

  test.each([
    { words: { value: /\d+/ } },
    { shorthands: { a: "#" } },
    { read: { sign: ":" } },
    { separator: "-" },
    { signs: ["=", "=="] },
    { comments: [{ open: "x" }] },
    { quotes: [{ marks: "x" }] },
  ])("where its description has %o", (changes) => {
    const described = { name: "own", signs: ["="], separator: "," };
    expect(readDirectly(One, "a=x", describeSyntax(described), undefined)).toEqual({ a: "x" });
    expect(readDirectly(One, "a=x", describeSyntax({ ...described, ...changes }), undefined)).toBeUndefined();
  });
});
