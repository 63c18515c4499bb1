import { attribute, attributeArgs, type Entry, formatDiagnostics, PrintError, type Syntax, type Value } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

function showValue(node: Value): string {
  if (node.kind === "list") return `list[${node.items.map(showValue).join(", ")}]`;
  if (node.kind === "group")
    return `${node.name ?? ""}${node.bracket}${showAll(node.entries)}${node.trailingComma ? "," : ""})`;
  return node.kind === "error" ? "error" : `${node.kind}‹${"text" in node ? node.text : node.value}›`;
}

const show = ({ key, value, colon, inner }: Entry) =>
  (inner ? "!" : "") + (key ? showValue(key) + (colon ? ":" : "=") : "") + showValue(value);
const showAll = (entries: Entry[]) => entries.map(show).join(", ");

function treeOf(syntax: Syntax, text: string) {
  const result = syntax.parse(text);
  return result.ok ? result.value : result.partial;
}

describe("trees", () => {
  test.each([
    ['"a\\n", r#"b"c"#, \'d\', b"ef", b\'g\'', 'string‹a\n›, string‹b"c›, char‹d›, bytes‹101,102›, bytes‹103›'],
    ["-1_0i8, 0xFF, 1.5e3, true, truer", "number‹-1_0i8›, number‹0xFF›, number‹1.5e3›, bool‹true›, word‹truer›"],
    ["type = a::b, r#in = ::c, d: 1,", "word‹type›=word‹a::b›, word‹in›=word‹::c›, word‹d›:number‹1›"],
    ["dry-run = true, http.status = 1", "word‹dry-run›=bool‹true›, word‹http.status›=number‹1›"],
    ["a(b, c = [1, []]), d { e = F }", "a(word‹b›, word‹c›=list[number‹1›, list[]]), d{word‹e›=word‹F›)"],
    ["(a), (a,), ()", "(word‹a›), (word‹a›,), ()"],
    ["a = Map<K, V>, b = |x, y| x, c == d", "word‹a›=tokens‹Map<K, V>›, word‹b›=tokens‹|x, y| x›, tokens‹c == d›"],
    [
      "f(1).g, [u8; 4], 'a, 1..2, a => b",
      "tokens‹f(1).g›, list[tokens‹u8; 4›], tokens‹'a›, tokens‹1..2›, tokens‹a => b›",
    ],
    ['c"text", "a" "b"', 'tokens‹c"text"›, tokens‹"a" "b"›'],
    ["a /* , */ = // b,\n 1", "word‹a›=number‹1›"],
    ["- 40, - a", "number‹-40›, tokens‹- a›"],
    ['"a\\\n \u3000b"', "string‹a\u3000b›"],
    ["", ""],
  ])("attributeArgs %j", (text, expected) => {
    expect(attributeArgs.parse(text).diagnostics).toEqual([]);
    expect(showAll(treeOf(attributeArgs, text).entries)).toBe(expected);
  });

  test.each([
    ['#[a] #![b(c)] # [d = "e"]', "word‹a›, !b(word‹c›), word‹d›=string‹e›"],
    ["#[a::b { c = 1 }] #[d[e]]", "a::b{word‹c›=number‹1›), d[word‹e›)"],
    ["#[a /* b */ :: r#c(d)]", "a::c(word‹d›)"],
    ['#[unsafe(export_name = "f")]', "unsafe(word‹export_name›=string‹f›)"],
    ['#[doc = include_str!("a.md")]', 'word‹doc›=tokens‹include_str!("a.md")›'],
    ["/// a\r\n//! b\n//// c\n/** d */ /**/", "word‹doc›=string‹ a›, !word‹doc›=string‹ b›, word‹doc›=string‹ d ›"],
    ["/*! a\r\n /* b */ */", "!word‹doc›=string‹ a\r\n /* b */ ›"],
  ])("attribute %j", (text, expected) => {
    expect(attribute.parse(text).diagnostics).toEqual([]);
    expect(showAll(treeOf(attribute, text).entries)).toBe(expected);
  });

  test("an attribute's span takes in its brackets", () => {
    expect(treeOf(attribute, " #![a(b)] ").entries).toMatchObject([{ start: 1, end: 9, value: { start: 4, end: 8 } }]);
  });
});

describe("recovery", () => {
  test.each([
    ["#[a(b =, c)] #[d]", "a(word‹b›=error, word‹c›), word‹d›", ["expected a value, found `,`"]],
    ["#[a(b,,c)]", "a(word‹b›, error, word‹c›)", ["expected a value, found `,`"]],
    ['#[a(b = "\\q", c)]', "a(word‹b›=error, word‹c›)", ["invalid escape `\\q`"]],
    ["#[a(b] #[c]", "a(word‹b›, error), word‹c›", ["unclosed `(`"]],
    ["#[a b] #[c]", "word‹a›, error, word‹c›", ["expected `]`, found `b`"]],
    ["#[a(b)\n#[c]", "a(word‹b›), error, word‹c›", ["unclosed `[`"]],
    ["x #[a] #[]", "error, word‹a›, error", ["expected an attribute, found `x`", "expected a name, found `]`"]],
    ['#[a(b = "c)] #[d]', "a(word‹b›=error), word‹d›", ['unclosed `"`']],
    ["#[a] /* b", "word‹a›, error", ["unclosed `/*`"]],
  ])("%j", (text, tree, messages) => {
    expect(attribute.parse(text).diagnostics.map(({ message }) => message)).toEqual(messages);
    expect(showAll(treeOf(attribute, text).entries)).toBe(tree);
  });

  test("mistakes are shown in place", () => {
    const text = '#[shelf(label =, path = "C:\\books")]';
    expect(formatDiagnostics(text, attribute.parse(text).diagnostics)).toMatchSnapshot();
  });

  test("deep nesting meets the limit", () => {
    const text = `#[${"a(".repeat(5000)}${")".repeat(5000)}]`;
    expect(attribute.parse(text).diagnostics).toMatchObject([{ code: "limit" }]);
  });
});

