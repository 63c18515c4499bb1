import { argv, chat, decode, lines, loose, s } from "argotkit";
import { invalidTexts, validTexts } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SYNTAXES } from "../properties/syntaxes.js";

const draw = <T>(values: fc.Arbitrary<T>, numRuns = 300) => fc.sample(values, { seed: 4, numRuns });

const Deploy = s
  .struct({
    service: s.string().positional(),
    replicas: s.u8().default(1).alias("count").short("n"),
    region: s.enum(["eu", "us"]),
    tags: s.list(s.string()).default([]),
    limits: s.struct({ cpu: s.u8(), burst: s.duration().optional() }),
    force: s.flag(),
  })
  .named("DEPLOY");

const syntaxes = [
  ...SYNTAXES.map(({ syntax }) => ({ name: syntax.name, syntax })),
  { name: "loose with other marks", syntax: loose.with({ separator: "; ", sign: "=" }) },
];

describe.each(syntaxes)("in $name", ({ syntax }) => {
  test("valid texts decode to their values", () => {
    for (const { text, value } of draw(validTexts(Deploy, { syntax }))) {
      expect(decode(Deploy, text, { syntax }), text).toMatchObject({ ok: true, value });
    }
  });

  test.each([1, 3])("invalid texts give their %i errors", (count) => {
    for (const { text, mistakes } of draw(invalidTexts(Deploy, { syntax, mistakes: count }), 150)) {
      const errors = decode(Deploy, text, { syntax }).diagnostics.filter(({ severity }) => severity === "error");
      expect(errors, text).toHaveLength(count);
      expect(
        errors.map(({ code, path }) => ({ code, path })),
        text,
      ).toEqual(expect.arrayContaining(mistakes));
    }
  });
});

test("spellings vary in order, spacing, quoting, aliases and defaults", () => {
  const overrides = { service: fc.constant("web"), replicas: fc.constant(1), tags: fc.constant(["a", "b"]) };
  const unseen = (texts: { text: string }[], patterns: RegExp[]) =>
    patterns.filter((pattern) => !texts.some(({ text }) => pattern.test(text)));

  const order = [/region.*limits/s, /limits.*region/s];
  const keys = [/replicas/, /count/, /^(?!.*(?:replicas|count))/s, /service/];
  const layout = [/region:/, /region = /, /,\r\n/, /"web"/, /'web'/, /r#"web"#/, /0x1/, /tags\(/, /tags.*tags/s];
  expect(unseen(draw(validTexts(Deploy, { overrides }), 1000), [...order, ...keys, ...layout])).toEqual([]);
  expect(unseen(draw(validTexts(Deploy, { overrides, syntax: argv })), [/-n /, /--region=/, /--region /])).toEqual([]);
  expect(unseen(draw(validTexts(Deploy, { overrides, syntax: chat })), [/REGION/, /--region/, /“eu”/])).toEqual([]);
});

const Fetch = s
  .struct({ url: s.string().positional(), tries: s.u8(), quiet: s.flag(), loud: s.flag(), log: s.string().optional() })
  .conflicts("quiet", "loud")
  .requires("log", "loud");

test("every kind of mistake is planted", () => {
  const codes = draw(invalidTexts(Fetch)).flatMap(({ mistakes }) => mistakes.map(({ code }) => code));
  expect([...new Set(codes)].sort()).toEqual([
    "duplicate-field",
    "invalid-value",
    "missing-field",
    "out-of-range",
    "rule",
    "syntax",
    "unexpected-argument",
    "unknown-field",
  ]);
});

test("rules are broken, and quotes and brackets left open, in each of these ways", () => {
  const messages = draw(invalidTexts(Fetch), 600).map(({ text }) => decode(Fetch, text).diagnostics[0].message);
  const wanted = [/`loud` cannot be used with/, /`log` requires/, /unclosed `"`/, /unclosed `\(`/];
  expect(wanted.filter((pattern) => !messages.some((message) => pattern.test(message)))).toEqual([]);
});

test("a text shrinks to the plainest spelling of the least value", () => {
  const property = fc.property(validTexts(Deploy), ({ value }) => value.limits.cpu < 10);
  expect(fc.check(property, { seed: 4 }).counterexample?.[0].text).toBe(
    'DEPLOY("", replicas:1, region:eu, tags:[], limits(cpu:10))',
  );
});

test("an impossible request says why", () => {
  expect(() => draw(invalidTexts(s.struct({ n: s.u8() }), { mistakes: 9 }))).toThrow(
    "the schema has no room for 9 independent mistakes in the command syntax",
  );
  expect(() => draw(validTexts(s.u8(), { syntax: lines }))).toThrow(
    "the lines syntax cannot carry the values of this schema",
  );
  expect(() => invalidTexts(Deploy, { mistakes: 0 })).toThrow("mistakes must be a whole number from 1, not 0");
});
