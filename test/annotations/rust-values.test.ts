import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyFixes, attribute, attributeArgs, command, decode, EncodeError, edit, encode, lines, s } from "argotkit";
import { rust } from "argotkit/annotations";
import { parseAll, token } from "argotkit/combinators";
import { assertRoundTrip } from "argotkit/testing";
import { describe, expect, test } from "vitest";

const syntax = attributeArgs;
const one = (field) => s.struct({ a: field });
const read = (field, text) => decode(one(field), `a = ${text}`, { syntax });
const errors = (field, text) => read(field, text).diagnostics.map(({ start, message }) => `${start - 4}: ${message}`);

describe.each([
  [
    "type",
    [
      "Vec<u8>",
      "(A, B)",
      "()",
      "[u8; 4]",
      "[u8]",
      "&'a mut dyn Fn(A) -> B",
      "<T as Iterator>::Item",
      "*const [T; N + 1]",
      "!",
      "_",
      "Box<dyn for<'a> Fn(&'a u8) + Send + 'static>",
      'unsafe extern "C" fn(x: u8, ...) -> !',
      "impl Iterator<Item = u8>",
      "A<{ N }, -1>",
      "ty![u8]",
      "r#type",
    ],
    ["Vec<u8", "Vec<u8>>", "1 + 2", "&", "*u8", "dyn", "[u8; 4 4]", "&A + B", "fn", "'a", "a b", "type"],
  ],
  [
    "path",
    ["::std::io::Error", "Vec::<u8>::new", "Self::f", "<T as Default>::default"],
    ["a::", "[u8]", "f(x)", "a.b", "&a"],
  ],
  [
    "expression",
    [
      "LIMIT * 2 + 1",
      "make::<u8>().len() as u32",
      "|x| x + 1",
      "1..=9",
      "..",
      "-1.5e3",
      "'x'",
      'b"a"',
      "[1, 2]",
      "t.0.1",
      "&mut *p",
      "if a { 1 } else if b { 2 } else { 3 }",
      "match x { _ => 1 }",
      "P { x: 1 }",
      "vec![1]",
      "move |a: u8, b| -> u8 { a }",
      "f().await?",
    ],
    ["1 +", "a b c", "1..=", "if a", "x as", "a.", "|x|", "0x", "else", "a::<u8"],
  ],
])("a Rust %s", (kind, good, bad) => {
  test.each(good)("%s keeps its text, in quotes or not, and is printed without them", (text) => {
    const { value } = read(rust[kind](), text);
    expect(value.a.text).toBe(text);
    expect(read(rust[kind](), JSON.stringify(text)).value.a.text).toBe(text);
    expect(encode(one(rust[kind]()), value, { syntax })).toBe(`a = ${text}`);
  });

  test.each(bad)("%s is one mistake", (text) => {
    expect(errors(rust[kind](), text)).toHaveLength(1);
    expect(() => rust[kind].of(text)).toThrow(SyntaxError);
  });

  test.each([attribute, command, lines])("makes the round trip in $name", (syntax) => {
    assertRoundTrip(s.struct({ a: rust[kind](), b: s.list(rust[kind]()) }).named("x"), {
      syntax,
      seed: 1,
      numRuns: 30,
    });
  });
});

test("a list holds types", () => {
  expect(read(s.list(rust.type()), "[Option, (), [u8; 4]]").value.a.map(({ kind }) => kind)).toEqual([
    "path",
    "tuple",
    "array",
  ]);
});

test("a mistake is placed inside the value", () => {
  expect(errors(rust.type(), "Vec<u8")).toEqual(["3: unclosed `<`"]);
  expect(errors(rust.expression(), '"1 + )"')).toEqual(["5: expected an expression, found `)`"]);
  expect(read(rust.type(), `${"&".repeat(5000)}u8`).diagnostics).toMatchObject([{ code: "limit" }]);
});

test("the parts of a type have their places in the whole text", () => {
  const text = `a = "&'x mut std::Map<K, [V; 2]>"`;
  const { kind, mutable, parts } = decode(one(rust.type()), text, { syntax }).value.a;
  const written = ({ start, end }) => text.slice(start, end);
  expect([kind, mutable, parts.map(written)]).toEqual(["reference", true, ["'x", "std::Map<K, [V; 2]>"]]);
  const [, map] = parts[1].segments;
  expect([map.name, map.arguments.map(({ kind }) => kind)]).toEqual(["Map", ["path", "array"]]);
  expect(map.arguments[1].parts.map(written)).toEqual(["V", "2"]);
});

