import { readFileSync } from "node:fs";
import { attribute } from "argotkit";
import { findItem, readRust } from "argotkit/annotations";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { descendants } from "../../src/annotations/item.js";
import { itemIn, mistakes, rendered, sketch, unwrap } from "./support.js";

const service = readFileSync(new URL("fixtures/service.rs", import.meta.url), "utf8");

describe("valid source", () => {
  test.each([
    [
      "struct A; struct B(u8, #[x] pub (u8, u8), pub(crate) u8,);",
      "struct A, struct B { field 0, field 1[1], field 2 }",
    ],
    ["struct A(pub (crate::B, u8), pub(in a::b) C) where C: D<E, F>;", "struct A { field 0, field 1 }"],
    ["struct A<F: Fn(u8) -> u8> where F: Send, { f: F, g: fn(u8) -> u8 }", "struct A { field f, field g }"],
    ["struct A { a: &'static mut dyn for<'x> B<'x>, b: *const <T as U>::V }", "struct A { field a, field b }"],
    ['struct A { a: unsafe extern "C" fn(), b: m!{}, c: u8 = 1 << 2 }', "struct A { field a, field b, field c }"],
    [
      "struct A { union: u8, default: u8, r#fn: u8, größe: u8 }",
      "struct A { field union, field default, field fn, field größe }",
    ],
    [
      "enum E { A = X << 1, B = Y >> 1, C = (1 < 2) as u8, D }",
      "enum E { variant A, variant B, variant C, variant D }",
    ],
    [
      "enum E { A = <T as U<V, W>>::X, B = f::<1, 2>(), C = 0 as G<H, I> }",
      "enum E { variant A, variant B, variant C }",
    ],
    ["enum E { A = if X < Y { 1 } else { 2 }, B = Y > X }", "enum E { variant A, variant B }"],
    [
      "union U { a: u8 } union!(); fn union() {} default::m! {}",
      "union U { field a }, macro union, fn union, macro default::m",
    ],
    ["fn f() -> ! { struct Hidden; } fn g() -> m!{} {} fn h() -> A<{ 1 }> {}", "fn f, fn g, fn h"],
    ["const fn f() {} const _: () = { fn g() {} }; const unsafe extern fn h() {}", "fn f, const _, fn h"],
    ["const A: *const u8 = &raw const B as *const u8; static mut C: fn() = || {};", "const A, static C"],
    [
      "const A: char = '\"'; const B: u8 = b'\\''; const C: &str = r\"\\\"; struct D;",
      "const A, const B, const C, struct D",
    ],
    ["fn f<'a>(a: &'a u8, b: &'a u8) { ('(', '\\u{7d}', '😀', bar\"\\\"\") } struct A;", "fn f, struct A"],
    ["/* a /* #[b] struct B; */ } */ //// no\n/**/ /***/ struct A;", "struct A"],
    [
      "macro_rules! m { ($a:tt) => { struct X; } } m!(struct Y;); m![]; pub macro n($a:tt) {}",
      "macro m, macro m, macro m, macro n",
    ],
    [
      "impl<T> !Send for A<T> {} impl Tr for ! {} impl dyn Tr + Send {} impl Tr for .. {}",
      "impl A<T>, impl !, impl dyn Tr + Send, impl ..",
    ],
    [
      "impl<T> const Tr for for<'a> fn(&'a T) where T: [const] Tr { default fn f() {} }",
      "impl for<'a> fn(&'a T) { fn f }",
    ],
    ["pub unsafe auto trait A {} trait B<T> = A + Send; const trait C {}", "trait A, trait-alias B, trait C"],
    [
      "trait A: B<C = u8> + 'static { type D<'a>: E where Self: 'a; const F: u8; fn g(); }",
      "trait A { type D, const F, fn g }",
    ],
    ["impl A for B { type C<T> = Vec<T> where T: D; type E<T>= u8; }", "impl B { type C, type E }"],
    [
      "extern crate a as _; pub use ::b::{c, d::*}; mod e; extern {}",
      "extern-crate a, use ::b::{c, d::*}, mod e, extern-block",
    ],
    ["#[a] mod m { #![b] //! c\n #[d] fn f() { #![e] #[no] let x = 1; } }", "mod m[3] { fn f[2] }"],
    ["# /* a */ [b] #[c(d,,e)] #[f(g =)] #[h(= > <)] #[i /* j */ ::k] struct\u200eA;", "struct A[5]"],
    ["\ufeff#!/bin/run \"\n---\nname = 'x\n---\nfn main() {}", "fn main"],
    [
      "use r#as::r#use as r#in; const A: u8 = r#b; enum C { D = r#e }",
      "use r#as::r#use as r#in, const A, enum C { variant D }",
    ],
    ['type A = extern r#"C"# fn(); extern r"C" {} struct B(impl C);', "type A, extern-block, struct B { field 0 }"],
    ["trait A = where Self: B; trait C { type const D: u8; }", "trait-alias A, trait C { type D }"],
    ["// a lone \r is text\r\nstruct A;", "struct A"],
    ["const async: u8 = 0; impl async for A {}", "const async, impl A"],
    ["enum E { A = x as _ < y, B = x as u8 <= y? && 1. < z, C }", "enum E { variant A, variant B, variant C }"],
    ["", ""],
  ])("%s", (source, expected) => {
    const result = readRust(source);
    expect(mistakes(source, result)).toEqual([]);
    expect(sketch(unwrap(result))).toBe(expected);
  });

  test("an inner attribute on the first line is no shebang", () => {
    expect(unwrap(readRust("#! [no_std]")).attributes).toMatchObject([{ inner: true, value: { text: "no_std" } }]);
  });

  test("items have their types and spans", () => {
    const source = "#[a] impl<T> From<T> for Shelf<T> { pub const SIZE: [u8; 2] = [1, 2]; }";
    expect(itemIn(source, "Shelf")).toMatchObject({ trait: "From<T>", type: "Shelf<T>", start: 5, end: source.length });
    const { type, start, end } = itemIn(source, "Shelf::SIZE");
    expect([type, source.slice(start, end)]).toEqual(["[u8; 2]", "pub const SIZE: [u8; 2] = [1, 2];"]);
  });

  test("attributes are parsed once, on first use, and show in JSON", () => {
    let parsed = 0;
    const messages = { expected: () => `mistake ${++parsed}` };
    const [item] = unwrap(readRust("#[a(b =)] struct A;", { messages })).children;
    expect(parsed).toBe(0);
    expect(item.attributes).toBe(item.attributes);
    expect(parsed).toBe(1);
    expect(JSON.parse(JSON.stringify(item))).toMatchObject({ name: "A", attributes: [{ value: { name: "a" } }] });
  });

  test.each(["\n", "\r\n", "\r"])("code heavy in attributes, with %j line ends", (lineEnd) => {
    const file = unwrap(readRust(service.replaceAll("\n", lineEnd)));
    expect(sketch(file)).toBe(
      "use std::{collections::HashMap, path::PathBuf}, struct Options[4] { field port[1], field limits[1], field root[1] }, " +
        "struct Loan[3] { field type[2], field fine[1] }, enum Refusal[2] { variant Overdue[1] { field 0, field 1[1] }, " +
        "variant TooMany[1] { field limit }, variant Io[1] { field 0[1] } }, impl Catalogue<'py>[1] { fn new[3], fn lend[1] }, " +
        "extern-block[1] { type Shelf[1], fn find_all[1], static COUNT }, static GREETING[3]",
    );
  });

  test("every attribute of it splits at the right commas", () => {
    const entries = [...descendants(unwrap(readRust(service)))].flatMap((item) => item.attributes);
    expect(attribute.print({ kind: "group", entries, start: 0, end: 0 }, { width: 1 })).toMatchSnapshot();
  });

  test("findItem looks into modules and impl blocks", () => {
    const file = unwrap(readRust("mod a { impl<T> B<T> { fn new() {} } struct B<T> { c: T } }"));
    const kinds = ["a::B", "a::B.c", "a::B::new", "B", "a::B.d"].map((path) => findItem(file, path)?.kind);
    expect(kinds).toEqual(["struct", "field", "fn", undefined, undefined]);
  });
});

