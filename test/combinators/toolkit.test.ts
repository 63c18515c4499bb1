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
    expect(errors(series(number), "1 2 3 4 5", { limits })).toEqual([
      "8: the input has more than 3 entries and items (limits.maxItems)",
    ]);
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

  test.each([
    ["-base ^ n", "-(^(base n))"],
    ["base ^ -n ^ m", "^(base -(^(n m)))"],
    ["a ^ b ^ n!!", "^(a ^(b !(!(n))))"],
    ["a << b < c", "<(<<(a b) c)"],
  ])("%s", (text, expected) => {
    const levels = [
      { postfix: ["!"] },
      { infix: ["^"], right: true },
      { prefix: ["-"] },
      { infix: ["<<"] },
      { infix: ["<"] },
    ];
    expect(read(c.operators(identifier, levels), text)).toBe(expected);
  });

  test("a word that is nearly an operator gets a fix, wherever it is a mistake", () => {
    const fix = [{ start: 2, end: 5, text: "and" }];
    for (const parser of [formula, series(formula, { min: 1, max: 1 }), series(formula, { separator: "," })])
      expect(parseAll(parser, "a adn b").diagnostics).toMatchObject([{ start: 2, help: "did you mean `and`?", fix }]);
    expect(read(series(formula, { separator: " " }), "a adn b")).toBe("[a adn b]");
  });

  test("an operator has a span of its own", () => {
    expect(parseAll(formula, "(a) or b").value).toMatchObject({ start: 0, end: 8, nameSpan: { start: 4, end: 6 } });
  });

  test("a chain of operators that group to the right counts against the depth", () => {
    const power = c.operators(name, [{ infix: ["^"], right: true }]);
    expect(parseAll(power, `${"a ^ ".repeat(10_000)}a`).diagnostics).toMatchObject([{ code: "limit" }]);
  });

  test("operands count against the limit on items", () => {
    const { diagnostics } = parseAll(formula, `${"a or ".repeat(50)}a`, { limits: { maxItems: 10 } });
    expect(diagnostics).toMatchObject([{ code: "limit" }]);
  });

  test("each operand is read once, however deep it stands", () => {
    reads = 0;
    expect(parseAll(formula, `${"(a or ".repeat(100)}a${")".repeat(100)}`).ok).toBe(true);
    expect(reads).toBe(101);
    expect(parseAll(formula, `${"not ".repeat(10_000)}a`).diagnostics).toMatchObject([{ code: "limit" }]);
  });
});

describe("a mistake in text whose value is dropped counts", () => {
  const only = (pattern, wanted) => c.validate(pattern, (text) => text === wanted, "not this one");
  const comments = c.repeat(c.choice(/\s+/, c.quoted({ marks: { "/*": "*/" } })));

  test.each([
    ["a sign", c.keyValue(identifier, only(/==?/, "="), number), "a == 1", "2: not this one"],
    ["a separator", delimited("[", number, "]", { separator: only(/[,;]/, ",") }), "[1;2]", "2: not this one"],
    ["a list's space", series(identifier, { space: comments }), "a /* b c", "2: unclosed `/*`"],
    ["a sequence's space", c.sequence(["a", "b"], { space: only(/\s+/, " ") }), "a\tb", "1: not this one"],
    [
      "an operator's space",
      c.operators(number, [{ infix: ["+"] }], { space: only(/\s+/, " ") }),
      "1\t+2",
      "1: not this one",
    ],
  ])("%s", (_, parser, text, error) => {
    expect(errors(parser, text)).toEqual([error]);
  });

  const space = only(/\s+/, " ");
  test.each([
    ["an expression", c.operators(number, [{ infix: ["+"] }], { space })],
    ["a sequence", c.sequence([number, c.optional("!")], { space })],
    ["a committed sequence", c.committed([number, c.optional("!")], { space })],
    ["a repetition", c.repeat(number, { space })],
    ["punctuated items", c.punctuated(number, ",", { space })],
    ["a key", c.keyValue(number, "=", number, { space })],
    ["a name", c.call(c.word(/\d/), c.groupOf(delimited("(", number, ")")), { space })],
  ])("but not in the space after %s, which is left to what follows", (_, parser) => {
    expect(parseAll(c.sequence([parser, "\t;"]), "1\t;").diagnostics).toEqual([]);
  });

  test("but not in text that is only looked at", () => {
    const before = c.sequence([c.followedBy("a", only(/\d/, "1")), /\d/]);
    expect(parseAll(before, "a2")).toMatchObject({ ok: true, diagnostics: [] });
  });
});

