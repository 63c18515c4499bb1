import { applyFixes, decode, describeSyntax, edit, encode, s } from "argotkit";
import { assertSyntax } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";

vi.spyOn(console, "log").mockImplementation(() => {});
const { filter, Query } = await import("../../examples/syntaxes/filter.js");

const marks = { name: "sums", signs: [" = "], separator: ", ", comments: [{ open: "#" }, { open: "/*", close: "*/" }] };
const LEVELS = [
  { postfix: ["!"] },
  { infix: ["^"], right: true },
  { prefix: ["-", "--"] },
  { infix: ["*", "/"] },
  { infix: ["+", "-"] },
  { postfix: ["percent"] },
  { infix: ["==", "<"] },
  { prefix: ["not"] },
  { infix: ["and"] },
];
const sums = describeSyntax({ ...marks, brackets: { call: "()", list: "[]" }, operators: LEVELS });

function shape(node) {
  if (node.kind === "list") return `[${node.items.map(shape).join(" ")}]`;
  if (node.kind !== "group") return node.kind === "error" ? "?" : (node.text ?? node.value);
  const inside = node.entries.map(({ key, value }) => (key ? `${shape(key)}:` : "") + shape(value)).join(" ");
  return `${node.name ?? ""}(${inside})`;
}
const read = (text, syntax = sums) => {
  const result = syntax.parse(text);
  return result.ok ? shape(result.value).slice(1, -1) : undefined;
};
const errors = (schema, text, syntax) =>
  decode(schema, text, { syntax }).diagnostics.map(({ start, message }) => `${start}: ${message}`);