test("an expression that is a string literal is printed inside another", () => {
  expect(encode(one(rust.expression()), { a: rust.expression.of('"x"') }, { syntax })).toBe('a = "\\"x\\""');
});

test("an edit keeps the quotes of a value, or its lack of them", () => {
  const Field = one(rust.path());
  expect(edit(Field, 'a = "a::b"', ["a"], rust.path.of("c::d"), { syntax }).value).toBe('a = "c::d"');
  expect(edit(Field, "a = b", ["a"], rust.path.of("c::<u8>::d"), { syntax }).value).toBe("a = c::<u8>::d");
  const Parsed = one(s.parsed(token(/[\s\S]+/, "a type")));
  for (const old of ["u8", "(A, B)"])
    expect(edit(Parsed, `a = ${old}`, ["a"], "Vec<u16>", { syntax }).value).toBe("a = Vec<u16>");
  expect(edit(Parsed, 'a = "u8"', ["a"], "Vec<u16>", { syntax }).value).toBe('a = "Vec<u16>"');
});

test.each(["(A, B)", "[u8; 4]", "Fn(A)"])("s.parsed is given %s, unless a later member of a union reads it", (text) => {
  const parsed = s.parsed(token(/[\s\S]+/, "a type"));
  expect(read(parsed, text).value).toEqual({ a: text });
  expect(read(s.union([parsed, s.list(s.u8())]), "[1, 2]").value).toEqual({ a: [1, 2] });
});

test("a type may be the key of a map", () => {
  expect(read(s.entries(s.tokens(), s.tokens()), "{ Vec<u8> = Blob }").value).toEqual({ a: [["Vec<u8>", "Blob"]] });
  const Swap = one(s.entries(rust.type(), s.struct({ n: s.u8() })));
  const { value } = decode(Swap, "a = { I<Item = u8> = { n = 1 }, &'a str: { n = 2 }, fn() -> A = { n = 3 } }", {
    syntax,
  });
  expect(value.a.map(([key, { n }]) => [key.text, n])).toEqual([
    ["I<Item = u8>", 1],
    ["&'a str", 2],
    ["fn() -> A", 3],
  ]);
  expect(encode(Swap, value, { syntax })).toContain("I<Item = u8> = { n = 1 }");
});

test("Rust's own string literals, and no others", () => {
  expect(parseAll(rust.stringLiteral, 'r#"a"b"#').value.value).toBe('a"b');
  for (const text of ["'abc'", "“a”", '"\\u0041"', '"\\x80"'])
    expect(parseAll(rust.stringLiteral, text).ok).toBe(false);
});

describe("the call of a macro", () => {
  test.each(["m!(a = 1);\n", "m!(a = 1)\n", "my::m!(a = 1); // note"])("%j is read", (text) => {
    for (const schema of [one(s.u8()), one(s.u8()).named("m")])
      expect(decode(schema, text, { syntax }).value).toEqual({ a: 1 });
  });

  test("is refused by a schema of another name", () => {
    const Route = one(s.u8()).named("route");
    expect(decode(Route, "other!(a = 1)", { syntax }).diagnostics).toMatchObject([{ code: "unknown-command", end: 5 }]);
    const text = "web::rotue!(a = 1)";
    expect(applyFixes(text, decode(Route, text, { syntax }).diagnostics)).toBe("web::route!(a = 1)");
  });
});

