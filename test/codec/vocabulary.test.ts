import {
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  encode,
  fromAst,
  fromPairs,
  lines,
  logfmt,
  loose,
  python,
  s,
  toAst,
} from "argotkit";
import { describe, expect, test } from "vitest";
import { using } from "./support.js";

const SYNTAXES = [command, attributeArgs, argv, chat, lines, logfmt, python];
const options = (fields) => using(s.struct(fields), { syntax: argv });
const rust = (fields) => using(s.struct(fields), { syntax: attributeArgs });

function survives(fields, values) {
  for (const syntax of SYNTAXES) {
    const schema = s.struct(fields);
    for (const value of values)
      expect(decode(schema, encode(schema, value, { syntax }), { syntax }).value).toEqual(value);
  }
}

describe("alone", () => {
  const path = s.string().alone(true).optional();
  const color = s.enum(["always", "never"]).alone("always").default("never");

  test("a key with a value or without", () => {
    rust({ default: path }).reads("default", { default: true });
    rust({ default: path }).reads('default = "true"', { default: "true" });
    expect(rust({ default: path, with: path }).prints({ default: true, with: "f" })).toBe('default, with = "f"');
    using(s.struct({ color })).reads("C(color)", { color: "always" });
    using(s.struct({ color }), { syntax: logfmt }).reads("color", { color: "always" });
    using(path.named("skip"), { syntax: attribute }).reads("#[skip]", true);
  });

  test("an option takes only a value that is attached", () => {
    const ls = options({ color, dir: s.string().positional().default(".") });
    ls.reads("--color never", { color: "always", dir: "never" });
    ls.reads("--color=never", { color: "never", dir: "." });
  });

  test("the text `true` is a value like any other, unless the lone key means true", () => {
    options({ name: s.string().alone("me") }).reads("--name=true", { name: "true" });
    expect(fromPairs(s.struct({ path }), { path: "true" }).value).toEqual({ path: true });
  });

  test("in every syntax, and in a tree", () => {
    survives({ path, color }, [
      { path: true, color: "always" },
      { path: "true", color: "never" },
    ]);
    const Job = s.struct({ name: s.string().alone(7) });
    expect(fromAst(Job, toAst(Job, { name: 7 })).value).toEqual({ name: 7 });
  });

  test("a list's lone key is no item", () => {
    const tags = options({ tags: s.list(s.string()).alone(["all"]) });
    tags.reads("--tags --tags", { tags: ["all"] });
    tags.reads("--tags --tags=a", { tags: ["a"] });
  });

  test("a converted or spanned value", () => {
    expect(decode(s.struct({ k: color.spanned() }), "C(k)").value.k).toEqual({ value: "always", start: 2, end: 3 });
  });
});

describe("count", () => {
  const verbose = s.count().short("v");

  test.each([
    ["", 0],
    ["-v", 1],
    ["-vv --verbose", 3],
    ["--verbose=12 -v", 13],
    ["-vv --no-verbose -v", 1],
  ])("%j", (text, n) => options({ verbose }).reads(text, { verbose: n }));

  test("in other syntaxes", () => {
    rust({ verbose }).reads("verbose, verbose", { verbose: 2 });
    survives({ verbose }, [{ verbose: 0 }, { verbose: 2 }, { verbose: 40 }]);
    expect([0, 2].map((n) => options({ verbose }).prints({ verbose: n }))).toEqual(["", "--verbose --verbose"]);
  });

  test("its bound is on the sum", () =>
    expect(options({ verbose: verbose.max(2) }).says("-vvv")[0]).toContain("must be at most 2"));
});

describe("nullable", () => {
  const k = s.string().nullable();

  test("null is a word, and in quotes it is text", () => {
    using(s.struct({ k })).reads("C(k:null)", { k: null });
    using(s.struct({ k })).reads('C(k:"null")', { k: "null" });
    using(s.struct({ k: s.string() })).reads("C(k:null)", { k: "null" });
  });

  test("of any kind, in every syntax", () => {
    const fields = { k, n: s.int().min(1).nullable(), at: s.struct({ x: s.int() }).nullable(), all: s.list(k) };
    survives(fields, [
      { k: null, n: null, at: null, all: [null, "null"] },
      { k: "null", n: 1, at: { x: 2 }, all: ["a"] },
    ]);
  });

  test("a conversion after it sees the null", () => {
    const text = k.via({ decode: (value) => value ?? "-", encode: (value) => (value === "-" ? null : value) });
    using(s.struct({ text })).reads("C(text:null)", { text: "-" });
  });
});

