import { attributeArgs, decode, encode, formatDiagnostics, logfmt, PrintError, s } from "argotkit";
import fc from "fast-check";
import peer from "logfmt";
import { describe, expect, test } from "vitest";
import { awkwardText, mistakesOf, pairsOf, reformat, seeded, textFrom, treeOf } from "./flat-trees.js";

const read = (text: string) =>
  Object.fromEntries((pairsOf(logfmt.parse(text)) ?? []).map(([key, value]) => (key ? [key, value] : [value, true])));

describe("reading", () => {
  test.each([
    ['at=info msg="cache warm" hit', { at: "info", msg: "cache warm", hit: true }],
    ['a= b="" c', { a: "", b: "", c: true }],
    ["url=/s?q=1&r=2 b64=aGk=", { url: "/s?q=1&r=2", b64: "aGk=" }],
    ["measure#db.time=4ms @t=1 名前=値\u3000x", { "measure#db.time": "4ms", "@t": "1", 名前: "値\u3000x" }],
    [String.raw`m="a\n\"b\" \u00e9 \x1b \d"`, { m: 'a\n"b" é \u001b \\d' }],
    ["size=5\" who='me", { size: '5"', who: "'me" }],
    ["\ufeff\r\n a=1\tb=2 \r\n\r\n", { a: "1", b: "2" }],
    ['msg=ready "free space"="2 GiB"', { msg: "ready", "free space": "2 GiB" }],
    [String.raw`m="a\vb\a \U000e0001"`, { m: "a\vb\x07 \u{e0001}" }],
    ["", {}],
  ])("%j", (text, fields) => {
    expect(logfmt.parse(text).diagnostics).toEqual([]);
    expect(read(text)).toEqual(fields);
  });

  test("kinds and spans", () => {
    const result = logfmt.parse('n=-1.5 t=true s="x" e= true');
    const entries = result.ok ? result.value.entries : [];
    expect(entries.map(({ value }) => [value.kind, value.start, value.end])).toEqual([
      ["number", 2, 6],
      ["bool", 9, 13],
      ["string", 16, 19],
      ["word", 22, 22],
      ["word", 23, 27],
    ]);
  });
});

describe("mistakes", () => {
  test.each([
    ['a="two words b=1', '2: unclosed `"`'],
    ['a="two words b="1"', '2: unclosed `"`'],
    ['a="say "hi there" now" b=1', "8: expected a space, found `hi`"],
    ['a"x y" b=1', '1: expected `=`, found `"`'],
  ])("%j keeps its key and the next field", (text, mistake) => {
    expect(mistakesOf(logfmt.parse(text))).toEqual([mistake]);
    expect(read(text)).toEqual({ a: undefined, b: "1" });
  });

  test("rendered", () => {
    const text = '"no key" ="x y" a="\\\nb=2\nc=3';
    expect(formatDiagnostics(text, logfmt.parse(text).diagnostics)).toMatchSnapshot();
  });
});

describe("printing", () => {
  test.each([
    ["/a/b", "k=/a/b"],
    ["", 'k=""'],
    ["a b", 'k="a b"'],
    ["a=b", 'k="a=b"'],
    ["x\nlevel=error", String.raw`k="x\nlevel=error"`],
    ["\u001b[2J\u009b", String.raw`k="\u001b[2J\u009b"`],
  ])("%j", (value, text) => expect(logfmt.print(treeOf([["k", value]]))).toBe(text));

  test.each(["", "a b", "a=b", 'a"', "a\n", "\ufeffa"])("refuses the key %j", (key) => {
    expect(() => logfmt.print(treeOf([[key, "1"]]))).toThrow(PrintError);
  });

  test("any text reads back", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom("a", "b.c", "#"), awkwardText)), (pairs) => {
        expect(pairsOf(logfmt.parse(logfmt.print(treeOf(pairs))))).toEqual(pairs);
      }),
      seeded,
    );
  });

  test("with the source, only the gaps change", () => {
    expect(reformat(logfmt, '  a="1" \t b=  c  d="\\d" \n')).toBe('a="1" b= c d="\\d"');
  });
});

describe("beside the logfmt package", () => {
  const record = fc.dictionary(fc.constantFrom("a", "b.c", "d#e", "é"), textFrom(..."ab1 =\"\\'#é\u00a0"), {
    noNullPrototype: true,
  });

  test("each reads what the other prints", () => {
    fc.assert(
      fc.property(record, (fields) => {
        expect(read(peer.stringify(fields))).toEqual(fields);
        expect(peer.parse(logfmt.print(treeOf(Object.entries(fields))))).toEqual(fields);
      }),
      seeded,
    );
  });

  test("flags and runs of spaces read the same", () => {
    fc.assert(
      fc.property(textFrom(" ", " a=1 ", ' b="x y" ', " c ", " d.e "), (line) => {
        expect(read(line)).toEqual(peer.parse(line));
      }),
      seeded,
    );
  });

  test.each([
    ["a=x=y", "x=y", "xy"],
    ["a=", "", null],
    [String.raw`a="x\ny"`, "x\ny", "xny"],
    [String.raw`a=C:\dir`, String.raw`C:\dir`, "C:dir"],
    ['a=x"y"', 'x"y"', "xy"],
    ['a="true"', "true", true],
    ["a=1\tb", "1", "1\tb"],
    ['a="open', undefined, "open"],
  ])("differs on %j", (text, ours, theirs) => {
    expect([read(text).a, peer.parse(text).a]).toEqual([ours, theirs]);
  });
});

test("a schema tells a flag from empty text, both ways", () => {
  const Hit = s.struct({ note: s.string(), cached: s.flag(), slow: s.flag(), tag: s.list(s.string()) });
  const [text, value] = [
    'note="" cached tag=007 tag=true',
    { note: "", cached: true, slow: false, tag: ["007", "true"] },
  ];
  expect(decode(Hit, text, { syntax: logfmt })).toEqual({ ok: true, value, diagnostics: [] });
  expect(encode(Hit, value, { syntax: logfmt })).toBe(text);
});

test("a flag with a dash in its key stands alone, but not where a key must be a name", () => {
  const Cache = s.struct({ "no-store": s.flag() });
  expect(encode(Cache, { "no-store": true }, { syntax: logfmt })).toBe("no-store");
  expect(encode(Cache, { "no-store": true }, { syntax: attributeArgs })).toContain(" = true");
});
