import { applyAttributes, viewAnnotation } from "argotkit/annotations";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { itemIn, mistakes, rendered, unwrap } from "./support.js";

const applied = (source: string) => unwrap(applyAttributes(source));

describe("selectors", () => {
  const items = {
    consts: ["const A: u8 = 1;"],
    crates: ["extern crate b;"],
    def_impls: ["impl Send for .. {}", "default impl<T> C for T {}"],
    enums: ["enum D { E }"],
    fgn_mods: ['unsafe extern "C" { fn inner(); }'],
    fns: ["pub const fn f() {}"],
    impls: ["impl G { fn inner() {} }"],
    macros: ["macro_rules! h { () => {} }", "h!();"],
    mods: ["mod i { struct Inner; }", "mod j;"],
    statics: ["static K: u8 = 1;"],
    structs: ["pub(crate) struct L { m: u8 }"],
    traits: ["trait N { type Inner; }"],
    types: ["type O = u8;"],
    uses: ["use p::q;"],
  };
  const all = Object.values(items).flat();

  test.each(Object.entries(items))("%s", (selector, selected) => {
    const expected = all.map((item) => (selected.includes(item) ? `#[mark]\n${item}` : item));
    expect(applied([`#![apply_attr(to(${selector}), default(mark))]`, ...all].join("\n"))).toBe(expected.join("\n"));
  });

  test.each([
    ["mods(fns)", "b"],
    ["mods(mods(fns))", "c"],
    ["fns, mods(impls(fns), traits(fns))", "ade"],
    ["mods(fns), mods(fns, mods(fns))", "bc"],
    ["", ""],
  ])("to(%s) reaches direct children only", (selectors, names) => {
    const body = "fn a() {} mod m { fn b() {} mod n { fn c() {} } impl T { fn d() {} } trait U { fn e(); } }";
    const expected = body.replace(/fn (\w)/g, (text, name) => (names.includes(name) ? `#[x] ${text}` : text));
    expect(applied(`#![apply_attr(to(${selectors}), default(x))] ${body}`)).toBe(expected);
  });
});

