import { command, type Diagnostic, lines, type Syntax } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LAWS } from "./laws.js";
import { type Counts, explain, runRound } from "./runner.js";
import { schemas } from "./schemas.js";
import { SUBJECTS, type Subject } from "./syntaxes.js";

const SCHEMAS = 60;

function run(subject: Subject, firstSeed: number, rounds: number) {
  const counts: Counts = {};
  const faults = Array.from({ length: rounds }, (_, at) => runRound(firstSeed + at, [subject], counts)).flat();
  return { faults, counts: counts[subject.name] ?? {} };
}

test.each(SUBJECTS.map((subject, at) => ({ ...subject, seed: 1000 * at })))("the laws hold in $name", (subject) => {
  const { faults, counts } = run(subject, subject.seed, SCHEMAS);
  expect(faults.slice(0, 2).map(explain)).toEqual([]);
  // A law that skipped nearly every sample would hold for no good reason.
  for (const law of subject.syntax ? Object.keys(LAWS) : ["roundTrip", "mutations", "noise"]) {
    expect(counts[law], law).toBeGreaterThan(15 * SCHEMAS);
  }
});

test("random schemas have every kind and modifier", () => {
  const source = fc
    .sample(schemas, { seed: 1, numRuns: 400 })
    .map(({ source }) => source)
    .join();
  const kinds = "string bool flag char bytes int float bigint enum duration date url tokens standard";
  const shapes = "struct tuple list record entries variants union knot";
  const modifiers =
    "optional default fallback rename alias short positional rest flatten via min max check named keyCase";
  const names = [kinds, shapes, modifiers, "conflicts requires oneOf rule"].join(" ").split(" ");
  expect(names.filter((name) => !new RegExp(`\\b${name}\\(`).test(source))).toEqual([]);
});

describe("the laws catch a syntax that", () => {
  const printing = (base: Syntax, change: (text: string) => string): Syntax => ({
    ...base,
    print: (group, options) => change(base.print(group, options)),
  });
  const reporting = (change: (found: readonly Diagnostic[]) => Diagnostic[]): Syntax => ({
    ...command,
    parse(text, options) {
      const result = command.parse(text, options);
      return { ...result, diagnostics: change(result.diagnostics) };
    },
  });
  const forgiving: Syntax = {
    ...lines,
    parse: (text, options) => lines.parse(text.replace(/^(?:stray|bogus|whatnot)=x$/m, ""), options),
  };
  const throwing: Syntax = {
    ...lines,
    parse: (text, options) => (text.includes("\0") ? JSON.parse(text) : lines.parse(text, options)),
  };

  test.each([
    ["refuses a value that it should carry", printing(command, (text) => text.replaceAll("\\", "")), "roundTrip"],
    ["prints another tree", printing(lines, (text) => text.replace("'", "")), "reprint"],
    ["hides an unknown key", forgiving, "mistakes"],
    ["throws", throwing, "noise"],
    ["points past the end", reporting((all) => all.map((found) => ({ ...found, end: found.end + 9 }))), "mutations"],
  ])("%s", (_, syntax, law) => {
    expect(run({ name: "faulty", syntax }, 0, 8).faults.map((fault) => fault.law)).toContain(law);
  });
});
