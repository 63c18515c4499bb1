import {
  attribute,
  attributeArgs,
  command,
  describeSyntax,
  type Limits,
  lines,
  logfmt,
  python,
  type Syntax,
} from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitRecords } from "../../src/records/split.js";

async function piecesOf(chunks: string | string[], syntax: Syntax = command, limits?: Limits) {
  const pieces = [];
  for await (const batch of splitRecords(chunks, { syntax, limits })) pieces.push(...batch);
  return pieces;
}

async function recordsOf(...args: Parameters<typeof piecesOf>) {
  return (await piecesOf(...args)).filter(({ isRecord }) => isRecord).map(({ text }) => text);
}

const VALID = [
  "A(x:1) # (",
  "PING",
  "  {x:1}",
  "A(\n  x:[1,\n    2],\n)",
  "A(\nweb,\nlimits(cpu:1)\n)",
  "A # why\n\n(x:1)",
  'A(x:"one\nB(y:2)\n# )\\"")',
  'A(x:r#"a"\nB()\n\\"#, y:b\')\')',
  "A(x:it's, y:a:'b, z:#fff, u://host, t:10:30)",
  "A( # don't (\n  x:“)”,\n  y\n  = '(')",
];

describe("a script", () => {
  test.each(VALID)("keeps %j whole", async (text) => {
    expect(command.parse(text).diagnostics).toEqual([]);
    expect(await recordsOf(`FIRST()\n${text}\n// note\nLAST`)).toEqual(["FIRST()", text, "LAST"]);
  });

  test.each([
    "A(x:1",
    "A(x:1,",
    "A(x:[1, 2)",
    'A(x:"oops)',
    'A(x:oops")',
    "A(x:'oops)",
    'A(x:r##"oops")',
    'A(\n  x:"oops,\n  inner(y:1),\n  z:"q"\n)',
    "A(x:1))",
    "A x",
    "???",
  ])("ends the broken %j before the next command", async (broken) => {
    for (const next of VALID.filter((text) => /^[A-Z]/.test(text))) {
      expect(await recordsOf(`${broken}\n${next}\nZ(n:"1")`)).toEqual([broken, next, 'Z(n:"1")']);
    }
  });

  test("a deeper line belongs to a broken command, and a shallower one does not", async () => {
    expect(await recordsOf("  A(x:1\n    b(y:2)\n C()")).toEqual(["  A(x:1\n    b(y:2)", " C()"]);
  });

  test("many commands whose quotes never close are each a record", async () => {
    const broken = Array.from({ length: 30_000 }, (_, at) => `A(x:“${at})`);
    expect(await recordsOf(broken.join("\n"))).toEqual(broken);
  });
});

describe("any described syntax", () => {
  const marks = { signs: ["="], separator: ", ", quotes: [{ marks: '"', escapes: [] }] };
  const java = describeSyntax({
    ...marks,
    name: "java",
    namePrefix: "@",
    brackets: { call: "()", list: "{}" },
    comments: [{ open: "/*", close: "*/" }],
    traits: { root: "command" },
  });
  const blocks = describeSyntax({ ...marks, name: "blocks", brackets: { call: "<<>>" } });

  test.each([
    [
      python,
      ["f(\n  a=[\n    ')',  # it's (\n  ],\n)", "f(a='open,\n  b=1)", "g(x=1,", "h()", "[f(),\n g()]"],
      "\n# (\n",
    ],
    [java, ["@A(x={1,\n/* ) */ 2})", "@B", '@C(x="a\n@D()")'], "\n/* one\n@Two()\n*/\n"],
    [blocks, ["<<a=1,\nb=2\n>>", "<<a=1,", "<<a=2>>"], "\n\n"],
    [attributeArgs, ["a = [1,\n  2]", "b = '('", "c(\nd\n)", "e = (", "f = 1"], "\r\n"],
  ])("has records of several lines, and a broken one costs no other (%#)", async (syntax, records, gap) => {
    expect(await recordsOf(records.join(gap).replaceAll(`,${gap}`, ",\n"), syntax)).toEqual(records);
  });
});

describe("past the length limit", () => {
  const limits = { maxLength: 20 };

  test("a line is cut short, and the next keeps its place", async () => {
    const pieces = await piecesOf(["a=", ...Array(100).fill("x".repeat(10)), "\nb=2"], logfmt, limits);
    expect(pieces).toMatchObject([{ text: `a=${"x".repeat(20)}` }, { text: "b=2", line: 2, offset: 1003 }]);
  });

  test.each([")\n", ""])("a command is given once, whether or not it closes", async (ending) => {
    const records = await recordsOf(`A(\n${"  item:1,\n".repeat(50)}${ending}B()`, command, limits);
    expect(records).toEqual(["A(\n  item:1,\n  item:1,", "B()"]);
  });

  test("a whole text stays over the limit", async () => {
    const [text] = await recordsOf("A=1\n".repeat(100), lines, limits);
    expect(text).toBe("A=1\n".repeat(6).trimEnd());
  });
});

test("a .env file and a run of attributes are one record", async () => {
  expect(await recordsOf("A=1\r\n\r\nB=2\r\n", lines)).toEqual(["A=1\r\n\r\nB=2"]);
  expect(await recordsOf("#[a]\n#[b]", attribute)).toEqual(["#[a]\n#[b]"]);
});

test("pieces hold every line at its place, however the text is chunked", async () => {
  const chunk = fc.string({ unit: fc.constantFrom(..."AB()[,:\"' #\n\n\r\ufeff", "\nA(", 'r"'), maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.array(chunk), fc.constantFrom(command, logfmt), async (chunks, syntax) => {
      const whole = chunks.join("");
      const pieces = await piecesOf(chunks, syntax);
      expect(pieces).toEqual(await piecesOf(whole, syntax));
      for (const { text, line, offset } of pieces) {
        expect(whole.slice(offset, offset + text.length)).toBe(text);
        expect(whole.slice(0, offset).split(/\r\n?|\n/)).toHaveLength(line);
      }
      expect(pieces.map(({ text }) => text.replace(/\s/g, "")).join("")).toBe(whole.replace(/\s/g, ""));
    }),
    { seed: 20, numRuns: 2000 },
  );
});