describe("quoted", () => {
  const fields = { style: s.enum(["snake_case"]).quoted(), n: s.u8().quoted().optional() };

  test("only a string literal is read, and one is printed", () => {
    expect(rust(fields).prints({ style: "snake_case", n: 1 })).toBe('style = "snake_case", n = "1"');
    const text = "style = snake_case, n = 1";
    rust(fields).refuses(text, "invalid-value style «snake_case»", "invalid-value n «1»");
    expect(applyFixes(text, rust(fields).decode(text).diagnostics)).toBe('style = "snake_case", n = "1"');
    survives(fields, [{ style: "snake_case", n: 1 }]);
  });

  test("arguments, pairs and `loose` have no quotes to ask for", () => {
    using(s.struct(fields), { syntax: loose }).reads("style:snake_case", { style: "snake_case" });
    expect(options(fields).decode(["--style", "snake_case"]).ok).toBe(true);
    expect(fromPairs(s.struct(fields), { style: "snake_case" }).ok).toBe(true);
  });
});

describe("letter case", () => {
  const level = s.enum(["info", "warn"]);

  test("ignoreCase", () => {
    using(s.struct({ level: level.ignoreCase() })).reads("C(level:INFO)", { level: "info" });
    using(s.struct({ level })).refuses("C(level:INFO)", "invalid-value level «INFO»");
    expect(decode(s.struct({ level: level.spanned().ignoreCase() }), "C(level:Warn)").value.level.value).toBe("warn");
  });

  test("in a chat it holds unasked, where the word would else be an error", () => {
    using(s.struct({ level }), { syntax: chat }).reads("level:Info", { level: "info" });
    using(s.struct({ level: s.union([level, s.int()]) }), { syntax: chat }).reads("level:Info", { level: "info" });
    using(s.struct({ level: s.union([level, s.string()]) }), { syntax: chat }).reads("level:Info", { level: "Info" });
  });
});

test.each([
  [s.duration(), "250us"],
  [s.duration(), "0.5ms"],
  [s.date(), "2025-04-03T10:30:00.0001Z"],
  [s.float(), "1e1_0"],
])("text that was printed for a later member of a union stays text: %#", (first, text) => {
  using(s.struct({ k: s.union([first, s.string()]) })).reads(`C(k:"${text}")`, { k: text });
  expect(decode(s.struct({ k: s.union([first, s.enum(["never"])]) }), `C(k:"${text}")`).ok).toBe(true);
});

describe("size", () => {
  const field = using(s.struct({ k: s.size() }), { syntax: lines });

  test.each([
    ["0", 0],
    ["4_096", 4096],
    ["512kB", 512_000],
    ["10mb", 1e7],
    ["1.5 GiB", 1.5 * 2 ** 30],
    ["64Mi", 2 ** 26],
    ["1.1KiB", 1126],
    ["789bytes", 789],
  ])("%s", (text, k) => field.reads(`k=${text}`, { k }));

  test.each([
    ["512m", "`512MB` for 1000s, or `512MiB` for 1024s"],
    ["8Mb", "bits"],
    ["0.5B", "rounding"],
    ["9999PB", "rounding"],
    ["-1", "expected a size"],
    ["1,5GB", "comma"],
  ])("%s is refused", (text, reason) => expect(field.says(`k=${text}`)).toEqual([expect.stringContaining(reason)]));

  test("in a chat its unit may be a word of its own", () => {
    const upload = using(s.struct({ most: s.size().positional(), note: s.string().rest() }), { syntax: chat });
    upload.reads("5 MB of photos", { most: 5e6, note: "of photos" });
  });

  test("it prints in the shortest way that is exact", () => {
    expect([1000, 1024, 3 * 2 ** 30, 1025].map((k) => field.prints({ k }).trim())).toEqual([
      "k=1kB",
      "k=1KiB",
      "k=3GiB",
      "k=1025",
    ]);
    expect(decode(s.struct({ k: s.size().max(2048) }), "C(k:1MB)").diagnostics[0].message).toBe("must be at most 2KiB");
  });
});