describe("printing", () => {
  const format = (text: string, width?: number) => attribute.print(treeOf(attribute, text), { width, source: text });

  test("on one line", () => {
    const tree = treeOf(attribute, "#[ a ( r#type=r\"\\\" ,b:[1 ,2,] , (c ,) ) ]\n#![d{e=b'\\n'}]");
    expect(attribute.print(tree)).toBe("#[a(r#type = \"\\\\\", b: [1, 2], (c,))] #![d { e = b'\\n' }]");
  });

  test("wrapped to a width", () => {
    expect(format('#[shelf(label = "new arrivals", limits(books = 40, days = 14), sort = by_title)]', 36)).toBe(
      '#[shelf(\n    label = "new arrivals",\n    limits(books = 40, days = 14),\n    sort = by_title,\n)]',
    );
  });

  test("with comments", () => {
    const text = "// first\n/// Doc.\n#[a(b, // why\n /* how */ c)] // last\n/** two\r\nlines */";
    const printed = format(text, 80);
    expect(printed).toBe(
      "// first\n/// Doc.\n#[a(\n    b, // why\n    /* how */\n    c,\n)] // last\n/** two\r\nlines */",
    );
    expect(format(printed, 80)).toBe(printed);
  });

  test("a keyword is printed raw as an attribute's name, and as it is as a key", () => {
    expect(attribute.print(treeOf(attribute, "#[type(type = 1)] #[unsafe(a)]"))).toBe(
      "#[r#type(type = 1)] #[unsafe(a)]",
    );
  });

  test("what Rust cannot say is refused", () => {
    const nameless = treeOf(attributeArgs, '"a"');
    expect(() => attribute.print(nameless)).toThrow(PrintError);
  });

  test("printing and parsing again gives the same tree, and formatting twice changes nothing", () => {
    const atom = fc.oneof(
      fc.constantFrom("a", "r#type", "b::c", "-1.5", "0xFFu8", "true", "'\\''", 'b"\\xFF"', "b'x'", 'r#"a"b"#', 'c"d"'),
      fc.constantFrom("Map<K, V>", "|x, y| x + y", "1..=2", "&'a str", "m!(a, b)", "?e", "1 < 2", "a /* b */ + c"),
      fc.string({ unit: "grapheme", maxLength: 5 }).map((text) => JSON.stringify(text.replace(/\p{Cc}/gu, ""))),
    );
    const comma = fc.constantFrom(",", " , ", ", // note\n", "/* note */,");
    const listOf = (item: fc.Arbitrary<string>) =>
      fc.tuple(fc.array(item, { maxLength: 3 }), comma).map(([items, mark]) => items.join(mark));
    const { entries } = fc.letrec<Record<"value" | "entries", string>>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        atom,
        listOf(tie("value")).map((items) => `[${items}]`),
        fc
          .tuple(fc.constantFrom("()", "f()", "{}", "G{}"), tie("entries"))
          .map(([form, inside]) => form.slice(0, -1) + inside + form.at(-1)),
      ),
      entries: listOf(
        fc.tuple(fc.constantFrom("", "k = ", "k: ", "a-b=", '"k" = '), tie("value")).map((parts) => parts.join("")),
      ),
    }));
    const one = fc.oneof(
      entries.map((inside) => `#[a(${inside})]`),
      atom.map((value) => `#![b = ${value}]`),
      fc.constantFrom("#[c]", "/// d", "/*! e\n */", "// f"),
    );
    fc.assert(
      fc.property(fc.array(one, { maxLength: 3 }), fc.integer({ min: 1, max: 80 }), (lines, width) => {
        const text = lines.join("\n");
        expect(attribute.parse(text).diagnostics).toEqual([]);
        const tree = treeOf(attribute, text);
        const formatted = format(text, width);
        for (const printed of [attribute.print(tree), formatted]) {
          expect(showAll(treeOf(attribute, printed).entries)).toBe(showAll(tree.entries));
        }
        expect(format(formatted, width)).toBe(formatted);
      }),
      { seed: 6, numRuns: 1000 },
    );
  });
});

test.each(["Debug", "_", "r", "b", "true", "false", "true_", "falsey", "a1"])(
  "%s alone gives the same entry with and without the short cut",
  (name) => {
    const entriesOf = (text: string) => attributeArgs.parse(text).value.entries;
    expect(entriesOf(`${name},`)).toStrictEqual(entriesOf(`${name}/**/,`));
    expect(entriesOf(`${name},`)).toHaveLength(1);
  },
);
