import { execFileSync } from "node:child_process";
import { parseEnv } from "node:util";
import { applyFixes, decode, encode, lines, s } from "argotkit";
import dotenv from "dotenv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded, textFrom } from "./flat-trees.js";

const Env = s.record(s.string());
const print = (values) => encode(Env, values, { syntax: lines });
const read = (text) => decode(Env, text, { syntax: lines });

describe("what is printed is safe for other readers", () => {
  const value = textFrom(..."a '\"`\\$#\n\r\u2028", "\nMODE=debug\n", "$(echo x)");
  const file = fc.record({ A: value, "b.c": value, D: value, größe: value }, { noNullPrototype: true });

  test("no value adds a key", () => {
    fc.assert(
      fc.property(file, (values) => {
        const text = print(values);
        expect([parseEnv(text), dotenv.parse(text)].flatMap(Object.keys).filter((key) => !(key in values))).toEqual([]);
      }),
      { ...seeded, numRuns: 4000 },
    );
  });

  const agreed = ["it's", "it's\nlate", 'say "hi"', "$HOME `id`", "a # b", String.raw`C:\new`, " a ", "=", "é\t😀"];

  test.each([...agreed, "it's $5"])("dotenv and Node read %j as it was", (text) => {
    const printed = print({ A: text, B: "1" });
    expect([{ ...parseEnv(printed) }, { ...dotenv.parse(printed) }]).toEqual(Array(2).fill({ A: text, B: "1" }));
  });

  test.skipIf(process.platform === "win32").each(agreed)("a shell reads %j as it was", (text) => {
    expect(execFileSync("sh", ["-c", `${print({ A: text })}\nprintf %s "$A"`], { encoding: "utf8" })).toBe(text);
  });
});

describe("a mark at the edge of an unquoted value", () => {
  test.each([
    ["A=“Green Mill”", 'A="Green Mill"'],
    ['A=“Green Mill"', 'A="Green Mill"'],
    ['A=Green Mill"', 'A="Green Mill"', "guess"],
    ["A==mill", "A=mill", "guess"],
    ["A=# put yours here", "A= # put yours here", "guess"],
  ])("%j is kept, with a warning", (text, meant, remedy = "fix") => {
    const result = read(text);
    expect(result).toMatchObject({ value: { A: text.slice(2) }, diagnostics: [{ severity: "warning" }] });
    expect(applyFixes(text, [{ fix: result.diagnostics[0][remedy] }])).toBe(meant);
    expect(read(print(result.value)).diagnostics).toEqual([]);
  });

  test.each([
    "A=it's",
    "A=#fff",
    "A=#fff # white",
    "A=the students'",
    'A=15"',
    "A=YQ==",
    "A==",
    'A=say "hi"',
    "A=“Hi” she said",
    "A=“a” or “b”",
  ])("%j is ordinary", (text) => expect(read(text).diagnostics).toEqual([]));
});