describe("variants", () => {
  const Mode = s.variants({ fast: null, cap: s.u8(), slow: s.struct({ n: s.u8(), soft: s.flag() }) });
  const [fast, cap, slow] = [{ tag: "fast" }, { tag: "cap", value: 3 }, { tag: "slow", value: { n: 1, soft: true } }];

  test("a list mixes words, pairs and calls, in order", () => {
    rust({ modes: s.list(Mode) }).reads("modes(cap = 3, fast, slow(n = 1, soft), cap = 3)", {
      modes: [cap, fast, slow, cap],
    });
    rust({ modes: s.list(Mode) }).refuses("modes(fast, cpa = 3)", "invalid-value modes.1 «cpa»");
  });

  test("a condition is printed as Rust writes it", () => {
    const Cfg = s.variants({ unix: null, feature: s.string(), all: s.list(s.lazy(() => Cfg)), not: s.lazy(() => Cfg) });
    const cfg = using(Cfg.named("cfg"), { syntax: attribute });
    for (const text of ['#[cfg(feature = "a")]', '#[cfg(all(unix, feature = "a", not(feature = "b"), all()))]']) {
      expect(cfg.prints(cfg.decode(text).value)).toBe(text);
    }
  });

  test("flattened, their tags are keys of the struct", () => {
    const fields = { id: s.u8(), mode: Mode.flatten() };
    rust(fields).reads("fast, id = 1", { id: 1, mode: fast });
    expect([fast, cap, slow].map((mode) => rust(fields).prints({ id: 1, mode }))).toEqual([
      "id = 1, fast",
      "id = 1, cap = 3",
      "id = 1, slow(n = 1, soft)",
    ]);
    options(fields).reads("--slow.n 1 --id 1 --slow.soft", { id: 1, mode: slow });
    options(fields).reads("--fast --id 1", { id: 1, mode: fast });
    survives(
      fields,
      [fast, cap, slow].map((mode) => ({ id: 1, mode })),
    );
  });

  test("flattened, exactly one is given", () => {
    const job = rust({ mode: Mode.flatten() });
    job.refuses("fast, cap = 3", "rule mode «cap = 3»");
    job.refuses("fats", "unknown-field fats «fats»");
    expect(job.says("")).toEqual([expect.stringContaining("one of `fast`, `cap` or `slow` is required")]);
    job.refuses("fast = false", "missing-field mode «»");
    rust({ mode: Mode.flatten().optional() }).reads("", {});
    expect(() => s.struct({ fast: s.flag(), mode: Mode.flatten() })).toThrow("both take the key `fast`");
  });

  test("a flattened list of them keeps the order of the text", () => {
    const fields = { id: s.u8().optional(), steps: s.list(Mode).flatten() };
    rust(fields).reads("cap = 3, id = 1, fast, slow(n = 1, soft), fast", { id: 1, steps: [cap, fast, slow, fast] });
    options(fields).reads("--fast --slow.n 1 --slow.soft --cap 3", { steps: [fast, slow, cap] });
    survives(fields, [{ steps: [] }, { steps: [slow, slow, fast, cap] }]);
  });
});

test("a repeated list is printed as a key for each item", () => {
  const serde = rust({
    alias: s.list(s.string()).repeated().default([]),
    step: s
      .list(s.struct({ n: s.u8() }))
      .repeated()
      .default([]),
  });
  const value = { alias: ["a", "b"], step: [{ n: 1 }, { n: 2 }] };
  expect(serde.prints(value)).toBe('alias = "a", alias = "b", step(n = 1), step(n = 2)');
  expect(serde.prints({ alias: [], step: [] })).toBe("");
});

describe("source text that has lost its comma", () => {
  const limit = rust({ max: s.tokens(), hidden: s.flag(), name: s.string().default("") });

  test.each(["max = LIMIT hidden = true", "max = LIMIT hidden", "max = Vec<u8> hidden", 'max = a + 1 name = "x"'])(
    "%s",
    (text) => {
      const { ok, diagnostics } = limit.decode(text);
      expect([ok, diagnostics.length]).toEqual([false, 1]);
      expect(limit.decode(applyFixes(text, diagnostics)).diagnostics).toEqual([]);
    },
  );

  test("among variants", () => {
    const Call = s.variants({ max: s.tokens(), hidden: null });
    expect(rust({ calls: s.list(Call).flatten() }).decode("max = LIMIT hidden").ok).toBe(false);
    expect(rust({ calls: s.list(Call) }).decode("calls(max = A max = B)").diagnostics).toMatchObject([
      { severity: "warning" },
    ]);
  });

  test("before a name that is no key, it is a warning", () =>
    expect(limit.decode("max = LIMIT hiden = true").diagnostics).toMatchObject([{ severity: "warning" }]));

  test.each([
    "a > hidden",
    "&'a hidden",
    "dyn name(u8)",
    "x as hidden",
    "Map<K, name = V>",
    '|x| f("a hidden = 1")',
    "if a { b hidden } else { c }",
  ])("%s has lost none", (max) => limit.reads(`max = ${max}`, { max, hidden: false, name: "" }));
});

