import { attributeArgs, decode, defineSyntax, describeSyntax, encode, s, toAst } from "argotkit";
import { groupOf, identifier, series } from "argotkit/combinators";
import { expect, test, vi } from "vitest";

test.each(["java", "pandoc", "minecraft", "http", "filter"])(
  "the %s example prints, edits and recovers",
  async (name) => {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    await import(`../../examples/syntaxes/${name}.ts`);
    expect(log.mock.calls.join("\n")).toMatchSnapshot();
    log.mockRestore();
  },
);

const tags = describeSyntax({
  name: "tags",
  signs: [" -> "],
  separator: " && ",
  brackets: { call: "{%%}", group: "@{ }", list: "<>" },
  quotes: [{ marks: "|" }],
  comments: [{ open: "(*", close: "*)" }],
  traits: { root: "command" },
});
const Page = s.struct({ title: s.string(), sizes: s.list(s.u8()), by: s.struct({ name: s.string() }) }).named("page");
const page = { title: "a && b", sizes: [1, 2], by: { name: "c" } };

test("marks of several characters are read and printed", () => {
  const text = encode(Page, page, { syntax: tags });
  expect(text).toBe("page{%title -> |a && b| && sizes -> <1 && 2> && by -> @{name -> |c|}%}");
  const spaced = text.replace("sizes", "(* && *) sizes");
  expect(decode(Page, spaced, { syntax: tags }).value).toEqual(page);
  expect(tags.print(tags.parse(spaced).value, { source: spaced })).toContain("(* && *)");
});

test("what the marks cannot say is refused by name", () => {
  expect(() => encode(Page, { ...page, title: "a|b" }, { syntax: tags })).toThrow(/title.*quotes cannot hold/);
});

test.each([{ signs: [] }, { separator: "" }, { brackets: { call: "(" } }, { traits: { root: "command" } }])(
  "the description %j throws where it is written",
  (wrong) => expect(() => describeSyntax({ name: "wrong", signs: ["="], separator: ",", ...wrong })).toThrow(TypeError),
);

test("a printer that asks for the regular tree gets a nested struct under its key", () => {
  const nested = (regular) => {
    const syntax = defineSyntax({
      name: "own",
      parser: groupOf(series(identifier)),
      print: () => "",
      traits: { flat: false, regular },
    });
    const { key, value } = toAst(Page, page, { syntax }).entries[2];
    return [key?.text, value.name];
  };
  expect([nested(true), nested(undefined)]).toEqual([
    ["by", undefined],
    [undefined, "by"],
  ]);
});

test.each([
  [undefined, "note!(size = 1)"],
  [attributeArgs, "note!(size = 1);"],
  [attributeArgs, " a::note! { size = 1 }"],
])("a macro's call stands for its arguments: %#", (syntax, text) => {
  expect(decode(s.struct({ size: s.u8() }), text, { syntax }).value).toEqual({ size: 1 });
});

test("a macro's call is still tokens where a field takes those", () => {
  const Sized = s.struct({ first: s.tokens().positional(), size: s.u8().optional() });
  expect(decode(Sized, "note!(size = 1)", { syntax: attributeArgs }).value).toEqual({ first: "note!(size = 1)" });
});

test("null is no text, even where all text is quoted", () => {
  const syntax = describeSyntax({
    name: "labels",
    signs: ["="],
    separator: ",",
    quotes: [{ marks: '"' }],
    quoting: "all",
  });
  const Labels = s.struct({ a: s.string().nullable() });
  expect([null, "null"].map((a) => encode(Labels, { a }, { syntax }))).toEqual(["a=null", 'a="null"']);
});

test("a value that is left out does not take the next line", () => {
  const syntax = describeSyntax({ name: "ini", signs: [" = "], separator: "\n", traits: { bareFlags: true } });
  const Settings = s.struct({ name: s.string(), debug: s.flag() });
  expect(decode(Settings, "name = a\r\ndebug\r\n", { syntax })).toMatchObject({ value: { name: "a", debug: true } });
  expect(decode(Settings, "name =\ndebug", { syntax })).toMatchObject({
    diagnostics: [{ code: "syntax", path: ["name"] }],
    partial: { debug: true },
  });
  expect(syntax.traits.multiline).toBe(true);
});

test("the longest opening mark decides the kind of a comment", () => {
  const comments = [{ open: "--" }, { open: "--[[", close: "]]" }];
  const syntax = describeSyntax({ name: "lua", signs: ["="], separator: ", ", comments });
  expect(decode(s.record(s.int()), "a=1, --[[ x ]] b=2 -- y", { syntax })).toMatchObject({ value: { a: 1, b: 2 } });
});

test("a syntax with no quotes prints text as it is", () => {
  const syntax = describeSyntax({ name: "plain", signs: ["="], separator: "," });
  const Named = s.struct({ name: s.string() });
  expect(encode(Named, { name: "x" }, { syntax })).toBe("name=x");
  expect(() => encode(Named, { name: "x,y" }, { syntax })).toThrow(/would need quotes/);
});

test("a sign of white space is refused where it is described", () => {
  expect(() => describeSyntax({ name: "ssh", signs: [" "], separator: "\n" })).toThrow(/more than white space/);
});

test("a lost opening bracket is named in full", () => {
  const syntax = describeSyntax({ name: "hugo", signs: ["="], separator: " ", brackets: { call: "{{< >}}" } });
  expect(syntax.parse("src=a").diagnostics).toMatchObject([{ message: "expected `{{<`, found `src`" }]);
});
