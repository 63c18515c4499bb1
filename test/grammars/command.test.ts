import { command, formatDiagnostics, PrintError } from "argotkit";
import { describe, expect, test } from "vitest";

/** A tree in brief: each scalar as `kind:text`. */
function sketch(node) {
  if (node.kind === "list") return `[${node.items.map(sketch).join(" ")}]`;
  if (node.kind !== "group") return `${node.kind}:${node.text ?? node.value}`;
  return `${node.name ?? ""}(${node.entries.map(({ key, value }) => (key ? `${sketch(key)}=` : "") + sketch(value)).join(" ")})`;
}

const format = (source, width = undefined) => command.print(command.parse(source).value, { source, width });

describe("trees", () => {
  test.each([
    ["PING", "PING()"],
    ["\uFEFF db.migrate-up ( )\r\n", "db.migrate-up()"],
    [String.raw`SAY(text:"a \"b\", c", loud=true,)`, 'SAY(word:text=string:a "b", c word:loud=bool:true)'],
    ["A(‘x’, “y”, 'z', r#\"\\\"#, b'a')", "A(string:x string:y string:z string:\\ bytes:97)"],
    ["A(b(c:1), d:[1, [x]], e:{f:g})", "A(b(word:c=number:1) word:d=[number:1 [word:x]] word:e=(word:f=word:g))"],
    [
      "A(10:30, at:10:30, https://a.org/?q=1#x, std::io, 1: 2)",
      "A(word:10:30 word:at=word:10:30 word:https://a.org/?q=1#x word:std::io number:1=number:2)",
    ],
    [
      "ДЕЛО(имя:東京, it's, 1.2.3, #fff, //host/x)",
      "ДЕЛО(word:имя=word:東京 word:it's word:1.2.3 word:#fff word://host/x)",
    ],
    ["A(brand:red, r:br, true:1)", "A(word:brand=word:red word:r=word:br word:true=number:1)"],
    ['A("a b":1, {x:1}:2)', "A(string:a b=number:1 (word:x=number:1)=number:2)"],
    ["#top\nA( # one\n  a:1, // two\n) //end", "A(word:a=number:1)"],
  ])("%j", (text, expected) => {
    const { value } = command.parse(text);
    expect(sketch(value)).toBe(expected);
    expect(sketch(command.parse(command.print(value)).value)).toBe(expected);
  });

  test("spans count from the start of the text as given", () => {
    const text = "\uFEFF😀(k: [ab])".replace("😀", "𠮷");
    const [entry] = command.parse(text).value.entries;
    expect([entry, entry.key, entry.value.items[0]].map(({ start, end }) => text.slice(start, end))).toEqual([
      "k: [ab]",
      "k",
      "ab",
    ]);
  });
});

describe("recovery", () => {
  test.each([
    ["A(a:, b:2)", "A(word:a=error: word:b=number:2)"],
    ["A(a:1 b:2)", "A(word:a=number:1 error: word:b=number:2)"],
    ["A(a:two words, b:2)", "A(word:a=error:two words word:b=number:2)"],
    ['A(a:"x, y, b:2)', 'A(word:a=error:"x, y word:b=number:2)'],
    [String.raw`A(a:"C:\dir", b:2)`, String.raw`A(word:a=error:"C:\dir" word:b=number:2)`],
    ["A(a:[1, b:2)", "A(word:a=[number:1 word:b:2 error:])"],
    ["A(a:1], b:2)", "A(word:a=number:1 error: word:b=number:2)"],
    ["A(a:[1), b:2)", "A(word:a=[number:1 error:] word:b=number:2)"],
    ["A(a(x], b:2)", "A(a(word:x error:) word:b=number:2)"],
    ["A(a:1,, b:2)", "A(word:a=number:1 error: word:b=number:2)"],
    ["A(a:1) B(b:2)", "A(word:a=number:1 error:B(b:2))"],
    ["A(a(b(", undefined],
  ])("%j is one error", (text, expected) => {
    const { diagnostics, partial } = command.parse(text);
    expect(formatDiagnostics(text, diagnostics)).toMatchSnapshot();
    expect(diagnostics).toHaveLength(1);
    if (expected) expect(sketch(partial)).toBe(expected);
  });
});

describe("printing", () => {
  const source = "JOB ( name = 'x' , steps = [ {run:a} , {run:b, with:[1,2]} ] )";

  test("on one line, or wrapped", () => {
    expect(format(source)).toBe('JOB(name:"x", steps:[{run:a}, {run:b, with:[1, 2]}])');
    expect(format(source, 30)).toBe('JOB(\n  name:"x",\n  steps:[\n    {run:a},\n    {run:b, with:[1, 2]},\n  ],\n)');
  });

  test("comments stay, and formatting twice changes nothing", () => {
    const tidy = format("#a\nJOB #b\n( # c\n x: # d\n 1, y:[ // e\n], # f\n # g\n) # h\n# i");
    expect(tidy).toBe("#a\n#b\nJOB( # c\n  # d\n  x:1,\n  y:[ // e\n  ], # f\n  # g\n) # h\n# i");
    expect(format(tidy)).toBe(tidy);
  });

  test("controls are printed as escapes", () => {
    expect(format('A("\u001b[0m\u202e")')).toBe(String.raw`A("\u{1b}[0m\u{202e}")`);
  });

  test("a name that would not read back is refused", () => {
    expect(() => command.print({ kind: "group", name: "a b", entries: [] })).toThrow(PrintError);
  });
});
