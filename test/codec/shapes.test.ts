import {
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  encode,
  fromAst,
  lines,
  logfmt,
  s,
  toAst,
} from "argotkit";
import { describe, expect, test } from "vitest";
import { summary, using } from "./support.js";

const field = (schema, syntax = undefined) => using(s.struct({ v: schema }), { syntax });

describe("lists", () => {
  test.each(["v:[1, 2]", "v(1, 2)", "v:(1, 2)", "v:1, v:2", "v:[1], v(2)", "v.1:2, v.0:1"])("%s", (text) => {
    field(s.list(s.int())).reads(`C(${text})`, { v: [1, 2] });
  });

  test("a single value, none, and a missing list", () => {
    const numbers = field(s.list(s.int()));
    numbers.reads("C(v:1)", { v: [1] });
    numbers.reads("C(v())", { v: [] });
    numbers.refuses("C()", "missing-field v «)»");
    numbers.refuses('C(v:[x, 1, ""], v:y)', "invalid-value v.0 «x»", 'invalid-value v.2 «""»', "invalid-value v.3 «y»");
  });

  test("of structs", () => {
    const Step = s.struct({ run: s.string().default("x"), quiet: s.flag() }).named("step");
    const steps = field(s.list(Step), attributeArgs);
    const [a, b] = [
      { run: "a", quiet: false },
      { run: "x", quiet: true },
    ];
    for (const text of ["v(step(run = a), step(quiet))", "v = [{ run = a }, step(quiet)]", "v(run = a), v(quiet)"])
      steps.reads(text, { v: [a, b] });
    steps.refuses("v(step(), stpe())", "invalid-value v.1 «stpe»");
    field(s.list(Step), lines).reads("v.0.run=a\nv.1.quiet=1", { v: [a, b] });
    field(s.list(Step), lines).refuses("v.0.run=a\nv.2.run=b", "unknown-field v.2 «v.2.run»");
  });

  test("of lists", () => {
    field(s.list(s.list(s.int()))).reads("C(v:[[1, 2], [], [3]])", { v: [[1, 2], [], [3]] });
    field(s.list(s.list(s.int())), logfmt).reads("v.0=1 v.0=2 v.1=3", { v: [[1, 2], [3]] });
  });

  test("of tokens that look like keys", () => {
    expect(field(s.list(s.tokens()), attributeArgs).decode("v(T: Clone + Send, U)").value).toEqual({
      v: ["T: Clone + Send", "U"],
    });
  });

  test("an empty one in a flat syntax needs an empty default", () => {
    field(s.list(s.int()).default([]), lines).reads("", { v: [] });
    expect(() => field(s.list(s.int()).default([1]), lines).prints({ v: [] })).toThrow(
      "cannot encode `v`: the lines syntax cannot carry it",
    );
  });
});

describe("tuples and maps", () => {
  const Point = s.tuple([s.int(), s.int(), s.string().optional()]);

  test("tuples", () => {
    for (const text of ["v:(1, 2)", "v:[1, 2]", "v(1, 2)"]) field(Point).reads(`C(${text})`, { v: [1, 2] });
    field(Point, lines).reads("v.0=1\nv.1=2\nv.2=z", { v: [1, 2, "z"] });
    using(Point, { syntax: chat }).reads("1 -2 z", [1, -2, "z"]);
    using(Point).refuses("AT(x)", "invalid-value 0 «x»", "missing-field 1 «)»");
    using(Point).refuses("AT(1, 2, z, 4)", "unexpected-argument «4»");
    using(Point).refuses("AT(, 2)", "syntax «,»");
  });

  test("records", () => {
    field(s.record(s.list(s.int()))).reads('C(v:{a:1, "b.c":[2], a:3, d(4)})', {
      v: { a: [1, 3], "b.c": [2], d: [4] },
    });
    field(s.record(s.struct({ n: s.int() })), lines).reads("v.a.n=1\nv.b.n=2", { v: { a: { n: 1 }, b: { n: 2 } } });
    field(s.record(s.bool()), attributeArgs).reads("v(a, b = false)", { v: { a: true, b: false } });
    field(s.record(s.int())).refuses(
      "C(v(a:1, a:2, b:x, c, 4))",
      "duplicate-field v.a «a»",
      "invalid-value v.b «x»",
      "invalid-value v «c»",
      "unexpected-argument v «4»",
    );
  });

  test("entries keep order and repeats, with any key", () => {
    using(s.entries(s.int(), s.string())).reads("C(2: b, -1: a, 2: c)", [
      [2, "b"],
      [-1, "a"],
      [2, "c"],
    ]);
    using(s.entries(s.list(s.int()), Point), { syntax: attributeArgs }).reads("[1] = (2, 3)", [[[1], [2, 3]]]);
    using(s.entries(s.int(), s.int())).refuses("C(1: 1, x: y)", "invalid-value 1.0 «x»", "invalid-value 1.1 «y»");
  });
});