test("a key of a union's struct, with no value, is not the text of another member", () => {
  const rename = rust({ rename: s.union([s.struct({ serialize: s.string().optional() }), s.string()]) });
  rename.refuses("rename(serialize)", "invalid-value rename.serialize «serialize»");
  rename.reads('rename("serialize")', { rename: "serialize" });
});

describe("options", () => {
  test("a flag may be repeated, and the later of it and its negation wins", () => {
    const tool = options({ color: s.flag().short("c") });
    tool.reads("-c -c", { color: true });
    tool.reads("--color --no-color", { color: false });
    tool.reads("--no-color -c", { color: true });
    options({ color: s.flag().duplicate("error") }).refuses("--color --color", "duplicate-field color «--color»");
  });

  test("a field's own policy for repeats comes before the option", () => {
    const Tool = s.struct({ a: s.int().duplicate("last"), b: s.int() });
    expect(decode(Tool, "--a 1 --a 2 --b 1 --b 2", { syntax: argv, duplicate: "first" }).value).toEqual({ a: 2, b: 1 });
  });

  test("a deprecated field is read with a warning, and its default is not printed", () => {
    const tool = options({ jobs: s.u8().default(1).deprecated("use `--workers`") });
    expect(tool.decode("--jobs 2")).toMatchObject({ ok: true, value: { jobs: 2 } });
    expect(tool.says("--jobs 2")).toEqual(["`--jobs` is deprecated; use `--workers`"]);
    expect(tool.prints({ jobs: 1 })).toBe("");
  });

  test("an empty value does not become the default in silence", () => {
    const tool = options({ keep: s.u8().default(0), ids: s.list(s.u8()).optional(), note: s.string().optional() });
    expect(tool.decode(["--keep", "", "--ids", "1", "--ids", "", "--note", ""]).diagnostics).toMatchObject([
      { severity: "warning", path: ["keep"] },
      { severity: "warning", path: ["ids"] },
    ]);
    using(s.struct({ keep: s.u8().default(0) }), { syntax: lines }).reads("keep=", { keep: 0 });
  });

  test("errors speak of options and arguments", () => {
    const { diagnostics } = options({ image: s.string().positional(), port: s.u16() }).decode("--zzz=1");
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "unknown option `--zzz`",
      "missing argument `image`",
      "missing option `--port`",
    ]);
  });
});

const words = s.list(s.string());
test.each([
  [() => words.quoted(), "quoted() is for a scalar"],
  [() => s.string().ignoreCase(), "is for an enum"],
  [() => s.enum(["a", "A"]).ignoreCase(), "share a spelling"],
  [() => s.int().repeated(), "is for a list or a record"],
  [() => s.int().variadic(), "is for a list or a record"],
  [() => s.string().passThrough(), "is for a list"],
  [() => s.string().afterDashes(), "is for a list"],
  [() => words.flatten(), "can be flattened"],
  [() => s.struct({ a: words.passThrough(), b: s.int().positional() }), "must be the last"],
  [() => s.struct({ a: words.positional(), b: words.passThrough() }), "every word that is left"],
  [() => s.struct({ a: words.afterDashes(), b: words.afterDashes() }), "the words after `--`"],
  [() => s.struct({ a: words.duplicate("last") }), "gathers its repeats"],
  [() => s.struct({ a: s.int().alone(1).positional() }), "no key to stand alone"],
  [() => s.struct({ a: s.struct({}).nullable().flatten() }), "no value of its own"],
  [() => s.list("text"), "is not a schema"],
])("a bad definition throws: %#", (define, message) => expect(define).toThrow(message));

test("quoted source text is the content of its string, as in serde's `with`", () => {
  const With = s.struct({ with: s.tokens().quoted() });
  const options = { syntax: attributeArgs };
  expect(decode(With, 'with = "a::b<C, D>"', options)).toMatchObject({ value: { with: "a::b<C, D>" } });
  expect(decode(With, "with = a::b", options).diagnostics).toMatchObject([{ fix: [{ text: '"a::b"' }] }]);
  expect(encode(With, { with: "a::b" }, options)).toBe('with = "a::b"');
});
