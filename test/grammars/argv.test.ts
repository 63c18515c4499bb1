import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { argv, decode, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { awkwardText, entriesOf, hint, hintsOf, mistakesOf, summary, trees } from "./chat-argv-trees.js";

const parse = (input: string | string[]) => argv.parse(input, { hints: hintsOf() });

test.each([
  ["--days 3 --days=4 -d5 -d 6 -d=7", ["days=3", "days=4", "days=5", "days=6", "days=7"]],
  ["-np x -pd3", ["dryRun=true", "pin=true", "x", "pin=true", "days=3"]],
  ["--dry-run --no-dry-run --dryRun --pin=no", ["dryRun=true", "dryRun=false", "dryRun=true", "pin=no"]],
  ["--limits.max-cpu 2 --labels.myTeam a --age 1", ["limits.maxCpu=2", "labels.myTeam=a", "age=1"]],
  ["-7 - -.5 --days -1 -- --pin --", ["-7", "-", "-.5", "days=-1", "--pin", "--"]],
  ["--reason --other --reason=--pin --reason=", ["reason=--other", "reason=--pin", "reason="]],
  ["--colour red --pni x --what --pin -zq", ["colour=red", "pni=true", "x", "what=true", "pin=true", "z=q"]],
])("%s", (text, expected) => {
  expect(entriesOf(parse(text))).toEqual(expected);
  expect(entriesOf(parse(text.split(" ")))).toEqual(expected);
});

test.each([
  ["--reason --pin --days", ["--reason | `--reason` needs a value", "--days | `--days` needs a value"]],
  ["-pd -- x", ["d | `-d` needs a value"]],
  ["-reason x", ["-reason | `-reason` needs two dashes"]],
  ["--reason='a b", ["' | unclosed `'`"]],
  ['--pin"', ['" | unclosed `"`']],
])("mistakes in %j", (text, expected) => expect(mistakesOf(text, parse(text))).toEqual(expected));

test("a string is split as a shell would, with no expansion", () => {
  const text = String.raw`a\ b 'c "d'e "\$f \g \"" '' $HOME #x \
    *`;
  expect(entriesOf(parse(text))).toEqual(["a b", 'c "de', '$f \\g "', "", "$HOME", "#x", "*"]);
});

test("an array is never unquoted, and its spans point into the joined text", () => {
  const result = parse(["'a b'", "", "--days=\\x"]);
  expect(entriesOf(result)).toEqual(["'a b'", "", "days=\\x"]);
  expect(result.ok && result.value.entries[2]).toMatchObject({
    key: { start: 7, end: 13 },
    value: { start: 14, end: 16 },
  });
});

test("free text joins the remaining operands", () => {
  const Note = s.struct({ to: s.string().positional(), pin: s.flag(), text: s.string().rest() });
  const result = decode(Note, "u so --pin 'it  goes'", { syntax: argv });
  expect(result.ok && result.value).toEqual({ to: "u", pin: true, text: "so it  goes" });
});

test("a digit is an option only if the schema says so", () => {
  const hints = { keys: [hint("ipv6", { flag: true, short: "6" })], freeTextAfter: undefined };
  expect(entriesOf(argv.parse("-6 -4 -66", { hints }))).toEqual(["ipv6=true", "-4", "-66"]);
});

test("without a schema, an option takes the value after it", () => {
  expect(entriesOf(argv.parse("x --a-b 1 -fv --no-c y -n3"))).toEqual([
    "x",
    "a-b=1",
    "f=true",
    "v=true",
    "c=false",
    "y",
    "n=3",
  ]);
});

test("keys are spelt as options", () => {
  const spelt = ["dryRun", "DRY_RUN", "maxHTTPRetries", "a.bC", "aB.0.cD"].map(argv.traits.spellKey);
  expect(spelt).toEqual(["--dry-run", "--dry-run", "--max-http-retries", "--a.b-c", "--a-b.0.cD"]);
});

test("agrees with util.parseArgs on whatever that accepts", () => {
  const options = {
    days: { type: "string", short: "d" },
    reason: { type: "string" },
    "dry-run": { type: "boolean", short: "n" },
    pin: { type: "boolean", short: "p" },
  } as const;
  const word = fc.constantFrom(
    ..."--days --days=1 --reason --reason= --reason=-p -d -d2 -np -pd -npd3 --pin --dry-run -- - a b=c".split(" "),
    "",
    "x y",
  );
  let compared = 0;
  const law = fc.property(fc.array(word, { maxLength: 6 }), (args) => {
    let tokens: ReturnType<typeof parseArgs>["tokens"] & {};
    try {
      tokens = parseArgs({ args, options, allowPositionals: true, tokens: true }).tokens;
    } catch {
      expect(parse(args).ok).toBe(false);
      return;
    }
    const expected = tokens.flatMap((token) => {
      if (token.kind === "option") return `${token.name.replace("-r", "R")}=${token.value ?? true}`;
      return token.kind === "positional" ? token.value : [];
    });
    expect(entriesOf(parse(args))).toEqual(expected);
    compared++;
  });
  fc.assert(law, { seed: 1, numRuns: 3000 });
  expect(compared).toBeGreaterThan(1000);
});

describe("printing", () => {
  const inOrder = (entries: string[]) => entries.toSorted();

  test("spells options in full", () => {
    const result = parse("web -nd3 --reason=-x --no-pin 'a b' -- -y");
    expect(result.ok && argv.print(result.value, { hints: hintsOf() })).toBe(
      "web --dry-run --days 3 --reason=-x --no-pin 'a b' -- -y",
    );
  });

  test("what is printed reads back the same", () => {
    const law = fc.property(trees, ({ tree, hints }) => {
      expect(inOrder(entriesOf(argv.parse(argv.print(tree, { hints }), { hints })))).toEqual(inOrder(summary(tree)));
    });
    fc.assert(law, { seed: 1, numRuns: 3000 });
  });

  test.skipIf(process.platform === "win32")("a real shell reads back the same words", () => {
    const words = fc.sample(awkwardText, { seed: 1, numRuns: 300 });
    const result = argv.parse(["--", ...words]);
    const printed = result.ok ? argv.print(result.value) : "";
    const echoed = execFileSync("sh", ["-c", `printf '%s\\0' ${printed}`], { encoding: "utf8" });
    expect(entriesOf(argv.parse(echoed.split("\0").slice(0, -1)))).toEqual(words);
  });
});

test.each(["-ppppp", "a b c d e"])("%j is five items", (text) => {
  for (const input of [text, text.split(" ")]) {
    const codes = (maxItems: number) =>
      argv.parse(input, { hints: hintsOf(), limits: { maxItems } }).diagnostics.map(({ code }) => code);
    expect([codes(4), codes(5)]).toEqual([["limit"], []]);
  }
});