describe("a description with operators", () => {
  test.each([
    ["size = (1 + 2*3) * 4", "size:*(+(1 *(2 3)) 4)"],
    ["a-b-1", "-(a b 1)"],
    ["a == b, c = d == e", "==(a b) c:==(d e)"],
    ["-2 * -3.5e-1", "*(-2 -3.5e-1)"],
    ["-2 ^ n", "-(^(2 n))"],
    ["- 2, -(2)", "-(2) -(2)"],
    ["f(a + 1, k = [b!, not c])", "f(+(a 1) k:[!(b) not(c)])"],
    ["nothing and android", "and(nothing android)"],
  ])("reads %s", (text, expected) => expect(read(text)).toBe(expected));

  test("a schema reads operators as variants, and they are printed back", () => {
    const Sum = s.lazy(() => s.union([s.int(), s.variants({ "+": s.list(Sum), "*": s.list(Sum) })]));
    const value = { tag: "*", value: [{ tag: "+", value: [1, { tag: "*", value: [2, -3] }] }, 4] };
    const Box = s.struct({ size: Sum });
    expect(encode(Box, { size: value }, { syntax: sums })).toBe("size = (1 + 2 * -3) * 4");
    expect(encode(Sum, value, { syntax: sums })).toBe("(1 + 2 * -3) * 4");
    expect(() => encode(Sum, { tag: "+", value: [1] }, { syntax: sums })).toThrow("does not take these operands");
  });

  const use = (name, operands) => ({
    kind: "group",
    name,
    entries: operands.map((value) => ({ value, start: 0, end: 0 })),
    start: 0,
    end: 0,
  });
  const leaf = fc
    .constantFrom("a", "1", "-1")
    .map((text) => ({ kind: text === "a" ? "word" : "number", text, start: 0, end: 0 }));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      ...LEVELS.map((level) => {
        const [minLength, maxLength] = level.infix ? [2, level.right ? 2 : 3] : [1, 1];
        const name = fc.constantFrom(...(level.infix ?? level.prefix ?? level.postfix));
        return fc
          .tuple(name, fc.array(tie("tree"), { minLength, maxLength }))
          .map(([text, operands]) => use(text, operands));
      }),
    ),
  }));

  test.each(["both", "none"])("prints the brackets that are needed, and no others (space: %s)", (spaceAroundSign) => {
    const syntax = describeSyntax({ ...marks, spaceAroundSign, operators: LEVELS });
    const property = fc.property(tree, (node) => {
      const root = use(undefined, [node]);
      const text = syntax.print(root);
      expect(read(text, syntax)).toBe(shape(node));
      expect(read(syntax.print(root, { width: 10 }), syntax)).toBe(shape(node));
      const opened = [];
      for (const { 0: mark, index } of text.matchAll(/[()]/g)) {
        if (mark === "(") opened.push(index);
        else {
          const open = opened.pop();
          expect(
            read(`${text.slice(0, open)} ${text.slice(open + 1, index)} ${text.slice(index + 1)}`, syntax),
          ).not.toBe(shape(node));
        }
      }
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  test.each(["a = ( # one\n b + /* two */ c # three\n) * - /* four */ d /* five */ !", "a = [b, # one\n c] + d"])(
    "formatting keeps the comments of %j",
    (source) => {
      const format = (text) => sums.print(sums.parse(text).value, { source: text });
      const text = format(source);
      expect(read(text)).toBe(read(source));
      expect(text.match(/one|two|three|four|five/g)).toEqual(source.match(/one|two|three|four|five/g));
      expect(format(text)).toBe(text);
    },
  );

  test("where a line break parts entries, an expression goes on only after an operator", () => {
    const syntax = describeSyntax({ ...marks, separator: "\n", operators: LEVELS });
    expect(read("a = 1 +\n 2\n-b", syntax)).toBe("a:+(1 2) -(b)");
  });

  test("a tuple gives the operands of a keyed value", () => {
    const Rule = s.struct({ when: s.variants({ "<": s.tuple([s.int(), s.int()]) }) });
    expect(encode(Rule, { when: { tag: "<", value: [1, 2] } }, { syntax: sums })).toBe("when = 1 < 2");
  });

  test("round brackets may also hold a tuple", () => {
    const syntax = describeSyntax({ ...marks, brackets: { tuple: "()" }, operators: LEVELS });
    expect(read("((a + b)) * (c, d), (e,)", syntax)).toBe("*(+(a b) (c d)) (e)");
    expect(encode(s.struct({ a: s.tuple([s.int()]) }), { a: [1] }, { syntax })).toBe("a = (1,)");
  });

  test("signs that differ in meaning are operators", () => {
    const syntax = describeSyntax({
      name: "labels",
      signs: [],
      separator: ",",
      spaceAroundSign: "none",
      operators: [{ infix: ["=", "!="] }],
    });
    const pair = s.tuple([s.string(), s.string()]);
    const value = [
      { tag: "=", value: ["env", "prod-1"] },
      { tag: "!=", value: ["tier", "web"] },
    ];
    expect(encode(s.list(s.variants({ "=": pair, "!=": pair })), value, { syntax })).toBe("env=prod-1,tier!=web");
    expect(() => describeSyntax({ ...marks, operators: [{ infix: ["="] }] })).toThrow("both a sign and an operator");
  });
});

describe("OData", () => {
  test("keeps the laws", () => {
    expect(assertSyntax(filter, { schemas: [Query], seed: 2, numRuns: 4 }).spellings).toBeGreaterThan(30);
  });

  test.each([
    ["title eq 'it''s'", { tag: "eq", value: ["title", "it's"] }],
    ["label in ('a')", { tag: "in", value: ["label", ["a"]] }],
    ["not((contains(title,'')))", { tag: "not", value: { tag: "contains", value: ["title", ""] } }],
  ])("reads %s", (text, value) => expect(decode(Query, text, { syntax: filter })).toMatchObject({ ok: true, value }));

  test("goes on past a misspelt operator", () => {
    const text = "stars gt 1 adn forks gt x AND satrs lt 2";
    expect(errors(Query, text, filter).map((error) => Number.parseInt(error, 10))).toEqual([11, 24, 26, 30]);
    expect(applyFixes(text, decode(Query, text, { syntax: filter }).diagnostics)).toBe(
      "stars gt 1 and forks gt x and stars lt 2",
    );
  });

  test("lists its operators for a mark that is none", () => {
    expect(decode(Query, "stars > 1", { syntax: filter }).diagnostics).toMatchObject([
      { start: 6, message: expect.stringContaining("expected an operator"), help: expect.stringContaining("`gt`") },
    ]);
  });

  test("an edit adds the brackets that it needs, and keeps the rest", () => {
    const either = {
      tag: "or",
      value: [
        { tag: "lt", value: ["stars", 5] },
        { tag: "gt", value: ["stars", 9] },
      ],
    };
    const text = "forks  gt 1 and stars eq 2";
    expect(edit(Query, text, ["value", 1], either, { syntax: filter }).value).toBe(
      "forks  gt 1 and (stars lt 5 or stars gt 9)",
    );
    expect(edit(Query, text, ["value", 1, "value", 1], 3, { syntax: filter }).value).toBe("forks  gt 1 and stars eq 3");
    expect(edit(Query, text, ["value", 2], either, { syntax: filter }).value).toMatch(
      /and stars eq 2 and \(stars lt 5 or stars gt 9\)$/,
    );
  });
});

describe("RSQL", () => {
  const syntax = describeSyntax({
    name: "rsql",
    signs: [],
    separator: ",",
    spaceAroundSign: "none",
    brackets: { list: "()" },
    quotes: [{ marks: "\"'", escapes: [], otherEscapes: "drop" }],
    quoting: "needed",
    words: { value: /[^\s"'();,=!~<>]+/ },
    operators: [{ infix: ["==", "!=", "=gt=", "=in="] }, { infix: [";"] }, { infix: [","] }],
  });
  const Inner = s.lazy(() => Filter);
  const field = s.enum(["genre", "year"]);
  const Filter = s.variants({
    "==": s.tuple([field, s.string()]),
    "=gt=": s.tuple([field, s.int()]),
    "=in=": s.tuple([field, s.list(s.string()).min(1)]),
    ";": s.list(Inner).min(2),
    ",": s.list(Inner).min(2),
  });

  test("reads and prints a filter", () => {
    const text = 'genre=in=(sci-fi,action);(year=gt=2003,genre=="film noir")';
    expect(encode(Filter, decode(Filter, text, { syntax }).value, { syntax })).toBe(text);
  });

  test("keeps the laws", () => {
    expect(assertSyntax(syntax, { schemas: [Filter], seed: 2, numRuns: 4 }).spellings).toBeGreaterThan(30);
  });
});

test("an expression where one value belongs is not told to lose brackets that it lacks", () => {
  const helpFor = (text) =>
    decode(s.struct({ n: s.int() }), text, { syntax: sums }).diagnostics.map(({ help }) => help);
  expect(["n = 1 + 2", "n = 3!", "n = not 1"].flatMap(helpFor)).toEqual([undefined, undefined, undefined]);
  expect(helpFor("n = [1, 2]")).toEqual(["write one value, with no brackets around it"]);
});

test("the examples read a media type, and a sign with no value", async () => {
  const { parameters } = await import("../../examples/syntaxes/http.js");
  const { selector } = await import("../../examples/syntaxes/minecraft.js");
  expect(read("text/html; charset=utf-8", parameters)).toBe("text/html charset:utf-8");
  expect(selector.parse("@e[tag=,team=]").value.entries.map(({ value }) => value.text)).toEqual(["", ""]);
});
