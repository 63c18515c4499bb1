import { type GroupNode, s } from "argotkit";
import { viewAnnotation } from "argotkit/annotations";
import { describe, expect, test } from "vitest";
import { itemIn, mistakes, rendered, unwrap } from "./support.js";

const marked = (attributes: string) => itemIn(`${attributes} struct S;`, "S");
const viewOf = (attributes: string, name = "tag") => unwrap(viewAnnotation(marked(attributes), name));

test("arguments are sorted by kind, across repeats", () => {
  const view = viewOf(`#[tag(size = 2, "sea", io::Error, quiet, b"\\x01", 'x', -0x10, 1.5, true, sub(a))] #[other(9)]
    #[tag(into = Vec<u8>, "side", b'\\x02', 'y', 18446744073709551615u64, 2f32, 1e999, 1..2)]`);
  expect({ ...view }).toMatchObject({
    name: "tag",
    paths: ["io::Error", "quiet"],
    words: ["quiet"],
    string: "seaside",
    bytes: Uint8Array.of(1, 2),
    chars: ["x", "y"],
    integers: [-16n, 2n ** 64n - 1n],
    floats: [1.5, 2],
    bool: true,
    others: [{ name: "sub" }, { text: "1e999" }, { text: "1..2" }],
  });
  expect([...view.args]).toMatchObject([
    ["size", { kind: "number", text: "2" }],
    ["into", { kind: "tokens", text: "Vec<u8>" }],
  ]);
});

test("an absent or bare attribute is empty, and `name = value` is one argument", () => {
  for (const text of ["", "#[tag]"])
    expect({ ...viewOf(text) }).toMatchObject({ args: new Map(), paths: [], string: undefined });
  expect(viewOf("#[tag = 7]").integers).toEqual([7n]);
  expect(viewOf("/// One.\n/// Two.\n", "doc").string).toBe(" One.\n Two.");
});

test("a repeated argument, a second bool and broken syntax are errors", () => {
  const item = marked("#[tag(size = 1, true)]\n#[tag(size = 1, true, sub(a =))]");
  expect(rendered(item.source, viewAnnotation(item, "tag"))).toMatchSnapshot();
});

describe("combining", () => {
  const source = `#[tag("a", x = 1, 1, true)] struct A; #[tag("a", y = 2, 2, true, b"c")] struct B;
    #[tag("b", x = 3, false)] struct C; #[label(z = 4, "b")] struct D;`;
  const [a, b, c] = ["A", "B", "C"].map((name) => unwrap(viewAnnotation(itemIn(source, name), "tag")));
  const attributeOf = (name: string) => itemIn(source, name).attributes[0];

  test("merge and enrich keep equal literals once, and change neither view", () => {
    for (const merged of [unwrap(a.merge(b)), unwrap(a.enrich(attributeOf("B")))]) {
      expect({ ...merged }).toMatchObject({ string: "a", bool: true, bytes: Uint8Array.of(99), integers: [1n, 2n] });
      expect([...merged.args.keys()]).toEqual(["x", "y"]);
    }
    expect([a.integers, a.args.size, a.bytes]).toEqual([[1n], 1, undefined]);
  });

  test("they refuse clashing literals and repeated arguments", () => {
    for (const result of [a.merge(c), a.enrich(attributeOf("C"))]) {
      expect(mistakes(source, result)).toEqual([
        '"b" | this literal differs from the one that it is merged with',
        "x | `x` is given more than once",
        "false | this literal differs from the one that it is merged with",
      ]);
    }
  });

  test("they refuse another name", () => {
    const label = unwrap(viewAnnotation(itemIn(source, "D"), "label"));
    expect(mistakes(source, a.merge(label))).toEqual(['label(z = 4, "b") | cannot merge `label` into `tag`']);
    expect(mistakes(source, a.enrich(attributeOf("D")))).toEqual([
      '#[label(z = 4, "b")] | cannot merge `label` into `tag`',
    ]);
  });

  test("fuse goes on with the arguments of any group", () => {
    const fused = unwrap(a.fuse(attributeOf("D").value as GroupNode));
    expect([fused.name, fused.string, [...fused.args.keys()]]).toEqual(["tag", "ab", ["x", "z"]]);
    expect(a.fuse(attributeOf("C").value as GroupNode).diagnostics.map(({ code }) => code)).toEqual([
      "duplicate-field",
      "invalid-value",
    ]);
  });
});

describe("check", () => {
  const Requirements = s.struct({
    args: s.struct({
      size: s.u8().default(4),
      quiet: s.flag(),
      into: s.tokens().optional(),
      sub: s.list(s.int()).optional(),
    }),
    paths: s.list(s.string()).default(["crate::Error"]),
    integers: s.list(s.u8()).max(2).default([1]),
    string: s.string().default("untitled"),
  });

  test("fills defaults", () => {
    expect(unwrap(viewOf("").check(Requirements))).toEqual({
      args: { size: 4, quiet: false },
      paths: ["crate::Error"],
      integers: [1],
      string: "untitled",
    });
  });

  test("moves words that are keys to the named arguments", () => {
    const view = viewOf('#[tag(7, "a", size, io::Error, quiet, into = Map<K, V>, "b", 8, sub(1))]');
    expect(unwrap(view.check(Requirements))).toEqual({
      args: { size: 4, quiet: true, into: "Map<K, V>", sub: [1] },
      paths: ["io::Error"],
      integers: [7, 8],
      string: "ab",
    });
  });

  test("reports all that the requirements do not allow", () => {
    const text = "#[tag(1, 2, 3, sise = 1, into, 'c', true)]";
    expect(mistakes(text, viewOf(text).check(Requirements))).toEqual([
      "1, 2, 3 | must be at most 2 items",
      "sise | unknown field `sise`",
      "into | `into` needs a value",
      "'c' | unexpected argument: `c`",
      "true | unexpected argument: `true`",
    ]);
  });

  test("requirements name only the parts of a view", () => {
    expect(() => viewOf("").check(s.struct({ size: s.u8() }))).toThrow(/`size` is no part/);
  });

  test("reports what is missing, and keeps a named argument apart from the part of that name", () => {
    const text = '#[tag(string = "a")]';
    expect(
      viewOf(text)
        .check(s.struct({ string: s.string() }))
        .diagnostics.map(({ code }) => code)
        .sort(),
    ).toEqual(["missing-field", "unknown-field"]);
  });
});