describe("variants", () => {
  const Fill = s.variants({
    None: null,
    Gray: s.u8(),
    Rgb: s.tuple([s.u8(), s.u8(), s.u8()]),
    Image: s.struct({ file: s.string().positional(), tile: s.flag() }),
  });
  const image = { tag: "Image", value: { file: "a", tile: true } };

  test.each([
    ["None", { tag: "None" }],
    ["Gray(9)", { tag: "Gray", value: 9 }],
    ["Rgb(1, 2, 3)", { tag: "Rgb", value: [1, 2, 3] }],
    ["Image { a, tile }", image],
  ])("%s as a field, a command and an attribute", (text, value) => {
    field(Fill, attributeArgs).reads(`v = ${text}`, { v: value });
    field(Fill, attributeArgs).reads(`v(${text})`, { v: value });
    using(Fill).reads(text, value);
    using(Fill, { syntax: attribute }).reads(`#[other] #[${text}]`, value);
    using(Fill.named("fill"), { syntax: attribute }).reads(`#[fill(${text})]`, value);
  });

  test("in flat syntaxes", () => {
    field(Fill, logfmt).reads("v=None", { v: { tag: "None" } });
    field(Fill, logfmt).reads("v.Image.file=a v.Image.tile=true", { v: image });
    field(Fill, logfmt).refuses("v.Gray=1 v.Rgb.0=1", "rule v «v.Rgb.0=1»");
  });

  test("as subcommands, each with its own keys", () => {
    const Tool = s.variants({
      add: s.struct({ force: s.flag().short("f"), note: s.string().rest() }),
      show: s.struct({ force: s.int() }),
    });
    using(Tool, { syntax: argv }).reads("show --force 2", { tag: "show", value: { force: 2 } });
    using(Tool, { syntax: argv }).reads("add -f x", { tag: "add", value: { force: true, note: "x" } });
    using(Tool, { syntax: chat }).reads("add --force a  b", { tag: "add", value: { force: true, note: "a  b" } });
    using(Tool, { syntax: chat }).refuses("shwo", "unknown-command «shwo»");
  });

  test("mistakes", () => {
    expect(using(Fill).says("Grey(1)")).toEqual(["unknown command `Grey`; did you mean `Gray`?"]);
    field(Fill).refuses("C(v:Gray)", "missing-field v.value «Gray»");
    field(Fill).refuses("C(v:None(1))", "unexpected-argument v «1»");
    field(Fill).refuses("C(v:Rgb(1, 2, 300))", "out-of-range v.value.2 «300»");
  });
});

