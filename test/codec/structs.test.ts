import { argv, attribute, attributeArgs, chat, decode, lines, logfmt, loose, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { summary, using } from "./support.js";

const Deploy = s
  .struct({
    service: s.string().positional(),
    replicas: s.u8().default(1),
    tags: s.list(s.string()).default([]),
    force: s.flag(),
  })
  .named("DEPLOY");
const deploy = using(Deploy);

describe("fields", () => {
  test("defaults, flags and positions", () => {
    deploy.reads("DEPLOY(web)", { service: "web", replicas: 1, tags: [], force: false });
    deploy.reads("DEPLOY(force, web, replicas=2,)", { service: "web", replicas: 2, tags: [], force: true });
    deploy.reads('DEPLOY("force")', { service: "force", replicas: 1, tags: [], force: false });
    deploy.reads("DEPLOY(service:web, replicas(4))", { service: "web", replicas: 4, tags: [], force: false });
    expect(deploy.prints({ service: "a", replicas: 1, tags: ["x"], force: true })).toBe(
      'DEPLOY("a", replicas:1, tags:["x"], force:true)',
    );
  });

  test("every mistake at once, rendered", () => {
    expect(deploy.explains("DEPLOY(web, replcas:3, force:maybe,\n  tags:[a, [b]], force:no, extra)")).toMatchSnapshot();
  });

  test("what could be read comes with the errors", () => {
    expect(deploy.decode("DEPLOY(web, replicas:x, tags:[a, {}, c])").partial).toEqual({
      service: "web",
      tags: ["a", undefined, "c"],
      force: false,
    });
  });

  test("one mistake is one error", () => {
    const pair = using(s.struct({ width: s.int(), height: s.int(), box: s.struct({ depth: s.int() }) }));
    pair.refuses("C(widht:1, height:2, box(depth:1))", "unknown-field widht «widht»");
    pair.refuses("C(width:1 height:2, box(depth:1))", "syntax «»");
    pair.refuses('C(width:"1, height:2, box(depth:1))', 'syntax width «"»');
    pair.refuses("C(width:1, height:2, bx(depth:1))", "unknown-field bx «bx»");
    pair.refuses("C(width, height:2, box(depth:1))", "invalid-value width «width»");
    for (const sign of ["==", "=>", ":="])
      pair.refuses(`C(width${sign}1, height:2, box(depth:1))`, `unexpected-argument «width${sign}1»`);
    pair.refuses("C(width:1，height:2, box(depth:1))", "syntax width «，»");
    pair.refuses("C(width:1, height:2)", "missing-field box «)»");
    pair.refuses("C(width:1, height:2, box(depth:1)", "syntax «(»");
    pair.refuses("C width:1, height:2, box(depth:1)", "syntax «width»");
  });

  test("the command's name", () => {
    deploy.refuses("DEPLYO(web, replicas:x)", "unknown-command «DEPLYO»", "invalid-value replicas «x»");
    deploy.refuses("RESTART(now:1)", "unknown-command «RESTART»");
    expect(decode(Deploy.alias("D"), "D(web)").ok).toBe(true);
  });

  test("renames and aliases", () => {
    const renamed = using(s.struct({ kind: s.string().rename("type").alias("t") }), { syntax: attributeArgs });
    renamed.reads('r#type = "a"', { kind: "a" });
    renamed.reads('t = "a"', { kind: "a" });
    renamed.refuses("t = a, type = b", "duplicate-field kind «type»");
  });

  test("unknown and repeated keys, by option", () => {
    const One = s.struct({ a: s.int() });
    const text = "C(a:1, b:2, a:3)";
    expect(decode(One, text, { unknown: "ignore", duplicate: "first" })).toEqual({
      ok: true,
      value: { a: 1 },
      diagnostics: [],
    });
    const warned = decode(One, text, { unknown: "warn", duplicate: "last" });
    expect([warned.value, summary(text, warned)]).toEqual([{ a: 3 }, ["warning unknown-field b «b»"]]);
    using(s.struct({ alpha: s.int() }), { unknown: "warn" }).refuses(
      "C(alpah:1)",
      "warning unknown-field alpah «alpah»",
      "missing-field alpha «)»",
    );
  });

  test("`__proto__` and `constructor` are keys like any other", () => {
    const odd = s.struct({ ["__proto__"]: s.struct({ x: s.int() }), constructor: s.int().optional() });
    const { value } = decode(odd, "C(__proto__(x:1))");
    expect([Object.getPrototypeOf(value), Object.entries(value)]).toEqual([
      Object.prototype,
      [["__proto__", { x: 1 }]],
    ]);
    expect(using(odd).prints(value)).toBe("(__proto__(x:1))");
    using(s.struct({})).refuses("C(toString:1)", "unknown-field toString «toString»");
  });

  test("defaults are never shared", () => {
    const shared = { names: ["a"] };
    const schema = s.struct({ v: s.struct({ names: s.list(s.string()) }).default(shared) });
    decode(schema, "C").value.v.names.push("b");
    shared.names.push("c");
    expect(decode(schema, "C").value).toEqual({ v: { names: ["a"] } });
  });

  test.each([
    [() => s.struct({ a: s.int(), b: s.int().rename("a") }), "fields `a` and `b` both take the key `a`"],
    [() => s.struct({ a: s.int(), b: s.struct({ a: s.int() }).flatten() }), "both take the key `a`"],
    [() => s.struct({ "a.b": s.int(), a: s.struct({ b: s.int() }) }), "both take the key `a.b`"],
    [() => s.struct({ a: s.flag().short("x"), b: s.flag().short("x") }), "both take the option `-x`"],
    [() => s.struct({ aB: s.int(), a_b: s.int() }).keyCase("snake_case"), "both take the key `a_b`"],
    [() => s.struct({ a: s.string().rest(), b: s.int().positional() }), "must be the last"],
    [() => s.struct({ a: s.int }), "field `a` is not a schema"],
    [() => s.int().flatten(), "only a struct or a record"],
    [() => s.u8().default(300), "invalid default"],
    [() => s.int().min(2).max(1), "no value lies between"],
    [() => s.tuple([s.int().optional(), s.int()]), "only the last"],
  ])("a bad schema throws where it is defined: %#", (define, message) => expect(define).toThrow(message));
});

describe("positional fields", () => {
  test("a list leaves later fields their words", () => {
    const copy = using(s.struct({ from: s.list(s.string()).positional(), to: s.string().positional() }), {
      syntax: argv,
    });
    copy.reads("a b c", { from: ["a", "b"], to: "c" });
    copy.refuses("a", "missing-field to «»");
  });

  test("a list stops at the first word that is not its kind", () => {
    const roll = using(s.struct({ dice: s.list(s.u8()).positional(), why: s.string().rest().optional() }), {
      syntax: chat,
    });
    roll.reads('6 20 for  "luck" 7', { dice: [6, 20], why: 'for  "luck" 7' });
    roll.refuses("6 300 luck", "out-of-range dice.1 «300»");
  });

  test("an optional one is skipped by a word of another kind", () => {
    const ban = using(
      s.struct({ who: s.string().positional(), time: s.duration().positional().optional(), why: s.string().rest() }),
      { syntax: chat },
    );
    ban.reads("kim 2h too  loud", { who: "kim", time: 7_200_000, why: "too  loud" });
    ban.reads("kim too  loud", { who: "kim", why: "too  loud" });
    ban.reads("kim 2h note:  no", { who: "kim", time: 7_200_000, why: "note:  no" });
    ban.reads("who:kim too  loud", { who: "kim", why: "too  loud" });
  });

  test("where position would mislead, the key is written", () => {
    const two = using(s.struct({ a: s.int().positional().optional(), b: s.int().positional().optional() }));
    expect(two.prints({ b: 2 })).toBe("(b:2)");
  });
});

describe("attributes", () => {
  const Cache = s
    .struct({
      ttl: s.int().default(60),
      store: s.struct({ host: s.string(), port: s.u16().default(1) }),
      keys: s.list(s.tokens()).default([]),
    })
    .named("cache");
  const cache = using(Cache, { syntax: attribute });

  test("repeats merge deeply, and others are skipped", () => {
    cache.reads(
      '#[cache(store(host = "h"), keys = [A])] #[x(ttl = "no")] /// doc\n#[cache { store = { port = 2 }, keys(B<C, D>) }]',
      { ttl: 60, store: { host: "h", port: 2 }, keys: ["A", "B<C, D>"] },
    );
    cache.refuses(
      "#[cache(store(host = a))] #[cache(store(host = b), ttl = x)]",
      "duplicate-field store.host «host»",
      "invalid-value ttl «x»",
    );
  });

  test("an attribute may be absent as a whole", () => {
    using(Cache.optional(), { syntax: attribute }).reads("#[inline]", undefined);
    expect(cache.says("#[inline]")).toEqual(["missing attribute `cache`"]);
    cache.refuses("#[cache]", "missing-field store «»");
  });

  test("markers, single values and lists", () => {
    using(s.struct({}).named("marker"), { syntax: attribute }).reads("#[marker]", {});
    using(s.flag().named("inline"), { syntax: attribute }).reads("#[inline]", true);
    using(s.flag().named("inline"), { syntax: attribute }).reads("", false);
    using(s.string().named("path"), { syntax: attribute }).reads('#[path = "a.rs"]', "a.rs");
    using(s.list(s.tokens()).named("derive"), { syntax: attribute }).reads("#[derive(A, b::C)] #[derive(D)]", [
      "A",
      "b::C",
      "D",
    ]);
    using(s.tuple([s.int(), s.string()]).named("at"), { syntax: attribute }).reads('#[at(1, "x")]', [1, "x"]);
    using(s.list(s.struct({ n: s.int() }).named("case")), { syntax: attribute }).reads(
      "#[case(n = 1)] #[x] #[case(n = 2)]",
      [{ n: 1 }, { n: 2 }],
    );
  });

  test("with no name, the attributes are the fields", () => {
    using(s.struct({ inline: s.flag(), doc: s.list(s.string()) }), { syntax: attribute }).reads(
      "///a\n#[inline] #[cold] #[x = 1]\n///b",
      { inline: true, doc: ["a", "b"] },
    );
  });

  test("a schema's own messages", () => {
    const schema = s
      .struct({ id: s.int().messages({ missing: "needs an id", invalid: "ids are numbers" }) })
      .messages({ unknown: "only id, please" });
    const own = using(schema, { syntax: attributeArgs });
    expect(own.decode("zzz = 1").diagnostics.map(({ message }) => message)).toEqual(["only id, please", "needs an id"]);
    expect(own.says("id = x")).toEqual(["ids are numbers"]);
  });
});

describe("keys in flat syntaxes", () => {
  const Pool = s.struct({ minSize: s.int().default(0), maxSize: s.int() });

  test("nested structs have dotted keys", () => {
    const db = using(s.struct({ pool: Pool }), { syntax: lines });
    db.reads("pool.maxSize=4", { pool: { minSize: 0, maxSize: 4 } });
    expect(db.says("")).toEqual(["missing field `pool.maxSize`; expected an integer"]);
    expect(db.says("pool.maxSze=4")).toEqual(["unknown field `pool.maxSze`; did you mean `pool.maxSize`?"]);
    expect(db.says("pol.maxSize=4")).toEqual(["unknown field `pol.maxSize`; did you mean `pool.maxSize`?"]);
  });

  test("flattening, with a case convention", () => {
    const env = using(
      s
        .struct({ logLevel: s.string(), pool: Pool.flatten({ prefix: "DB_" }), own: s.int().rename("x").optional() })
        .keyCase("SCREAMING_SNAKE_CASE"),
      { syntax: lines },
    );
    env.reads("DB_MAX_SIZE=2\nLOG_LEVEL=a\nx=1", { logLevel: "a", pool: { minSize: 0, maxSize: 2 }, own: 1 });
    env.refuses("LOG_LEVEL=a\nDB_MAX_SIZ=2", "unknown-field DB_MAX_SIZ «DB_MAX_SIZ»");
    env.refuses("LOG_LEVEL=a\nDB_MAX_SIZE=x", "invalid-value pool.maxSize «x»");
  });

  test.each([
    ["camelCase", "parseHttpUrl"],
    ["PascalCase", "ParseHttpUrl"],
    ["snake_case", "parse_http_url"],
    ["kebab-case", "parse-http-url"],
  ])("%s", (keyCase, key) => {
    using(s.struct({ parseHTTPUrl: s.flag() }).keyCase(keyCase), { syntax: attributeArgs }).reads(key, {
      parseHTTPUrl: true,
    });
  });

  test("a flattened record takes the other keys", () => {
    using(s.struct({ level: s.string(), rest: s.record(s.string()).flatten() }), { syntax: logfmt }).reads(
      "a.b=1 level=x c=2",
      { level: "x", rest: { "a.b": "1", c: "2" } },
    );
  });

  test("an optional flattened struct is absent without its keys", () => {
    using(s.struct({ pool: Pool.flatten().optional() }), { syntax: logfmt }).reads("", {});
  });
});

describe("modifiers", () => {
  const field = (schema) => using(s.struct({ v: schema }));

  test("min, max and check", () => {
    expect(field(s.int().min(1)).says("C(v:0)")).toEqual(["must be at least 1"]);
    expect(field(s.string().max(1)).says("C(v:ab)")).toEqual(["must be at most 1 character"]);
    field(s.string().max(1)).reads("C(v:😀)", { v: "😀" });
    field(s.list(s.int()).min(2)).refuses("C(v:[1])", "out-of-range v «[1]»");
    field(s.date().min(new Date("2025-01-01"))).refuses("C(v:2024-12-31)", "out-of-range v «2024-12-31»");
    expect(field(s.int().check((n) => n % 2 === 0, "must be even")).says("C(v:1)")).toEqual(["must be even"]);
    expect(() => field(s.int().min(1)).prints({ v: 0 })).toThrow("cannot encode `v`: must be at least 1");
  });

  test("via converts defaults too, and its exceptions are diagnostics", () => {
    const json = field(s.string().default("[]").via({ decode: JSON.parse, encode: JSON.stringify }));
    json.reads('C(v:"[1]")', { v: [1] });
    json.reads("C", { v: [] });
    json.refuses("C(v:nope)", "invalid-value v «nope»");
  });

  test("a fallback replaces a bad value, but not broken syntax", () => {
    const safe = field(s.int().fallback(7).min(5));
    safe.reads("C", { v: 7 });
    const result = safe.decode("C(v:1)");
    expect([result.value, summary("C(v:1)", result)]).toEqual([{ v: 7 }, ["warning out-of-range v «1»"]]);
    safe.refuses("C(v:)", "syntax v «)»");
  });

  test("spans", () => field(s.int().spanned()).reads("(v:42)", { v: { value: 42, start: 3, end: 5 } }));

  test("a flag can default to true, or be left open", () => {
    field(s.flag().default(true)).reads("C(v:off)", { v: false });
    field(s.flag().optional()).reads("C", {});
    field(s.flag().optional()).reads("C(v:no)", { v: false });
  });

  test("schemas are immutable", () => {
    const base = s.int();
    base.min(5).optional().rename("other");
    field(base).reads("C(v:1)", { v: 1 });
  });
});

describe("rules between fields", () => {
  const Range = s
    .struct({
      from: s.int().default(0),
      to: s.int().optional(),
      all: s.flag(),
      step: s.int().optional(),
      n: s.int().default(0),
    })
    .conflicts("all", "from")
    .requires("step", "to")
    .oneOf("all", "to")
    .rule(["from", "to"], ({ from, to = from }) => from <= to, "`to` is before `from`");
  const range = using(Range);

  test("are kept by valid text, and by what encode prints", () => {
    range.reads("C(all)", { from: 0, all: true, n: 0 });
    range.reads("C(all:false, from:1, to:2, step:1)", { from: 1, to: 2, step: 1, all: false, n: 0 });
    expect(() => range.prints({ from: 1, all: true, n: 0 })).toThrow(
      "cannot encode `all`: `all` cannot be used with `from`",
    );
  });

  test("run whatever else failed", () => {
    range.refuses("C(n:x, from:2, to:1)", "invalid-value n «x»", "rule to «to:1»");
    expect(range.explains("C(from:1, all, step:2)")).toMatchSnapshot();
    expect(range.says("C()")).toEqual(["one of `all` or `to` is required"]);
  });

  test("do not run on a field that is broken or misspelt", () => {
    range.refuses("C(from:2, to:x, step:1)", "invalid-value to «x»");
    range.refuses("C(too:2, step:1)", "unknown-field too «too»");
  });
});

test("a rest field is an ordinary key where values need keys", () => {
  using(s.struct({ days: s.int(), why: s.string().rest() }), { syntax: loose }).reads("days:1, why:a, b", {
    days: 1,
    why: "a, b",
  });
});

test("a word that only looks like a key is a value where one is lacking", () => {
  const pull = using(s.struct({ image: s.string().positional(), tries: s.int().default(1) }), { syntax: chat });
  pull.reads("nginx:latest tries:2", { image: "nginx:latest", tries: 2 });
  pull.refuses("nginx:latest redis", "unknown-field nginx «nginx»");
  pull.refuses("treis:2", "unknown-field treis «treis»", "missing-field image «»");
});

test("an unknown option may have taken a positional value, which is then not missing", () => {
  const start = using(s.struct({ service: s.string().positional() }), { syntax: argv });
  start.refuses("--verbose web", "unknown-field verbose «--verbose»");
  start.refuses("--verbose=web", "unknown-field verbose «--verbose»", "missing-field service «»");
});