describe("rust.code", () => {
  const Tree = s.struct({ left: s.lazy(() => Tree).optional(), kids: s.list(s.lazy(() => Tree)) }).named("Tree");
  const Mode = s.variants({
    off: null,
    Slow: s.u8(),
    at: s.tuple([s.i8(), s.f32()]),
    "full-on": s.struct({ maxN: s.u128() }),
  });
  const Route = s
    .struct({
      type: s.list(s.string()),
      tries: s.u8().optional(),
      limit: s.i64().nullable().optional(),
      headers: s.record(s.list(s.char())),
      none: s.entries(s.u8(), s.bool()),
      color: s.enum(["dark-red", "green"]),
      modes: s.list(Mode.named("Mode")),
      inner: s.struct({ one: s.tuple([s.float()]), key: s.bytes(), wait: s.duration(), home: s.url() }),
      tree: Tree,
      sum: rust.expression(),
    })
    .named("route");
  const TEXTS = ["", '"\\{}', "a\r\n\t\0\x7f", "\u202e\u2028é😀"];
  const value = {
    type: TEXTS,
    limit: null,
    headers: { "a'": ["'", '"', "\n", "😀"] },
    none: [],
    color: "dark-red",
    modes: [
      { tag: "off" },
      { tag: "Slow", value: 3 },
      { tag: "at", value: [-128, 2] },
      { tag: "full-on", value: { maxN: 2n ** 127n } },
    ],
    inner: { one: [1e21], key: Uint8Array.of(0, 34, 255), wait: 1500.5, home: new URL("https://example.com/") },
    tree: { left: { kids: [] }, kids: [{ kids: [] }] },
    sum: rust.expression.of("1 + 2"),
  };

  test("writes a value as an expression", () => {
    const Small = s.struct({ path: s.string(), tries: s.u8().optional(), codes: s.list(s.u16()) }).named("Route");
    expect(rust.code(Small, { path: "/a", codes: [200] })).toBe(
      'Route { path: String::from("/a"), tries: None, codes: vec![200] }',
    );
  });

  test.each([
    [one(s.u8()), { a: 1 }, "needs a name"],
    [one(s.u8()).named("A"), { a: 300 }, "`a`"],
    [s.string(), "\ud800", "surrogate"],
    [s.struct({ "1st": s.u8() }).named("A"), { "1st": 1 }, "no name in Rust"],
  ])("refuses what Rust cannot say (%#)", (schema, given, reason) => {
    expect(() => rust.code(schema, given)).toThrow(EncodeError);
    expect(() => rust.code(schema, given)).toThrow(reason);
  });

  test.skipIf(spawnSync("rustc", ["-V"]).error && !process.env.CI)(
    "gives code that rustc builds into the same value",
    { timeout: 60_000 },
    () => {
      const folder = mkdtempSync(join(tmpdir(), "argot-"));
      const program = `#![allow(dead_code)]
      use std::{collections::BTreeMap, time::Duration};
      #[derive(Debug)] enum Color { DarkRed }
      #[derive(Debug)] enum Mode { Off, Slow(u8), At(i8, f32), FullOn { max_n: u128 } }
      #[derive(Debug)] struct Inner { one: (f64,), key: Vec<u8>, wait: Duration, home: String }
      #[derive(Debug)] struct Tree { left: Option<Box<Tree>>, kids: Vec<Tree> }
      struct Route { r#type: Vec<String>, tries: Option<u8>, limit: Option<Option<i64>>, headers: BTreeMap<String, Vec<char>>,
        none: Vec<(u8, bool)>, color: Color, modes: Vec<Mode>, inner: Inner, tree: Tree, sum: u8 }
      fn main() {
        let r: Route = ${rust.code(Route, value)};
        println!("{:?}", r.r#type.iter().map(|text| text.as_bytes()).collect::<Vec<_>>());
        println!("{:?}", (r.tries, r.limit, r.headers, r.none, r.color, r.modes, r.inner, r.tree, r.sum));
      }`;
      try {
        writeFileSync(join(folder, "main.rs"), program);
        execFileSync("rustc", ["--edition=2021", "main.rs"], { cwd: folder });
        const [texts, rest] = execFileSync(join(folder, "main"), { encoding: "utf8" }).split("\n");
        expect(JSON.parse(texts).map((bytes) => Buffer.from(bytes).toString())).toEqual(TEXTS);
        expect(rest).toBe(
          `(None, Some(None), {"a'": ['\\'', '"', '\\n', '😀']}, [], DarkRed, [Off, Slow(3), At(-128, 2.0), FullOn { max_n: ${2n ** 127n} }], ` +
            'Inner { one: (1e21,), key: [0, 34, 255], wait: 1.5005s, home: "https://example.com/" }, ' +
            "Tree { left: Some(Tree { left: None, kids: [] }), kids: [Tree { left: None, kids: [] }] }, 3)",
        );
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  );
});

test("the annotations can be imported where the intrinsics are frozen", () => {
  const script = 'console.log(typeof (await import("argotkit/annotations")).readRust)';
  const flags = ["--frozen-intrinsics", "--no-warnings", "--input-type=module"];
  expect(execFileSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" })).toBe("function\n");
});
