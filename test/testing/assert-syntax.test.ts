import { command, type Diagnostic, lines, PrintError, python, type Syntax, s } from "argotkit";
import { assertSyntax } from "argotkit/testing";
import { describe, expect, test } from "vitest";
import { SYNTAXES } from "../properties/syntaxes.js";

const printing = (base: Syntax, change: (text: string) => string): Syntax => ({
  ...base,
  print: (group, options) => change(base.print(group, options)),
});

const refusing = (base: Syntax, isRefused: (tree: string) => boolean): Syntax => ({
  ...base,
  print(group, options) {
    if (isRefused(JSON.stringify(group))) throw new PrintError("no", group);
    return base.print(group, options);
  },
});

/** Has the fault only for a tree that was written from a value, so that `reprint` cannot meet it first. */
const forValues = (base: Syntax, faulty: Syntax): Syntax => ({
  ...base,
  print: (group, options) => (group.end === 0 ? faulty : base).print(group, options),
});

describe("the laws catch a syntax that", () => {
  const reporting = (change: (found: Diagnostic) => Diagnostic): Syntax => ({
    ...command,
    parse(text, options) {
      const result = command.parse(text, options);
      return { ...result, diagnostics: result.diagnostics.map(change) };
    },
  });
  const forgiving: Syntax = {
    ...lines,
    parse: (text, options) => lines.parse(text.replace(/^(?:stray|bogus|whatnot)=x$/m, ""), options),
  };
  const throwing: Syntax = {
    ...lines,
    parse: (text, options) => (text.startsWith("]") ? JSON.parse(text) : lines.parse(text, options)),
  };
  const schemas = [s.struct({ a: s.string(), n: s.u8(), on: s.bool().optional() }).named("run")];

  test.each([
    ["loses a part of a text", printing(command, (text) => text.replaceAll("\\", "")), /`(roundTrip|reprint)`/],
    ["hides an unknown key", forgiving, /`mistakes`: fewer errors/],
    ["throws", throwing, /`(noise|mutations)`: reading a text threw SyntaxError/],
    ["points past the end", reporting((found) => ({ ...found, end: found.end + 99 })), /a span is outside the input/],
    ["offers a fix that is none", reporting((found) => ({ ...found, fix: [] })), /`fixes`: a fix leaves/],
  ])("%s", (_, syntax, report) => {
    expect(() => assertSyntax(syntax, { seed: 1, schemas })).toThrow(report);
  });

  test.each([
    ["every key", refusing(lines, (tree) => tree.includes('"key"')), /refuses most values: \d+ of \d+ plain values\n/],
    ["every name", refusing(command, (tree) => tree.includes('"name":')), /refuses most values/],
    ["every bool", refusing(command, (tree) => tree.includes('"bool"')), /plain values that hold a bool/],
  ])("refuses %s", (_, syntax, report) => {
    expect(() =>
      assertSyntax(syntax, { seed: 1, numRuns: 12, schemas: [...schemas, s.struct({ n: s.u8() }).named("go")] }),
    ).toThrow(report);
  });
});

test("a refusal is allowed, unless the syntax has promised to carry the value", () => {
  const syntax = refusing(lines, (tree) => tree.includes("$"));
  const options = { seed: 1, numRuns: 10, schemas: [s.struct({ a: s.string() })] };
  expect(assertSyntax(syntax, options).roundTrip).toBe(150);
  expect(() => assertSyntax(syntax, { ...options, carries: { key: () => false } })).not.toThrow();
  expect(() => assertSyntax(syntax, { ...options, carries: {} })).toThrow(/is refused/);
});

describe("in a syntax with dictionaries, the test of keys", () => {
  const { carries } = SYNTAXES.find(({ syntax }) => syntax === python);
  const counts = s.record(s.u8());
  const options = (schema) => ({ seed: 1, numRuns: 4, schemas: [schema], carries });

  test.each([
    ["a reserved word", s.struct({ from: s.u8() }).named("go")],
    ["a dashed tag", s.variants({ "dry-fly": null })],
    ["any text", counts.named("go")],
    ["a key that comes twice", s.struct({ a: s.list(s.variants({ up: s.u8() })).flatten() }).named("go")],
  ])("excuses a call with %s", (_, schema) => {
    expect(assertSyntax(python, { ...options(schema), numRuns: 1 }).roundTrip).toBe(15);
  });

  test.each([
    ["a dictionary", s.struct({ a: counts }).named("go"), /"value":"[^"]*[ $]/],
    ["a call of names", s.struct({ size: s.u8() }).named("go"), /"size"/],
  ])("does not excuse %s", (_, schema, refused) => {
    const syntax = forValues(
      python,
      refusing(python, (tree) => refused.test(tree)),
    );
    expect(() => assertSyntax(syntax, options(schema))).toThrow(/`roundTrip`: a value is refused/);
  });
});

test("a report has the law, the shrunk schema and text, and the options that repeat it", () => {
  const lossy = forValues(
    command,
    printing(command, (text) => text.replaceAll("é", "e")),
  );
  const report = (options) => {
    try {
      return assertSyntax(lossy, options);
    } catch (error) {
      return error.message;
    }
  };
  const first = report({ seed: 1 });
  expect(first.split("\n")).toEqual([
    "the command syntax breaks the law `roundTrip`: a value is not printed as it is read",
    expect.stringMatching(/^ {2}value: .{0,12}"é".{0,6}$/),
    expect.stringMatching(/^ {2}text: .*"e/),
    expect.stringMatching(/^ {2}reason: /),
    expect.stringMatching(/^ {2}schema: s\..{1,70}$/),
    expect.stringMatching(/^ {2}replay: { seed: \d+, numRuns: 1 }$/),
  ]);
  expect(report({ seed: Number(/seed: (\d+)/.exec(first)[1]), numRuns: 1 })).toBe(first);
});