describe("broken source", () => {
  test.each([
    ["struct A\nstruct B;", "struct | expected `{` or `;`, found `struct`", "struct A, struct B"],
    ["type A = u8\n#[b] fn b() {}", "# | expected `;`, found `#`", "type A, fn b[1]"],
    [
      "const A: u8 = 1\n/// b\npub fn b() {}\nconst C: u8 = 2;",
      "pub | expected `;`, found `pub`",
      "const A, fn b[1], const C",
    ],
    ["use a::b\nuse c;", "use | expected `;`, found `use`", "use a::b, use c"],
    ["trait A { fn b() -> u8 fn c(); }", "fn | expected `{` or `;`, found `fn`", "trait A { fn b, fn c }"],
    ["struct A {\n a: u8\n #[x] b: u8 }", "# | expected `,` or `}`, found `#`", "struct A { field a, field b[1] }"],
    ["struct A { a: u8; b: u8 }", "; | expected `,` or `}`, found `;`", "struct A { field a, field b }"],
    ["struct A { a u8, b: u8 }", "u8 | expected `:`, found `u8`", "struct A { field a, field b }"],
    ["struct A { a: Vec<u8, b: u8 }", "< | unclosed `<`", "struct A { field a, field b }"],
    ["struct A { a: u8,\n#[x] fn b() {}", "{ | unclosed `{`", "struct A { field a }, fn b[1]"],
    ["struct A(u8;\nstruct B;", "( | unclosed `(`", "struct A { field 0 }, struct B"],
    ["enum A {\n B = 1\n C }", "C | expected `,` or `}`, found `C`", "enum A { variant B, variant C }"],
    ["fn a() {\n  b(1;\n}\nfn c() {}", "( | unclosed `(`", "fn a, fn c"],
    ["impl A {\n  fn b() {\n    c)\n  }\n}\nfn d() {}", ") | expected `}`, found `)`", "impl A { fn b }, fn d"],
    ['fn a() {\n  "b\n}\nfn c() {}', '" | unclosed `"`', "fn a, fn c"],
    ["mod a { mod b { struct C;", "{ | unclosed `{`", "mod a { mod b { struct C } }"],
    ["struct A; } struct B;", "} | expected an item, found `}`", "struct A, struct B"],
    ["struct A; /* b", "/* | unclosed `/*`", "struct A"],
    ["let a = 1;\nstruct B;", "let | expected an item, found `let`", "struct B"],
    ["struct { a: u8 }\nstruct B;", "{ | expected a name, found `{`", "struct B"],
    ["#[a(b]\nstruct C;", "( | unclosed `(`", "struct C"],
    ["#[a b] struct C;", "b | expected `]`, found `b`", "struct C"],
    ["#[] struct C;", "] | expected a name, found `]`", "struct C"],
    ["#[a =] struct C;", "] | expected a value, found `]`", "struct C"],
    ["mod a { #[b] } struct C;", "} | expected an item, found `}`", "mod a, struct C"],
    ["struct A; #![b] struct C;", "#![b] | an inner attribute is not allowed here", "struct A, struct C"],
  ])("%j", (source, mistake, items) => {
    const result = readRust(source);
    expect(mistakes(source, result)).toEqual([mistake]);
    expect(result.ok || (result.partial && sketch(result.partial))).toBe(items);
  });

  test("each mistake is shown in place", () => {
    const source = "struct Book {\n    title: String\n    pages: u32,\n}\n\nfn lend( {}\n";
    expect(rendered(source, readRust(source))).toMatchSnapshot();
  });

  test("limits hold", () => {
    const codes = (source: string) => readRust(source).diagnostics.map(({ code }) => code);
    expect(codes("mod a {".repeat(10_000))).toEqual(["limit"]);
    expect(codes("struct;".repeat(10_000))).toEqual([...Array(100).fill("syntax"), "limit"]);
    expect(codes(`fn a() ${"{".repeat(100_000)}${"}".repeat(100_000)}`)).toEqual([]);
    expect(readRust("struct A;", { limits: { maxLength: 3 } })).toMatchObject({
      ok: false,
      diagnostics: [{ code: "limit" }],
    });
  });

  test("any damage gives a result with spans inside the source", () => {
    const offset = fc.nat(service.length);
    const junk = fc.constantFrom("", ..."{}()[]<>\"'#,;!", "/*", 'r#"', "fn ", "#[");
    fc.assert(
      fc.property(offset, fc.nat(30), junk, (at, length, text) => {
        const source = service.slice(0, at) + text + service.slice(at + length);
        const result = readRust(source);
        const items = [...descendants(result.ok ? result.value : result.partial)];
        const spans = [...result.diagnostics, ...items, ...items.flatMap((item) => item.attributes)];
        expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length))).toEqual([]);
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});
