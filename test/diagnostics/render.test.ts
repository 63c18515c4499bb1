import { decode, defaultMessages, formatDiagnostics, s } from "argotkit";
import { expect, test } from "vitest";

const Note = s.struct({ text: s.string().optional(), replicas: s.u8().optional() });
const explain = (text, options = undefined) =>
  formatDiagnostics(text, decode(Note, text, options).diagnostics, options);
const underlined = (text) => explain(text).split("\n").slice(3, 5);

test("an error as a user sees it", () => {
  expect(explain("NOTE(replcas:3)", { file: "a.cmd" }).split("\n")).toEqual([
    "error[unknown-field]: unknown field `replcas`",
    " --> a.cmd:1:6",
    "  |",
    "1 | NOTE(replcas:3)",
    "  |      ^^^^^^^",
    "  = help: did you mean `replicas`?",
  ]);
});

test("with nothing near, the choices are listed", () => {
  expect(explain("NOTE(zone:3)")).toContain("= help: expected `text` or `replicas`");
});

test.each([
  ["\t", 4],
  ["東京", 4],
  ["😀", 2],
  ["👩‍👩‍👧", 2],
  ["🇫🇷", 2],
  ["e\u0301", 1],
  ["❤️", 2],
  ["\u001b", 6],
])("carets line up after %j", (text, columns) => {
  expect(underlined(`N(text:"${text}", 名:1)`)[1]).toBe(`  | ${" ".repeat(11 + columns)}^^`);
});

test("lines are counted by LF, CRLF and CR, and a byte-order mark is no column", () => {
  expect(explain("\uFEFFN(x:1,\r\n\r\n\ry:2)", { line: 10 }).match(/--> .*/g)).toEqual(["--> 10:3", "--> 13:1"]);
});

test("a long line is windowed", () => {
  const [line, carets] = underlined(`N(text:"${"a".repeat(5000)}", bad:"${"b".repeat(5000)}")`);
  expect(line).toMatch(/^1 \| …a{37}", bad:"b{55}…$/);
  expect(carets.indexOf("^^^")).toBe(line.indexOf("bad"));
});

test("the input cannot act on the terminal", () => {
  const text = explain('N("\u001b]0;x\u0007\u202e\u009b":1)', { file: "\u001b[2J" });
  expect(text).not.toMatch(/[^\n -~]/);
  expect(text).toContain(String.raw`unknown field ${"`"}\u{1b}]0;x\u{7}\u{202e}\u{9b}`);
});

test("colour is added on request, and changes no text", () => {
  const coloured = explain("N(x:1)", { color: true });
  expect(coloured).toContain("\u001b[31m");
  expect(coloured.replaceAll("\u001b", "").replace(/\[\d+m/g, "")).toBe(explain("N(x:1)"));
});

test("messages come from one catalogue", () => {
  const messages = {
    errorLabel: "Fehler",
    helpLabel: "Tipp",
    unknownField: (key) => `${key} ist unbekannt`,
    didYouMean: (key) => `${key}?`,
  };
  expect(Object.keys(defaultMessages)).toEqual(expect.arrayContaining(Object.keys(messages)));
  expect(explain("N(txt:1)", { messages })).toMatch(/^Fehler\[unknown-field\]: txt ist unbekannt\n.*= Tipp: text\?$/s);
});
