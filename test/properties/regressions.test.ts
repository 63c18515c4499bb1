import {
  type AnySchema,
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  edit,
  encode,
  lines,
  logfmt,
  loose,
  python,
  type Syntax,
  s,
} from "argotkit";
import { describe, expect, test } from "vitest";

const flagged = s.struct({ on: s.flag() });
const reason = s.string().rest();

describe("values that were refused", () => {
  test.each<[string, AnySchema, unknown, Syntax]>([
    ["tokens as a payload", s.tuple([s.variants({ Go: s.tokens() })]), [{ tag: "Go", value: "T" }], command],
    ["a quoted field in a syntax without quotes", s.struct({ a: s.string().quoted() }), { a: "x" }, loose],
    ["null under a key that needs escapes", s.record(s.int().nullable()), { "a b": null }, argv],
    [
      "a list of split records",
      s.struct({ b: s.list(s.record(s.enum(["r"])).split(",")) }),
      { b: [{ k: "r", j: "r" }] },
      chat,
    ],
    ["tokens at the root", s.tokens(), "T", command],
    ["a call as a named attribute's tokens", s.tokens().named("cmd"), "f(T, T)", attribute],
    ["an optional struct with its one flag off", s.struct({ a: flagged.optional() }), { a: { on: false } }, lines],
    ["the same as a list item", s.struct({ a: s.list(flagged) }), { a: [{ on: false }, { on: true }] }, lines],
    ["the same as a payload", s.variants({ Go: flagged }), { tag: "Go", value: { on: false } }, lines],
    ["the same, flattened", s.struct({ a: flagged.optional().flatten() }), { a: { on: false } }, command],
    ["the same at the root", flagged.optional(), { on: false }, attributeArgs],
    [
      "a nested default with no form",
      s.struct({ a: s.struct({ b: s.string().default(" ") }) }),
      { a: { b: " " } },
      loose,
    ],
    [
      "a positional default with no form",
      s.struct({ a: s.string().default(" ").positional(), reason }),
      { a: " ", reason: "" },
      loose,
    ],
    [
      "a list item whose off flag is in a rule",
      s.struct({ a: s.list(s.struct({ on: s.flag(), b: s.flag() }).conflicts("on", "b")) }),
      { a: [{ on: false, b: false }] },
      lines,
    ],
    ["a fallback with no flat form", s.struct({ a: s.list(s.string()).fallback([]) }), { a: [] }, lines],
    ["a subcommand's list of lists", s.variants({ Go: s.list(s.list(s.u8())) }), { tag: "Go", value: [[1]] }, argv],
    ["an attribute named in another script", s.record(s.string()), { é: "" }, attribute],
    [
      "a key like a path with a space",
      s.struct({ m: s.record(s.i8()).flatten({ prefix: "p" }) }),
      { m: { ":: a": 0 } },
      attributeArgs,
    ],
    [
      "free text whose first word suits a skipped field",
      s.struct({ c: s.char().optional().positional(), reason }),
      { reason: "a a" },
      chat,
    ],
    [
      "free text like an option, after a list",
      s.struct({ ids: s.list(s.u8()).positional(), reason }),
      { ids: [0], reason: "--a" },
      chat,
    ],
    [
      "free text after a positional default",
      s.struct({ ids: s.list(s.u64()).positional(), n: s.i32().default(-22).positional(), reason }),
      { ids: [0n], n: -22, reason: "" },
      chat,
    ],
  ])("%s", (_, schema, value, syntax) => {
    expect(decode(schema, encode(schema, value, { syntax }), { syntax })).toMatchObject({ ok: true, value });
  });
});

describe("texts that were misread", () => {
  test.each<[string, AnySchema, unknown, Syntax]>([
    ["a:x, why:y", s.struct({ a: s.string(), why: reason.optional() }), { a: "x", why: "y" }, loose],
    ["n.a:1 hi", s.struct({ reason, g: s.struct({ a: s.u8() }).alias("n") }), { reason: "hi", g: { a: 1 } }, chat],
    ["k = 0,-1", s.struct({ a: s.i8().optional().positional(), k: s.i32() }), { a: -1, k: 0 }, attributeArgs],
    ["0:a, 1:b", s.list(s.string()), ["a", "b"], loose],
    ["hello", s.struct({ user: s.string().optional().positional(), reason }), { reason: "hello" }, argv],
  ])("%s", (text, schema, value, syntax) => {
    expect(decode(schema, text, { syntax })).toEqual({ ok: true, value, diagnostics: [] });
  });
});

test("a nested struct cannot take its parent's letter", () => {
  const letter = s.string().short("v");
  expect(() => s.struct({ a: letter, b: s.struct({ c: letter }) })).toThrow("`-v`");
});

test("a bound's error lies on the value, not on the call around it", () => {
  const { diagnostics } = decode(s.variants({ Go: s.string().max(3) }), "Go(xxxx)");
  expect(diagnostics).toMatchObject([{ code: "out-of-range", start: 3, end: 7 }]);
});

test("doubled underscores stay in an option's name", () => {
  expect(argv.traits.spellKey("__proto__")).toBe("--__proto__");
});

