import { decode, encode, formatDiagnostics, loose, PrintError, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hintsFor, mistakesOf, pairsOf, seeded, textFrom, treeOf } from "./flat-trees.js";

const hints = hintsFor(["dish", "note", "table", "first name", "page", "page::size"], ["extra"]);
const read = (text: string, syntax = loose.with({})) =>
  Object.fromEntries(pairsOf(syntax.parse(text, { hints })) ?? []);

describe("with a schema's keys", () => {
  test.each([
    [
      "dish:soup, note:hot, no salt, table:row 2:b, wind,ow,",
      { dish: "soup", note: "hot, no salt", table: "row 2:b, wind,ow" },
    ],
    ["note:bring, item:spoon, dish:x", { note: "bring, item:spoon", dish: "x" }],
    ["note:the dish:good", { note: "the dish:good" }],
    ["\ufeff dish : a ,\r\n note:b\r\nc , ", { dish: "a", note: "b\nc" }],
    ["dish:,note:x,,", { dish: "", note: "x," }],
    ['dish:"a, note:b"', { dish: '"a', note: 'b"' }],
    ["dish:a, first name:Bo, page::size:3, page::x", { dish: "a", "first name": "Bo", "page::size": "3", page: ":x" }],
    ["dish:a, extra.ice:no, extras.x:y", { dish: "a", "extra.ice": "no, extras.x:y" }],
    ["soup:a, dish:b", { soup: "a", dish: "b" }],
    ["", {}],
  ])("%j", (text, fields) => {
    expect(loose.parse(text, { hints }).ok).toBe(true);
    expect(read(text)).toEqual(fields);
  });

  test("a misspelt key inside a value is a warning", () => {
    const text = "dish:soup, tabel:4";
    const result = loose.parse(text, { hints });
    expect(result.ok && result.value.entries[0]?.value).toMatchObject({ warnings: result.diagnostics });
    expect(formatDiagnostics(text, result.diagnostics)).toMatchSnapshot();
  });

  test("warnings stop at the limit", () => {
    const result = loose.parse(`dish:a${", tabel:4".repeat(50)}`, { hints, limits: { maxDiagnostics: 2 } });
    expect(result.diagnostics.map(({ code }) => code)).toEqual(["unknown-field", "unknown-field", "limit"]);
  });

  test.each([
    ["dish soup, hot, table:4", "5: expected `:`, found `soup`"],
    [":soup, table:4", "0: expected a key, found `:`"],
  ])("%j is one mistake", (text, mistake) => {
    expect(mistakesOf(loose.parse(text, { hints }))).toEqual([mistake]);
    expect(read(text).table).toBe("4");
  });
});

test("with no schema, any name is a key, but not a time or a URL", () => {
  expect(pairsOf(loose.parse("at:9:00, 10:30, see:a, https://example.org, 7:x"))).toEqual([
    ["at", "9:00, 10:30"],
    ["see", "a, https://example.org"],
    ["7", "x"],
  ]);
});

describe("other marks", () => {
  test.each([
    [{ separator: "; ", sign: "=" }, "dish=a; b;note = c;", "a; b", "dish=a; b; note=c"],
    [{ separator: " | ", sign: " => " }, "dish=>a|b | note => c", "a|b", "dish => a|b | note => c"],
    [{ separator: " " }, "dish:a b  note:c ", "a b", "dish:a b note:c"],
    [{ separator: "\n", sign: ": " }, "dish: a\r\nb\rnote: c\r\n", "a\nb", "dish: a\nb\nnote: c"],
  ])("%j", (options, text, dish, printed) => {
    const syntax = loose.with(options);
    expect(read(text, syntax)).toEqual({ dish, note: "c" });
    expect(syntax.print(treeOf(Object.entries({ dish, note: "c" })), { hints })).toBe(printed);
  });

  test.each([{ separator: "" }, { sign: " " }, { sign: "," }, { separator: " and " }])("refuses %j", (options) => {
    expect(() => loose.with(options)).toThrow(TypeError);
  });
});

describe("printing", () => {
  test.each([" a", "a ", "a\rb", "a, note:b"])("refuses %j", (value) => {
    expect(() => loose.print(treeOf([["dish", value]]), { hints })).toThrow(/without quotes/);
  });

  test("blames the entry whose key would not be read", () => {
    const tree = treeOf(Object.entries({ a: "1", "b c": "2" }));
    expect(() => loose.print(tree)).toThrow(expect.objectContaining({ node: tree.entries[1]?.value }));
    expect(() => loose.print(treeOf([["", "1"]]))).toThrow(PrintError);
  });

  test("all other text reads back", () => {
    const value = textFrom(..."a1,: /\n", "30").map((text) => text.trim());
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom("dish", "page::size", "extra.10"), value)), (pairs) => {
        expect(pairsOf(loose.parse(loose.print(treeOf(pairs), { hints }), { hints }))).toEqual(pairs);
      }),
      seeded,
    );
  });
});

describe("through a schema", () => {
  const syntax = loose;

  test("a record takes any name", () => {
    const result = decode(s.record(s.string()), "one:tea, two:milk, no sugar, three:cu:p sau,cer,", { syntax });
    expect(result).toMatchObject({ value: { one: "tea", two: "milk, no sugar", three: "cu:p sau,cer" } });
  });

  test("aliases, nested structs and records are keys", () => {
    const Order = s.struct({
      dish: s.string().alias("food"),
      seat: s.struct({ row: s.u8() }),
      extra: s.record(s.string()),
    });
    const value = { dish: "soup, row:1", seat: { row: 2 }, extra: { ice: "no" } };
    expect(decode(Order, "extra.ice:no, food:soup, row:1, seat.row:2", { syntax })).toMatchObject({ value });
    expect(encode(Order, value, { syntax })).toBe("dish:soup, row:1, seat.row:2, extra.ice:no");
    expect(() => encode(Order, { ...value, dish: "a, food:b" }, { syntax })).toThrow(/dish.*without quotes/);
  });

  test("missing and repeated keys are reported", () => {
    const { diagnostics } = decode(s.struct({ a: s.string(), b: s.string() }), "a:1, a:2", { syntax });
    expect(diagnostics.map(({ code }) => code).sort()).toEqual(["duplicate-field", "missing-field"]);
  });
});
