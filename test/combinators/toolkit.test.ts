import * as c from "argotkit/combinators";
import Parsimmon from "parsimmon";
import { describe, expect, test } from "vitest";

const { delimited, identifier, numberLiteral: number, parseAll, series } = c;

const errors = (parser, text, options = undefined) =>
  parseAll(parser, text, options).diagnostics.map(({ start, message }) => `${start}: ${message}`);

function sketch(node) {
  if (Array.isArray(node)) return `[${node.map(sketch).join(" ")}]`;
  if (node.kind === "group") return `${node.name ?? ""}(${node.entries.map(sketch).join(" ")})`;
  if (node.kind === undefined) return (node.key ? `${sketch(node.key)}=` : "") + sketch(node.value);
  return node.kind === "error" ? `!${node.text}` : (node.text ?? node.value);
}
function read(parser, text) {
  const result = parseAll(parser, text);
  return sketch(result.ok ? result.value : result.partial);
}

describe("an error on the successful path counts", () => {
  const numbers = delimited("[", number, "]");

  test.each([
    ["map", numbers.map((items) => items.length), "[1, x, 3]"],
    ["skip", identifier.skip(numbers), "f[x"],
    ["then", numbers.then(identifier), "[x]f"],
    ["build", c.build(numbers, () => 0), "[x]"],
    ["an earlier alternative", Parsimmon.alt(numbers.result("numbers"), Parsimmon.all), "[x]"],
    ["a string", c.stringLiteral.result(0), String.raw`"\q"`],
  ])("though %s drops its node", (_, parser, text) => expect(errors(parser, text)).toHaveLength(1));

  test.each([
    ["choice", c.choice(c.sequence([numbers, "!"]), /.*/)],
    ["stock parsers alone", Parsimmon.alt(numbers.skip(Parsimmon.string("!")), Parsimmon.all)],
  ])("but not one that %s went back on", (_, parser) => expect(errors(parser, "[x]")).toEqual([]));
});

describe("recovery knows its surroundings", () => {
  const angles = delimited("<", number, ">");
  const commented = delimited("[", number, "]", { space: c.spacing(/;[^\n]*/) });
  const piped = delimited("[", c.choice(number, c.quoted({ marks: "|" })), "]");

  test.each([
    ["its own closer", delimited("[", angles, "]"), "[<x>, <1>]", "[[!x] [1]]"],
    ["the brackets of an inner list", delimited("[", angles, "]"), "[x <1, 2>, <3>]", "[!x <1, 2> [3]]"],
    ["the grammar's quotes", piped, "[x |a, ]|, 2]", "[!x |a, ]| 2]"],
    ["the grammar's comments", commented, "[x ; a, ]\n, 2]", "[!x ; a, ] 2]"],
    ["marks of several characters", delimited("{{", number, "}}", { separator: "&&" }), "{{1 & && x}}", "[!1 & !x]"],
    ["white space as a separator", delimited("(", number, ")", { separator: " " }), "(1 x\n3 )", "[1 !x 3]"],
    ["line breaks as a separator", series(number, { separator: "\n" }), "1\n2 3\r\n4", "[1 !2 3 4]"],
    [
      "the separator of an outer list",
      delimited("[", series(number, { separator: "|" }), "]"),
      "[1|x, 2]",
      "[[1 !x] [2]]",
    ],
  ])("%s", (_, parser, text, expected) => expect(read(parser, text)).toBe(expected));

  test("a trailing separator can be forbidden", () => {
    const strict = delimited("[", number, "]", { trailing: false });
    expect(["[]", "[1, 2]", "[1, ]"].map((text) => errors(strict, text))).toEqual([
      [],
      [],
      ["4: expected a number, found `]`"],
    ]);
  });

  test("a sure start of an item tells a lost separator and a lost quote", () => {
    const pairs = delimited("{", c.keyValue(identifier, "=", c.stringLiteral), "}", { startsItem: /\w+=/ });
    expect(read(pairs, '{a="1" b="2"}')).toBe("[a=1 ! b=2]");
    expect(read(pairs, '{a="x, y, b="2"}')).toBe('[a=!"x, y b=2]');
  });

  test.each(["a=1 )", ")", "a=1 ] b=2", "a=1  ,"])("a stock `many` does not throw on %j", (text) => {
    const pair = c.recover(c.keyValue(identifier, "=", number), { until: " ," });
    const item = Parsimmon.notFollowedBy(Parsimmon.eof).then(pair).skip(Parsimmon.optWhitespace);
    expect(errors(item.many(), text)).toHaveLength(1);
  });

  test("`recover` leaves a closer that stock code waits for", () => {
    const inside = c.recover(number).wrap(Parsimmon.string("("), Parsimmon.string(")"));
    expect(read(inside, "(x)")).toBe("!x");
  });

  test("`committed` keeps what it has read, and its list skips the rest", () => {
    const moves = series(c.committed([c.word("move"), number, c.word("steps")], { space: / +/ }), { separator: ";" });
    expect(read(moves, "move far away; move 2 steps")).toBe("[[move !far] [move 2 steps]]");
    expect(errors(moves, "move far away; move 2 steps")).toEqual(["5: expected a number, found `far`"]);
  });
});