test.each<[string, Syntax]>([
  ["#[f(x) = 0]", attribute],
  ["b'///'a", attributeArgs],
])("%s, which parsed but could not be printed, is a syntax error", (text, syntax) => {
  expect(syntax.parse(text).diagnostics).toMatchObject([{ code: "syntax" }]);
});

test("a struct of defaults shows that it is there by its plainest field", () => {
  const inner = s.struct({
    key: s.bytes().default(Uint8Array.of(255)),
    pad: s.string().default(" "),
    tag: s.string().default("x"),
  });
  const value = { a: { key: Uint8Array.of(255), pad: " ", tag: "x" } };
  expect(encode(s.struct({ a: inner.optional() }), value, { syntax: loose })).toBe("a.tag:x");
});

test("a positional struct takes no word from free text", () => {
  const schema = s.struct({ a: s.struct({ leaf: s.string() }).positional(), why: s.string().rest() });
  expect(decode(schema, '""', { syntax: chat }).diagnostics.map(({ path }) => path)).toEqual([["a", "leaf"]]);
});

describe("texts that formatting spoilt", () => {
  const format = (syntax: Syntax, source: string) => {
    const tree = syntax.parse(source);
    if (!tree.ok) throw new Error(`${source} does not parse`);
    return syntax.print(tree.value, { source, width: 40 });
  };

  test.each<[string, Syntax]>([
    ['#[a /** is */ = "x"]', attribute],
    ["//a\r note\n#[x]", attribute],
    ["a//\r{\na", attributeArgs],
    [" ( # and\n10, -10) ", command],
    ["1\r\r\na", attributeArgs],
    ["a\n///\rb,5", attributeArgs],
    ["--#[", argv],
  ])("%j", (text, syntax) => {
    const formatted = format(syntax, text);
    expect(format(syntax, formatted)).toBe(formatted);
    expect(formatted).toMatchSnapshot();
  });
});

describe("mistakes that got the wrong errors", () => {
  const text = s.string();
  const pair = s.struct({ a: text, n: s.u8().positional() });

  test.each<[string, AnySchema, Syntax, string[]]>([
    ['(a:"~"~, 5)', pair, command, ["syntax a"]],
    [`{'a':"~"~, 'b': 1}`, s.struct({ a: text }), python, ["syntax a", "unknown-field b"]],
    [`{'a':"~"~, 'b': b"", 'c': 1}`, s.struct({ a: text, b: s.bytes() }), python, ["syntax a", "unknown-field c"]],
    ['a="~"~', s.struct({ a: text }), lines, ["syntax a"]],
    ['#[a = "~]', s.struct({ a: text }), attribute, ["syntax a"]],
    [`{'a': b"\\xdf.,e", 'x': 1, 'y': 1}`, s.struct({ a: s.bytes() }), python, ["unknown-field x", "unknown-field y"]],
    [
      'p(a = r#"$"#, a = x), q(a = "~\\~", z = x), r(a = "")',
      s.record(s.struct({ a: text })),
      attributeArgs,
      ["duplicate-field p,a", "syntax q,a", "unknown-field q,z"],
    ],
  ])("%s", (input, schema, syntax, errors) => {
    expect(decode(schema, input, { syntax }).diagnostics.map(({ code, path }) => `${code} ${path}`)).toEqual(errors);
  });

  test("the fix for a key with dashes in a file takes them off", () => {
    expect(applyFixes("--a=x", decode(s.struct({ a: text }), "--a=x", { syntax: lines }).diagnostics)).toBe("a=x");
  });
});

describe("edits that were refused", () => {
  const optional = s.struct({ n: s.u8(), a: s.string().optional(), b: s.string() });

  test.each<[string, AnySchema, Syntax, unknown, string]>([
    ["a:0", s.struct({ a: s.int().positional() }), chat, 1, "a:1"],
    ["--a=0", s.struct({ a: s.int().positional() }), argv, 1, "--a=1"],
    ["", s.struct({ a: s.flag() }), logfmt, true, "a=true"],
    ["n:0, a:, b:", optional, loose, undefined, "n:0, b:"],
  ])("%j", (text, schema, syntax, value, edited) => {
    expect(edit(schema, text, ["a"], value, { syntax }).value).toBe(edited);
  });
});

test("the fix for a tag inside a dotted key changes that part alone", () => {
  const schema = s.struct({ tool: s.struct({ kind: s.variants({ Leaf: s.struct({ size: s.u8() }) }) }) });
  const text = "tool.kind.Laef.size=1";
  expect(applyFixes(text, decode(schema, text, { syntax: lines }).diagnostics)).toBe("tool.kind.Leaf.size=1");
  // A letter before a name may make another word of it, so to drop that is only a guess.
  const [{ guess }] = decode(schema, "tool.kind.oLeaf.size=1", { syntax: lines }).diagnostics;
  expect(guess).toEqual([{ start: 10, end: 15, text: "Leaf" }]);
});

test.each([argv, chat])("a true is spelled out where the key alone means something else, in $name", (syntax) => {
  const schema = s.struct({ a: s.union([s.bool(), s.string()]).alone("x") });
  for (const a of [true, false, "x", "y"]) {
    expect(decode(schema, encode(schema, { a }, { syntax }), { syntax }).value).toEqual({ a });
  }
});