describe("what counts as the same attribute", () => {
  const on = (directive: string, own: string) =>
    applied(`#![${directive}] ${own} struct S;`).replace(/ ?struct S;$/, "");

  test.each([
    ["inline(never)", "#[inline] #[cold]", "#[inline] #[cold]", "#[inline(never)] #[cold]"],
    ["a(1), a(2), b", "#[a] #[c] #[a]", "#[a] #[c] #[a] #[b]", "#[c] #[a(1)] #[a(2)] #[b]"],
    ["derive(Eq, Debug, Ord)", "#[derive(fmt::Debug)]", "#[derive(fmt::Debug)] #[derive(Eq, Ord)]", "="],
    ["derive(Serialize)", "#[repr(C)] #[serde(x)]", "#[repr(C)] #[derive(Serialize)] #[serde(x)]", "="],
    ["deny(a, c)", "#[allow(a, b)]", "#[allow(a, b)] #[deny(c)]", "#[allow(b)] #[deny(a, c)]"],
    ["deny(b)", '#[allow(b, reason = "r")]', '#[allow(b, reason = "r")]', "#[deny(b)]"],
    ["cfg(unix), cfg(test)", "#[cfg( unix )]", "#[cfg( unix )] #[cfg(test)]", "="],
    ['doc = "new"', "/** old */", "/** old */", '#[doc = "new"]'],
    ["doc(hidden)", "/** kept */", "/** kept */ #[doc(hidden)]", "="],
    ['unsafe(link_section = "b")', '#[link_section = "a"]', '#[link_section = "a"]', '#[unsafe(link_section = "b")]'],
    ["", "#[a]", "#[a]", "="],
  ])("%s over %s", (attributes, own, asDefault, asOverride) => {
    for (const prefix of ["", "as_"]) {
      expect(on(`apply_attr(to(structs), ${prefix}default(${attributes}))`, own)).toBe(asDefault);
      expect(on(`apply_attr(to(structs), ${prefix}override(${attributes}))`, own)).toBe(
        asOverride === "=" ? asDefault : asOverride,
      );
    }
  });

  test.each([
    ["default", "", "#[cfg_attr(p, a(1))]"],
    ["default", "#[a]", "#[a]"],
    ["default", "#[cfg_attr(p, a)]", "#[cfg_attr(p, a)]"],
    ["default", "#[cfg_attr(q, a)]", "#[cfg_attr(q, a)] #[cfg_attr(all(p, not(q)), a(1))]"],
    ["override", "#[a]", "#[cfg_attr(not(p), a)] #[cfg_attr(p, a(1))]"],
    ["override", "#[cfg_attr(p, b, a)]", "#[cfg_attr(p, b)] #[cfg_attr(p, a(1))]"],
    ["override", "#[cfg_attr(not(p), a)]", "#[cfg_attr(not(p), a)] #[cfg_attr(p, a(1))]"],
    ["override", "#[cfg_attr(q, a)]", "#[cfg_attr(all(q, not(p)), a)] #[cfg_attr(p, a(1))]"],
  ])("a conditional %s over %j", (mode, own, expected) => {
    expect(on(`cfg_attr(p, apply_attr(to(structs), ${mode}(a(1))))`, own)).toBe(expected);
  });

  test("in every build, an item has exactly the attribute that should win", () => {
    const condition = fc.constantFrom([], ["p"], ["q"], ["not(p)"], ["p", "q"]);
    const wrap = (conditions: string[], text: string) =>
      conditions.reduce((inner, c) => `cfg_attr(${c}, ${inner})`, text);
    const directives = fc.array(fc.tuple(fc.constantFrom("default", "override"), condition), { maxLength: 3 });
    fc.assert(
      fc.property(directives, fc.option(condition), fc.boolean(), fc.boolean(), (list, own, p, q) => {
        const lines = list.map(([mode, when], at) => `#![${wrap(when, `apply_attr(to(fns), ${mode}(a(${at})))`)}]`);
        const item = itemIn(applied(`${lines.join("\n")} ${own ? `#[${wrap(own, "a(9)")}]` : ""} fn f() {}`), "f");
        const holds = (when: string[]) => when.every((c) => ({ p, q, "not(p)": !p })[c]);
        const ranked = [
          list.findLastIndex(([mode, when]) => mode === "override" && holds(when)),
          own && holds(own) ? 9 : -1,
          list.findIndex(([mode, when]) => mode === "default" && holds(when)),
        ];
        const winner = ranked.filter((at) => at >= 0).slice(0, 1);
        expect(unwrap(viewAnnotation(item, "a", { cfg: { p, q } })).integers.map(Number)).toEqual(winner);
      }),
      { seed: 6, numRuns: 1000 },
    );
  });

  test.each(["default", "override"])("the nearest %s wins", (mode) => {
    const source = `#![apply_attr(to(mods(fns)), ${mode}(a(far)))] #[apply_attr(to(fns), ${mode}(a(near)))] mod m { fn f() {} }`;
    expect(applied(source)).toBe("mod m { #[a(near)] fn f() {} }");
  });

  test("an item's inner attributes are its own", () => {
    const source = (mode: string) => `#![apply_attr(to(mods), ${mode}(deny(a)))] mod m { #![allow(a)] }`;
    expect([applied(source("default")), applied(source("override"))]).toEqual([
      "mod m { #![allow(a)] }",
      "#[deny(a)] mod m { }",
    ]);
  });
});

describe("layout", () => {
  const before = `\ufeff// Shelves.  
#[cfg_attr(feature = "trace", keep, apply_attr(
    to(fns),
    override(inline(never), trace(level = r"x", with = |a, b| a))
))]
impl Shelf {
\t/// Größe.
\t#[inline(always)] // hot
\tpub fn size( &self )->u8{ 1 }

\tfn other() { "#[apply_attr(to(fns), default(x))]"; }
}`;
  const after = `\ufeff// Shelves.  
#[cfg_attr(feature = "trace", keep)]
impl Shelf {
\t/// Größe.
\t#[cfg_attr(not(feature = "trace"), inline(always))]
\t#[cfg_attr(feature = "trace", inline(never))] // hot
\t#[cfg_attr(feature = "trace", trace(level = r"x", with = |a, b| a))]
\tpub fn size( &self )->u8{ 1 }

\t#[cfg_attr(feature = "trace", inline(never))]
\t#[cfg_attr(feature = "trace", trace(level = r"x", with = |a, b| a))]
\tfn other() { "#[apply_attr(to(fns), default(x))]"; }
}`;

  test.each(["\n", "\r\n", "\r"])("every other byte stays, with %j line ends", (lineEnd) => {
    expect(applied(before.replaceAll("\n", lineEnd))).toBe(after.replaceAll("\n", lineEnd));
    expect(applied(after.replaceAll("\n", lineEnd))).toBe(after.replaceAll("\n", lineEnd));
  });

  test.each([
    ["  #[D]  \n  mod m {}", "  mod m {}"],
    ["#[a] #[D] #[D]\nmod m {}", "#[a]\nmod m {}"],
    ["#[D] // why\nmod m {}", "// why\nmod m {}"],
    ["mod m {\n    #![D]\n\n    use a;\n}", "mod m {\n\n    use a;\n}"],
    ["#[cfg_attr(p, D, a)] mod m {}", "#[cfg_attr(p, a)] mod m {}"],
    ["#[cfg_attr(p, a, /* b */ D)] mod m {}", "#[cfg_attr(p, a, /* b */ )] mod m {}"],
    ["#[cfg_attr(p, cfg_attr(q, D), D,)] mod m {}", "mod m {}"],
    ["#![D]", ""],
  ])("the directive goes from %j", (source, expected) => {
    expect(applied(source.replaceAll("D", "apply_attr(to(), default())"))).toBe(expected);
  });
});

describe("mistakes", () => {
  test.each([
    ["to(fns)", ") | one of `default` or `override` is required"],
    ["default(a)", ") | missing field `to`"],
    ["to(fns), default(a), as_override(b)", "as_override(b) | `override` cannot be used with `default`"],
    ["to(fns), defualt(a)", "defualt | unknown field `defualt`"],
    ["to(mods(unions)), default(a)", "unions | unknown selector `unions`"],
    ["to(structs(fns)), default(a)", "structs | `structs` takes no nested selectors"],
    ['to("fns"), default(a)', '"fns" | expected a selector, found `fns`'],
    ["to = fns, default(a)", "fns | expected a list, found `fns`"],
    ["to(fns,,), default(a)", ", | expected a value, found `,`"],
    ["to(fns), default(#[a])", "#[a] | expected an attribute, found `#[a]`"],
    ["to(fns), default(apply_attr())", "apply_attr() | `apply_attr` cannot apply itself"],
  ])("apply_attr(%s)", (inside, mistake) => {
    const source = `#[apply_attr(${inside})] mod m {}`;
    expect(mistakes(source, applyAttributes(source))).toEqual([mistake]);
  });

  test("all are reported together, and no source is given", () => {
    const source =
      "#![apply_attr(to(strucs), default(a))]\n#[apply_attr(to(fns), default(a))]\nmod elsewhere;\nstruct A(u8;";
    const result = applyAttributes(source);
    expect(result).toEqual({ ok: false, diagnostics: expect.anything() });
    expect(rendered(source, result)).toMatchSnapshot();
  });
});
