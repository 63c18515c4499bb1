import { attribute, encode, s } from "argotkit";
import { getAnnotation, hasAnnotation, type Item, readRust, takeAnnotation } from "argotkit/annotations";
import { describe, expect, expectTypeOf, test } from "vitest";
import { itemIn, mistakes, rendered, unwrap } from "./support.js";

const marked = (attributes: string) => itemIn(`${attributes} struct S;`, "S");
const printed = ({ attributes }: Item) => attribute.print({ kind: "group", entries: attributes, start: 0, end: 0 });
const Column = s.struct({ width: s.u8().default(8), unique: s.flag() }).named("column");

describe("shapes", () => {
  test("no fields, a tuple and named fields", () => {
    const item = marked('#[Audited] #[Range(-3, "days")] #[column(unique)]');
    expect(unwrap(getAnnotation(item, s.struct({}).named("Audited")))).toEqual({});
    expect(unwrap(getAnnotation(item, s.tuple([s.i32(), s.string()]).named("Range")))).toEqual([-3, "days"]);
    const column = unwrap(getAnnotation(item, Column));
    expect(column).toEqual({ width: 8, unique: true });
    expectTypeOf(column).toEqualTypeOf<{ width: number; unique: boolean }>();
  });

  test("every kind of field, and the value as an attribute again", () => {
    const Binding = s.enum({ HardBack: "hard", PaperBack: "paper" });
    const Edition = s
      .struct({
        title: s.string(),
        signed: s.bool(),
        pages: s.u32().rename("u32"),
        weight: s.f32(),
        column: Column,
        binding: Binding,
        years: s.list(s.i32()),
        regions: s.record(Binding),
        note: s.string().optional(),
        copies: s.int().default(500),
      })
      .named("Edition");
    const item = marked(`#[Edition(title = "Tides", signed = false, u32 = 320, weight = 0.5, column(width = 2),
      binding = "hard", years(1999, 2004), regions(north = paper))]`);
    const value = unwrap(getAnnotation(item, Edition));
    expect(value).toEqual({
      title: "Tides",
      signed: false,
      pages: 320,
      weight: 0.5,
      column: { width: 2, unique: false },
      binding: "HardBack",
      years: [1999, 2004],
      regions: { north: "PaperBack" },
      copies: 500,
    });
    expect(unwrap(getAnnotation(marked(encode(Edition, value, { syntax: attribute })), Edition))).toEqual(value);
  });

  test("repeats merge, or form a list", () => {
    const item = marked("#[column(width = 1)] #[other] #[column(unique)]");
    expect(unwrap(getAnnotation(item, Column))).toEqual({ width: 1, unique: true });
    expect(unwrap(getAnnotation(item, s.list(Column)))).toEqual([
      { width: 1, unique: false },
      { width: 8, unique: true },
    ]);
  });

  test("a struct with no name reads one attribute for each key", () => {
    const Marks = s.struct({ doc: s.list(s.string()), derive: s.list(s.tokens()), no_mangle: s.flag() });
    const item = marked("/// One.\n/// Two.\n#[derive(Eq, fmt::Debug)] #[other(1)] #[unsafe(no_mangle)]");
    expect(unwrap(getAnnotation(item, Marks))).toEqual({
      doc: [" One.", " Two."],
      derive: ["Eq", "fmt::Debug"],
      no_mangle: true,
    });
  });

  test("a schema that names no attribute is a mistake in the program", () => {
    expect(() => getAnnotation(marked(""), s.string())).toThrow(/named/);
  });
});

test("types, variants and fields of every kind can be asked", () => {
  const source = "#[column] union U { #[col] a: u8, b: u8 } enum E { #[::column] V(#[column(1, 2)] u8) }";
  const found = ["U", "U.a", "U.b", "E", "E::V", "E::V.0"].filter((path) =>
    hasAnnotation(itemIn(source, path), Column.alias("col")),
  );
  expect(found).toEqual(["U", "U.a", "E::V", "E::V.0"]);
  expect(hasAnnotation(itemIn(source, "U"), "column")).toBe(true);
  expect(unwrap(getAnnotation(itemIn(source, "E::V"), Column))).toEqual({ width: 8, unique: false });
});

test("absence is for the schema to allow", () => {
  const item = marked("#[other]");
  expect(unwrap(getAnnotation(item, Column.optional()))).toBeUndefined();
  expect(rendered(item.source, getAnnotation(item, Column))).toMatchSnapshot();
});

test("mistakes point into the source, and other attributes' do not count", () => {
  const item = itemIn("struct S {\n    #[other(a,,b)]\n    #[column(width = 300, uniqe)]\n    a: u8,\n}", "S.a");
  expect(rendered(item.source, getAnnotation(item, Column))).toMatchSnapshot();
  const broken = marked("#[column(width =)]");
  expect(mistakes(broken.source, getAnnotation(broken, Column))).toEqual([") | expected a value, found `)`"]);
});

describe("cfg_attr", () => {
  test.each([
    ["test", true],
    ["unix", false],
    ["constructor", false],
    ['feature = "sql"', true],
    ['feature = "xml"', false],
    ['all(test, target_os = "linux", not(unix))', true],
    ["any(unix, false)", false],
    ["all()", true],
  ])("%s", (predicate, holds) => {
    const item = marked(`#[cfg_attr(${predicate}, other, cfg_attr(true, column(width = 1)))]`);
    const cfg = { test: true, unix: false, target_os: "linux", feature: ["json", "sql"] };
    expect(hasAnnotation(item, Column, { cfg })).toBe(holds);
    const value = holds ? { width: 1, unique: false } : undefined;
    expect(getAnnotation(item, Column.optional(), { cfg })).toEqual({ ok: true, value, diagnostics: [] });
  });

  test("with no cfg, what is left out gets a warning", () => {
    const item = marked("#[cfg_attr(test, column(width = 1))] #[column(unique)]");
    const result = getAnnotation(item, Column);
    expect(unwrap(result)).toEqual({ width: 8, unique: true });
    expect(rendered(item.source, result)).toMatchSnapshot();
  });
});

describe("takeAnnotation", () => {
  test("takes the matching attributes off, and keeps the others in order", () => {
    const item = marked(
      "#[a] #[column(unique)] #[b] #[cfg_attr(p, column(width = 2), c)] #[cfg_attr(p, column)] #[cfg_attr(q, column)]",
    );
    expect(unwrap(takeAnnotation(item, Column, { cfg: { p: true } }))).toEqual({ width: 2, unique: true });
    expect(printed(item)).toBe("#[a] #[b] #[cfg_attr(p, c)] #[cfg_attr(q, column)]");
  });

  test("takes an invalid one too", () => {
    const item = marked("#[column(width = x)] #[a]");
    expect(takeAnnotation(item, Column).diagnostics).toMatchObject([{ code: "invalid-value", path: ["width"] }]);
    expect(printed(item)).toBe("#[a]");
  });
});

test("an attribute with square brackets is found inside cfg_attr", () => {
  const file = unwrap(readRust("#![cfg_attr(unix, a[1], b)]"));
  expect([true, false].map((unix) => hasAnnotation(file, "a", { cfg: { unix } }))).toEqual([true, false]);
});