test("a mark that is a word is not the start of a longer one", () => {
  const block = delimited("begin", identifier, "end", { separator: "and" });
  expect(read(block, "begin ending and android end")).toBe("[ending android]");
  expect(errors(block, "begin a android end")).toEqual(["8: expected `and` or `end`, found `android`"]);
  expect(errors(block, "beginx end")).toEqual(["0: expected `begin`, found `beginx`"]);
  expect(errors(delimited("begin", number, "end"), "begin ending, 1 end")).toEqual([
    "6: expected a number, found `ending`",
  ]);
  expect(parseAll(series(/\d+/, { separator: "to" }), "1to5")).toMatchObject({ value: ["1", "5"] });
});

test("a pattern or a text serves as an item, an alternative or a separator", () => {
  expect(parseAll(delimited("[", /\d+/, "]"), "[1, 22]")).toMatchObject({ value: ["1", "22"] });
  expect(parseAll(c.enclosed("(", "x", ")"), "(x)")).toMatchObject({ value: "x" });
  expect(parseAll(c.punctuated(/\w/, ","), "a, b")).toMatchObject({ value: ["a", "b"] });
  expect(parseAll(c.dispatch({ "01": /[01]+/ }), "101")).toMatchObject({ value: "101" });
  expect(parseAll(c.spanned(/a+/), "aa")).toMatchObject({ value: { value: "aa", start: 0, end: 2 } });
});

test("a pattern matches as it does alone, whatever it starts with", () => {
  const patterns = [
    /a?b/,
    /a*b/,
    /a{0,2}b/,
    /a|b/,
    /a+?/,
    /a*?b/,
    /[ab]+/,
    /[^a]*/,
    /\S+c/,
    /A/i,
    /\p{L}+/u,
    /[\w--b]+/v,
    /\/+/,
  ];
  for (const pattern of patterns) {
    for (const text of ["", "b", "ab", "aab", "aé𝒳c", "éa", "//", " a", "a".repeat(300), "é".repeat(300)]) {
      const alone = new RegExp(pattern, `${pattern.flags}y`).exec(text)?.[0];
      const parser = c.token(pattern);
      // The second use of a pattern goes through its table.
      for (const result of [c.parsePrefix(parser, text), c.parsePrefix(parser, text)])
        expect(result.ok ? result.value.value : undefined, `${pattern} on ${text}`).toBe(alone);
    }
  }
  expect(parseAll(c.sequence(["a", /^b/]), "ab").ok).toBe(true);
});

test("validate tests a value of one's own whose kind is `error`", () => {
  const level = c.validate(
    c.build(/\w+/, (kind) => ({ kind })),
    ({ kind }) => kind === "info",
    "not info",
  );
  expect(errors(level, "error")).toEqual(["0: not info"]);
});

test("a list that a mistake has left short is one error", () => {
  expect(errors(delimited("[", number, "]", { min: 2, max: 2 }), "[1 2]")).toHaveLength(1);
});

test("a chain of changing operators counts against the depth", () => {
  const sum = c.operators(number, [{ infix: ["+", "-"] }]);
  expect(parseAll(sum, `1${" + 1".repeat(1000)}`).ok).toBe(true);
  expect(parseAll(sum, `1${" + 1 - 1".repeat(1000)}`).diagnostics).toMatchObject([{ code: "limit" }]);
});

describe("punctuated", () => {
  test("invents no last item where both item and separator may be empty", () => {
    expect(parseAll(c.punctuated(/[a-z]*/, / */), "oak elm").value).toEqual(["oak", "elm"]);
    expect(parseAll(c.punctuated(/[a-z]*/, ","), "oak,,elm").value).toEqual(["oak", "", "elm"]);
  });

  test("may refuse a separator after the last item", () => {
    const sum = c.punctuated(identifier, "+", { trailing: false });
    expect(errors(sum, "a + b +")).toEqual(["7: expected a name, found the end of the input"]);
    expect(c.parsePrefix(sum, "a + b + 1").value.end).toBe(5);
  });
});

test("a quote mark may be doubled to stand for itself", () => {
  const text = c.quoted({ marks: "'", doubled: true });
  expect(["''", "''''", "'it''s'"].map((each) => parseAll(text, each).value.value)).toEqual(["", "'", "it's"]);
  expect(errors(text, "'it''s")).toEqual(["0: unclosed `'`"]);
});
