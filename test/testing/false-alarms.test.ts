import { type AnySchema, attribute, decode, lines, logfmt, loose, PrintError, type Syntax, s } from "argotkit";
import { assertSyntax, invalidTexts } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mustCarry } from "../../src/testing/laws/limits.js";
import { pairs as asPairs } from "../properties/pairs.js";
import { SYNTAXES } from "../properties/syntaxes.js";

const subject = (name: string) => SYNTAXES.find(({ syntax }) => syntax.name === name);

function laws(name: string, schema: AnySchema, numRuns = 2) {
  const { syntax, carries } = subject(name);
  return assertSyntax(syntax, { seed: 1, numRuns, schemas: [schema], carries });
}

/** The syntaxes that are held to print a value. */
const promising = (schema: AnySchema, value: unknown) =>
  SYNTAXES.filter(({ syntax, carries }) => mustCarry(carries, syntax, { schema, value })).map(
    ({ syntax }) => syntax.name,
  );

describe("the value of a lone key", () => {
  const pairs = s.entries(s.string(), s.u8());

  test.each<[string, string, AnySchema]>([
    ["an odd key", "lines", pairs.alone([["a b=", 1]])],
    ["no pairs", "lines", pairs.alone([])],
    ["bytes that are no text", "lines", s.bytes().alone(Uint8Array.of(255))],
    ["padded text", "loose", s.string().alone(" a")],
    ["no pairs, below the root", "logfmt", s.struct({ b: pairs.alone([]) })],
  ])("may be refused where it must be spelt out: %s, in %s", (_, name, a) => {
    expect(laws(name, s.struct({ a })).roundTrip).toBe(30);
  });

  test("is not spelt out beside a broken value, if it has no such spelling", () => {
    expect(laws("logfmt", s.struct({ b: s.u8(), a: pairs.alone([]) }), 6).mistakes).toBeGreaterThan(20);
  });

  test("may hide the text `true` in pairs, which have no quotes", () => {
    const schema = s.struct({ a: s.string().alone(true) });
    expect(asPairs.lawsFor(schema, { value: { a: "true" } }).roundTrip()).toBe(true);
  });

  test("must print where the key can stand alone, or the value can be spelt out", () => {
    const given = (a: [string, number][]) => promising(s.struct({ a: pairs.alone(a) }), { a });
    expect(given([["a b=", 1]])).toEqual(
      SYNTAXES.map(({ syntax }) => syntax.name).filter((name) => !["lines", "loose"].includes(name)),
    );
    expect(given([["b", 1]])).toEqual(expect.arrayContaining(["lines", "loose"]));
  });
});

describe("the tag of a flattened variant", () => {
  const mode = s.variants({ Go: null, "dry-fly": null, "set-all": s.u8() });

  test.each<[string, AnySchema]>([
    ["in a list", s.list(mode).flatten({ prefix: "p_" })],
    ["after a prefix", mode.flatten({ prefix: "p." })],
  ])("may be refused where it is no name for an attribute: %s", (_, a) => {
    expect(laws("attribute", s.struct({ a })).roundTrip).toBe(30);
  });

  test("must print where it is one", () => {
    const refusing: Syntax = {
      ...attribute,
      print(group, options) {
        // A parsed tree has a span, and its refusal would break another law.
        if (group.entries.length > 0 && group.end === 0) throw new PrintError("no", group);
        return attribute.print(group, options);
      },
    };
    const schemas = [s.struct({ a: s.list(mode).flatten() })];
    expect(() => assertSyntax(refusing, { seed: 1, schemas, carries: subject("attribute").carries })).toThrow(
      /a value is refused\n {2}value: {"a":\[{"tag":"Go"}\]}/,
    );
  });
});

test.each<[string, AnySchema]>([
  ["is no Rust path", s.struct({ n: s.u8() }).named("dry-run")],
  ["is inside an embedded text", s.struct({ n: s.u8() }).embedded(logfmt).named("run")],
])("an attribute may be refused if its name %s", (_, schema) => {
  expect(laws("attribute", schema).roundTrip).toBe(30);
});

test("free text must print beside a list of the words after `--`, unless it needs those dashes", () => {
  const schema = s.struct({ text: s.string().rest(), words: s.list(s.string()).afterDashes().default([]) });
  expect(promising(schema, { text: "--help", words: [] })).not.toContain("argv");
  expect(promising(schema, { text: "help", words: ["--help"] })).toContain("argv");
  expect(laws("argv", schema, 4).roundTrip).toBe(60);
});

test.each(["command", "attributeArgs"])("an item of a repeated list stays when its defaults go, in %s", (name) => {
  const item = s.struct({ n: s.u8().max(1).default(1) });
  expect(laws(name, s.struct({ a: s.list(item).repeated() }), 4).spellings).toBe(60);
});

test("a variadic option keeps all its values", () => {
  const schema = s.struct({ ids: s.list(s.u8()).min(2).variadic().alias("also") });
  expect(laws("argv", schema, 4).spellings).toBe(60);
});

describe("a flattened list of variants", () => {
  const at = s.struct({ x: s.u8(), y: s.string().alias("n"), z: s.u8().optional() });
  const steps = s.struct({ steps: s.list(s.variants({ go: at, wait: s.u8() })).flatten() });

  test.each(["command", "attributeArgs", "lines", "loose", "chat"])("keeps its items and their order in %s", (name) => {
    expect(laws(name, steps, 4).mistakes).toBeGreaterThan(20);
  });

  const plantedInSteps = (syntax?: Syntax) => {
    const texts = fc.sample(invalidTexts(steps, { syntax }), { seed: 1, numRuns: 150 });
    for (const { text, mistakes } of texts) {
      const errors = decode(steps, text, { syntax }).diagnostics.filter(({ severity }) => severity === "error");
      expect(errors, text).toMatchObject(mistakes);
    }
    return texts.flatMap(({ mistakes }) => mistakes.filter(({ path }) => path[0] === "steps").map(({ code }) => code));
  };

  test.each([lines, loose])("gets no duplicate in $name, where that starts the next item", (syntax) => {
    const codes = plantedInSteps(syntax);
    expect(codes).toEqual(expect.arrayContaining(["invalid-value", "out-of-range", "missing-field"]));
    expect(codes).not.toContain("duplicate-field");
  });

  test("gets one between brackets", () => {
    expect(plantedInSteps()).toContain("duplicate-field");
  });
});