describe("unions and recursion", () => {
  test("the first member that fits", () => {
    const size = field(s.union([s.u8(), s.enum(["auto"]), s.struct({ min: s.int(), max: s.int() })]));
    size.reads("C(v:auto)", { v: "auto" });
    size.reads("C(v(min:1, max:2))", { v: { min: 1, max: 2 } });
    size.refuses("C(v:300)", "out-of-range v «300»");
    size.refuses("C(v(min:1, max:x))", "invalid-value v.max «x»");
    expect(size.says("C(v:big)")).toEqual(["expected an integer, `auto` or named fields, found `big`"]);
  });

  test("a value that another member would take is refused", () => {
    expect(() => field(s.union([s.int(), s.string()])).prints({ v: "5" })).toThrow(
      "it would read back as another value",
    );
  });

  test("named members choose by name", () => {
    const either = using(s.union([s.struct({ a: s.int() }).named("ADD"), s.struct({ b: s.int() }).named("DROP")]));
    either.reads("DROP(b:1)", { b: 1 });
    either.refuses("DROP(a:1)", "unknown-field a «a»", "missing-field b «)»");
    expect(either.says("DORP(b:1)")).toEqual(["unknown command `DORP`; did you mean `DROP`?"]);
  });

  const Tree = s.struct({ leafName: s.string(), kids: s.list(s.lazy(() => Tree)).default([]) });

  test("lazy, under a key case too", () => {
    const value = { leafName: "a", kids: [{ leafName: "b", kids: [] }] };
    using(Tree).reads("T(leafName:a, kids:[{leafName:b}])", value);
    using(Tree.keyCase("snake_case"), { syntax: lines }).reads("leaf_name=a\nkids.0.leaf_name=b", value);
  });

  test("a list of itself ends", () => {
    const Nested = s.lazy(() => s.union([s.int(), s.list(Nested)]));
    field(Nested).reads("C(v:[1, [2]])", { v: [1, [2]] });
    field(Nested).refuses("C(v:[1, [x]])", "invalid-value v.1.0 «x»");
  });

  test("a deep union is read once at each level", () => {
    let reads = 0;
    const leaf = s.int().check(() => ++reads > 0, "counted");
    const Deep = s.lazy(() => s.union([s.struct({ k: Deep, a: s.int() }), s.struct({ k: Deep, b: s.int() }), leaf]));
    expect(decode(Deep, `C(${"b:1, k(".repeat(16)}b:1, k:1${")".repeat(16)})`).ok).toBe(true);
    expect(
      decode(Deep, `${Array.from({ length: 16 }, (_, n) => `${"k.".repeat(n)}b=1`).join(" ")} ${"k.".repeat(15)}k=1`, {
        syntax: logfmt,
      }).ok,
    ).toBe(true);
    expect(reads).toBeLessThan(10);
  });

  test("depth is limited in dotted keys, and in values", () => {
    const text = `${"kids.0.".repeat(500)}leafName=a`;
    expect(
      decode(Tree, text, { syntax: lines, limits: { maxDiagnostics: 1000 } }).diagnostics.map(({ code }) => code),
    ).toContain("limit");
    const loop = { leafName: "a", kids: [] };
    loop.kids.push(loop);
    expect(() => encode(Tree, loop)).toThrow("holds itself");
  });
});

describe("trees", () => {
  const Call = s.struct({ n: s.int(), as: s.tokens().optional() }).named("call");

  test("fromAst and toAst", () => {
    expect(command.print(toAst(Call, { n: 1 }))).toBe("call(n:1)");
    expect(fromAst(Call, attribute.parse("#[call(n = 2, as = f( a ))]").value, { syntax: attribute }).value).toEqual({
      n: 2,
      as: "f(a)",
    });
    expect(fromAst(s.list(s.int()), command.parse("C([1])").value.entries[0].value).value).toEqual([1]);
  });

  test("fromAst reports the tree's own errors", () => {
    const text = "call(n:1, other:[,])";
    expect(summary(text, fromAst(Call, command.parse(text).partial, { unknown: "ignore" }))).toEqual(["syntax «,»"]);
  });
});

describe("limits", () => {
  const numbers = s.struct({ v: s.list(s.int()) });
  const codes = (text, limits) => decode(numbers, text, { limits }).diagnostics.map(({ code }) => code);

  test("length, depth and the number of diagnostics", () => {
    expect(codes("C(v:[1, 2])", { maxLength: 5 })).toEqual(["limit"]);
    expect(codes("C(v:[[[1]]])", { maxDepth: 2 })).toEqual(["limit"]);
    expect(codes("C(v:[a, b, c, d])", { maxDiagnostics: 2 })).toEqual(["invalid-value", "invalid-value", "limit"]);
    expect(codes(`C(v:${"[".repeat(50_000)}`, { maxDepth: Number.POSITIVE_INFINITY })).toEqual(["limit"]);
  });

  test("a long list is no deep one", () => {
    expect(decode(numbers, encode(numbers, { v: Array(200_000).fill(1) })).value.v).toHaveLength(200_000);
  });
});
