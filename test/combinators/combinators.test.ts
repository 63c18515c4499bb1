import {
  boolLiteral,
  bytesLiteral,
  charLiteral,
  delimited,
  depthGuard,
  dispatch,
  identifier,
  keyValue,
  numberLiteral,
  operator,
  parseAll,
  parsePrefix,
  path,
  punctuated,
  rawStringLiteral,
  recover,
  spanned,
  stringLiteral,
} from "argotkit/combinators";
import Parsimmon from "parsimmon";
import { describe, expect, test } from "vitest";

const read = (parser, text) => parseAll(parser, text).value;
const errors = (parser, text, options = undefined) =>
  parseAll(parser, text, options).diagnostics.map(({ start, message }) => `${start}: ${message}`);
const texts = (nodes) => nodes.map((node) => (node.kind === "error" ? `!${node.text}` : node.text));

describe("literals", () => {
  test.each([
    [identifier, "größe_2", { text: "größe_2" }],
    [identifier, "r#type", { text: "type", spelling: "r#type" }],
    [path, "::std :: io", { text: "::std::io" }],
    [boolLiteral, "false", { value: false }],
    [numberLiteral, "-0xFF_u8", { text: "-0xFF_u8" }],
    [numberLiteral, "+1_0.5e-3f64", { text: "+1_0.5e-3f64" }],
    [stringLiteral, String.raw`"\"\\\/\b\n\x41\u00e9\u{1F600}\ud83d\ude00"`, { value: '"\\/\b\nAé😀😀' }],
    [stringLiteral, '"a\r\nb\\\n   c"', { value: "a\nbc" }],
    [stringLiteral, "„a“", { value: "a" }],
    [rawStringLiteral, String.raw`r##"a "# \n"##`, { value: String.raw`a "# \n` }],
    [charLiteral, String.raw`'\''`, { kind: "char", value: "'" }],
    [bytesLiteral, String.raw`b"a\xFF"`, { value: Uint8Array.of(97, 255) }],
    [bytesLiteral, String.raw`br"\x"`, { value: Uint8Array.of(92, 120) }],
    [bytesLiteral, "b'a'", { value: Uint8Array.of(97), single: true }],
  ])("%#: %s", (parser, text, node) =>
    expect(read(parser, text)).toMatchObject({ ...node, start: 0, end: text.length }),
  );

  test.each([
    [identifier, "9lives", "0: expected a name, found `9lives`"],
    [boolLiteral, "trueish", "0: expected true or false, found `trueish`"],
    [numberLiteral, "1..2", "1: expected the end of the input, found `.`"],
    [stringLiteral, String.raw`"C:\dir"`, "3: invalid escape `\\d`"],
    [stringLiteral, String.raw`"\u{d800}"`, "1: invalid escape `\\u`"],
    [stringLiteral, '"open', '0: unclosed `"`'],
    [rawStringLiteral, 'r#"a"', '0: unclosed `r#"`'],
    [charLiteral, "'ab'", "0: single quotes hold exactly one character"],
    [bytesLiteral, 'b"é"', "0: a byte literal holds only ASCII; write other bytes as `\\xNN`"],
    [operator("="), "=>", "0: expected `=`, found `=`"],
  ])("%#: %s is refused", (parser, text, error) => expect(errors(parser, text)).toEqual([error]));
});

describe("lists", () => {
  test("punctuated takes a trailing separator", () => {
    const strings = punctuated(stringLiteral, operator(","));
    expect(read(strings, '"a" , "b",').map(({ value }) => value)).toEqual(["a", "b"]);
    expect(read(strings, "")).toEqual([]);
    expect(errors(strings, '"a", 1')).toEqual(["5: expected a quoted string, found `1`"]);
  });

  test("delimited reads on after each mistake", () => {
    const numbers = delimited("[", numberLiteral, "]");
    const text = '[x(1, 2), 2, "a, b", 3 4, 5';
    expect(texts(parseAll(numbers, text).partial)).toEqual(["!x(1, 2)", "2", '!"a, b"', "!3 4", "5", "!"]);
    expect(errors(numbers, text)).toEqual([
      "0: unclosed `[`",
      "1: expected a number, found `x`",
      '13: expected a number, found `"`',
      "23: expected `,` or `]`, found `4`",
    ]);
  });

  test("recover, and key-value", () => {
    expect(texts(parseAll(punctuated(recover(numberLiteral), operator(",")), "1,x,3,y").partial)).toEqual([
      "1",
      "!x",
      "3",
      "!y",
    ]);
    const setting = keyValue(identifier, operator("="), numberLiteral);
    expect(read(setting, "a = 1")).toMatchObject({ key: { text: "a" }, value: { text: "1" }, start: 0, end: 5 });
    expect(read(setting, "1").key).toBeUndefined();
    expect(errors(setting, "a =")).toEqual(["3: expected a number, found the end of the input"]);
  });

  test("a flood of mistakes stops at the limit", () => {
    const found = errors(delimited("[", numberLiteral, "]"), `[${"x,".repeat(1000)}]`, {
      limits: { maxDiagnostics: 2 },
    });
    expect(found).toEqual([
      "1: expected a number, found `x`",
      "3: expected a number, found `x`",
      "5: stopped after 2 diagnostics (limits.maxDiagnostics)",
    ]);
  });
});

describe("running", () => {
  test("a prefix, from an offset", () => {
    expect(parsePrefix(spanned(Parsimmon.digits), "ab12cd", { start: 2 }).value).toEqual({
      value: { value: "12", start: 2, end: 4 },
      end: 4,
    });
  });

  test("dispatch goes by the first character, in any script", () => {
    const atom = dispatch({ "😀é": Parsimmon.all, "-0123456789": numberLiteral }, identifier);
    expect([read(atom, "😀!"), read(atom, "-1").kind, read(atom, "a").kind]).toEqual(["😀!", "number", "word"]);
    expect(errors(dispatch({ ab: identifier }), "c")).toEqual(["0: expected `a` or `b`, found `c`"]);
  });

  test("depth is guarded", () => {
    const negated = Parsimmon.lazy(() => depthGuard(operator("!").then(negated).or(identifier)));
    expect(read(negated, "!!!a").text).toBe("a");
    expect(errors(negated, `${"!".repeat(100_000)}a`)).toEqual([
      "128: the input is nested deeper than 128 levels (limits.maxDepth)",
    ]);
  });

  test("ours run inside stock parsers, and under the stock parse", () => {
    const call = Parsimmon.seq(identifier, delimited("(", Parsimmon.letters, ")"));
    expect(call.parse("f(a, b)").value[1]).toEqual(["a", "b"]);
    expect(numberLiteral.or(identifier).parse("?").expected).toEqual(["a name", "a number"]);
  });

  test("backtracking discards recovered errors", () => {
    const either = Parsimmon.alt(
      delimited("[", numberLiteral, "]").skip(Parsimmon.string("!")),
      delimited("[", identifier, "]"),
    );
    expect(errors(either, "[a, b]")).toEqual([]);
  });

  test("parses can nest", () => {
    const inner = stringLiteral.map(({ value }) => parseAll(delimited("(", numberLiteral, ")"), value).ok);
    expect(read(delimited("[", inner, "]"), '["(1)", "(x)"]')).toEqual([true, false]);
  });

  test("a failed parse of `__proto__` leaves Object.prototype alone", () => {
    const before = Reflect.ownKeys(Object.prototype);
    expect(parseAll(numberLiteral, "__proto__").ok).toBe(false);
    expect(Reflect.ownKeys(Object.prototype)).toEqual(before);
  });
});