describe("tokens and messages", () => {
  test("quoted text has the marks and escapes that it is given", () => {
    const text = c.quoted({ marks: { "<<": ">>" }, escapes: ["n", "xHH", [/N/, () => "ñ"]], otherEscapes: "keep" });
    expect(read(text, String.raw`<<a>b\n\x41\N\q\>>>>`.slice(0, -1))).toBe("a>b\nAñ\\q>");
    expect(errors(text, "<<a>")).toEqual(["0: unclosed `<<`"]);
    expect(() => c.quoted({ marks: '"', escapes: ["hex"] })).toThrow(TypeError);
  });

  test("a choice lists what it expected, and a label replaces that", () => {
    const size = c.choice(number, c.token("auto"));
    expect(errors(size, "?")).toEqual(["0: expected a number or `auto`, found `?`"]);
    expect(errors(c.label(size, "a size"), "?")).toEqual(["0: expected a size, found `?`"]);
  });

  test("validation reports in its own words, and the parse goes on", () => {
    const even = c.validate(number, ({ text }) => Number(text) % 2 === 0, "must be even");
    expect(errors(delimited("[", even, "]"), "[1, 2, 3]")).toEqual(["1: must be even", "7: must be even"]);
  });

  test("a warning leaves the result ok, unless it is strict", () => {
    const old = c.build("colour", (text, place) => place.warn("say `color`") && text);
    expect([parseAll(old, "colour").ok, parseAll(old, "colour", { strict: true }).ok]).toEqual([true, false]);
  });

  test("the number of items is limited", () => {
    const limits = { maxItems: 3 };
    expect(errors(series(number), "1 2 3", { limits })).toEqual([]);
    expect(errors(series(number), "1 2 3 4 5", { limits })).toEqual(["8: the input has more than 3 entries and items"]);
  });
});

describe("operators", () => {
  let reads = 0;
  const name = c.build(c.word(/(?!(?:and|or|not)\b)\w+/, "a name"), (node) => {
    reads++;
    return node;
  });
  const term = c.lazy(() => c.choice(name, c.enclosed("(", formula, ")")));
  const formula = c.operators(term, [
    { prefix: ["not"] },
    { infix: ["+", "-"] },
    { infix: ["and"] },
    { infix: ["or"] },
  ]);

  test.each([
    ["a or b and not c or order", "or(a and(b not(c)) order)"],
    ["(a or b) and not not nothing", "and(or(a b) not(not(nothing)))"],
    ["a - b - c + d", "+(-(a b c) d)"],
    ["a and ? or b", "or(and(a !?) b)"],
    ["(a and) or b", "or(and(a !) b)"],
  ])("%s", (text, expected) => expect(read(formula, text)).toBe(expected));

  test("each operand is read once, however deep it stands", () => {
    reads = 0;
    expect(parseAll(formula, `${"(a or ".repeat(100)}a${")".repeat(100)}`).ok).toBe(true);
    expect(reads).toBe(101);
    expect(parseAll(formula, `${"not ".repeat(10_000)}a`).diagnostics).toMatchObject([{ code: "limit" }]);
  });
});
