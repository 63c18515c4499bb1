import {
  decode,
  decodeRecords,
  defineSyntax,
  type Entry,
  encode,
  formatDiagnostics,
  type GroupNode,
  type Hints,
  PrintError,
  s,
  type Value,
} from "argotkit";
import {
  identifier,
  keyValue,
  numberLiteral,
  operator,
  punctuated,
  spanned,
  stringLiteral,
} from "argotkit/combinators";
import Parsimmon from "parsimmon";
import { expect, test } from "vitest";

// A user's syntax, from the public API alone: `width => 3; title => "x"; bold`.
const value = Parsimmon.alt<Value>(stringLiteral, numberLiteral, identifier);
const parser = spanned(punctuated(keyValue(identifier, operator("=>"), value), operator(";"))).map(
  ({ value: entries, start, end }): GroupNode => ({ kind: "group", entries, start, end }),
);

function spell(node: Value): string {
  if (node.kind === "string" && !node.value.includes("\n")) return JSON.stringify(node.value);
  if (node.kind === "word" || node.kind === "number") return node.text;
  throw new PrintError("arrows hold one line of text", node);
}

const spellEntry = ({ key, value }: Entry) => (key ? `${spell(key)} => ${spell(value)}` : spell(value));
const print = ({ entries }: GroupNode) => entries.map(spellEntry).join("; ");
const syntax = defineSyntax({ name: "arrows", parser, print, traits: { bareFlags: true } });

const Box = s.struct({ title: s.string(), size: s.list(s.u8()), bold: s.flag() });
const box = { title: "a; b", size: [3, 4], bold: true };
const text = 'title => "a; b"; size => 3; size => 4; bold';

test("it decodes and encodes with any schema", () => {
  expect(decode(Box, `\ufeff${text}`, { syntax })).toEqual({ ok: true, value: box, diagnostics: [] });
  expect(encode(Box, box, { syntax })).toBe(text);
});

test("the parser's mistakes and the schema's come together", () => {
  const broken = "title => ?; size => 300; blod";
  expect(formatDiagnostics(broken, decode(Box, broken, { syntax }).diagnostics)).toMatchSnapshot();
});

test("a PrintError gets the field's name", () => {
  expect(() => encode(Box, { ...box, title: "a\nb" }, { syntax })).toThrow(/title.*arrows hold one line of text/);
});

test("a parser function is called once for a schema, with its keys", () => {
  const seen: (Hints | undefined)[] = [];
  const hinted = defineSyntax({
    name: "hinted",
    print,
    parser(hints) {
      seen.push(hints);
      return parser;
    },
  });
  decode(Box, text, { syntax: hinted });
  decode(Box, "", { syntax: hinted });
  expect(seen).toMatchObject([{ keys: [{ key: "title" }, { key: "size" }, { key: "bold", flag: true }] }]);
});

test.each([
  [false, [[1], [2]]],
  [true, [[1, 2]]],
])("with multiline: %s, records", async (multiline, sizes) => {
  const options = { syntax: defineSyntax({ name: "arrows", parser, print, traits: { multiline } }) };
  const found = [];
  for await (const record of decodeRecords(s.struct({ size: s.list(s.u8()) }), "size => 1;\nsize => 2", options)) {
    found.push(record.ok && record.value.size);
  }
  expect(found).toEqual(sizes);
});
