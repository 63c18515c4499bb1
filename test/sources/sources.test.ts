// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to variables are the subject
import { applyFixes, argv, attribute, command, formatDiagnostics, fromSources, lines, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const Config = s.struct({
  port: s.u16(),
  name: s.string().default("app"),
  verbose: s.flag(),
  db: s.struct({ host: s.string(), poolSize: s.u8().default(4) }),
});
const flags = (...input) => ({ name: "flags", input, syntax: argv });
const environment = (input, env = true) => ({ name: "environment", input, env });
const file = (input, more) => ({ name: ".env", input, syntax: lines, env: true, expand: true, ...more });

/** Each diagnostic as `source code path «its text or key»`. */
function summary(schema, sources, options) {
  return fromSources(schema, sources, options).diagnostics.map(({ source, severity, code, path, start, end, key }) => {
    const { input } = sources.find(({ name }) => name === source);
    const text = Array.isArray(input) ? input.join(" ") : typeof input === "string" ? input : "";
    const parts = [
      source,
      severity === "warning" && severity,
      code,
      path.join("."),
      `«${key ?? text.slice(start, end)}»`,
    ];
    return parts.filter(Boolean).join(" ");
  });
}

function read(schema, ...sources) {
  expect(summary(schema, sources)).toEqual([]);
  return fromSources(schema, sources).value;
}

describe("merging", () => {
  test("each field comes from the first source that gives it", () => {
    const sources = [
      flags("--port", "1"),
      environment({ PORT: "2", NAME: "", DB_HOST: "db", PATH: "/bin" }),
      file("DB_HOST=local\nDB_POOL_SIZE=9\nVERBOSE=yes"),
    ];
    expect(read(Config, ...sources)).toEqual({ port: 1, name: "app", verbose: true, db: { host: "db", poolSize: 9 } });
  });

  test("a flag that is switched off is given", () => {
    const Loud = s.struct({ verbose: s.flag() });
    expect(read(Loud, flags("--no-verbose"), environment({ VERBOSE: "1" }))).toEqual({ verbose: false });
  });

  test("a bad value counts only where it is not overridden, and never lets a weaker source in", () => {
    expect(summary(Config, [flags("--port", "1"), file("PORT=x\nDB_HOST=a")])).toEqual([]);
    expect(summary(Config, [flags("--port", "x"), file("PORT=1\nDB_HOST=a")])).toEqual([
      "flags invalid-value port «x»",
    ]);
  });

  test("lists are not joined, and positional fields, brackets and plain pairs all serve", () => {
    const limit = s.struct({ cpu: s.u8(), disk: s.u8() });
    const Job = s.struct({ file: s.string().positional(), tags: s.list(s.string()), limit }).named("job");
    const sources = [
      flags("a.txt", "--tags", "x"),
      { name: "attribute", input: '#[job(tags = ["y"], limit(cpu = 2))]', syntax: attribute },
      { name: "pairs", input: new URLSearchParams("limit.disk=3&limit.cpu=9") },
      { name: "absent", input: undefined, syntax: command },
    ];
    expect(read(Job, ...sources)).toEqual({ file: "a.txt", tags: ["x"], limit: { cpu: 2, disk: 3 } });
  });

  test("rules, checks and conversions see the whole, once", () => {
    let calls = 0;
    const counted = s.u8().check(() => ++calls > 0, "never shown");
    const Range = s
      .struct({ low: counted, high: s.u8() })
      .rule(["low", "high"], ({ low, high }) => low <= high, "low is above high");
    const Width = Range.via({ decode: ({ low, high }) => high - low, encode: (high) => ({ low: 0, high }) });
    expect(fromSources(Width, [flags("--low", "1"), file("HIGH=5")]).value).toBe(4);
    expect(calls).toBe(1);
    expect(summary(Range, [flags("--low", "9"), file("HIGH=5")])).toEqual([".env rule high «HIGH=5»"]);
    const Either = s.struct({ a: s.flag(), b: s.flag() }).oneOf("a", "b");
    expect(read(Either, flags(), file("B=1"))).toEqual({ a: false, b: true });
    expect(fromSources(Either, [flags("--a", "--b")]).diagnostics[0].message).toBe("`--b` cannot be used with `--a`");
  });

  test("an optional struct is absent, or else whole", () => {
    const Mail = s.struct({ smtp: s.struct({ host: s.string(), user: s.string() }).optional() });
    expect(read(Mail, file("SMTP_HOST="))).toEqual({});
    expect(summary(Mail, [file("SMTP_HOST=a")])).toEqual([".env missing-field smtp.user «»"]);
  });

  test("a misspelt option is not also missing", () => {
    expect(summary(Config, [flags("--prot", "1"), file("DB_HOST=a")])).toEqual(["flags unknown-field prot «--prot»"]);
  });

  test("a record at the root takes each key from its own source", () => {
    const all = read(s.record(s.string()), environment({ A: "1" }), file("A=2\nB=${A}"));
    expect(all).toEqual({ A: "1", B: "1" });
  });

  test("a source that cannot be read as it is described throws", () => {
    expect(() => fromSources(Config, [{ name: "a", input: "PORT=1" }])).toThrow("needs a syntax");
    expect(() => fromSources(s.standard(z.object({})), [file("")])).toThrow("only a struct or a record");
    expect(() => fromSources(Config, [file(""), file("")])).toThrow("two sources");
  });

  test("the limit on diagnostics and `strict` cover all the sources", () => {
    const sources = [flags("--port", "x"), file("DB_POOL_SIZE=x\nVERBOSE=x")];
    const { diagnostics } = fromSources(Config, sources, { limits: { maxDiagnostics: 2 } });
    expect(diagnostics.map(({ source, code }) => `${source} ${code}`)).toEqual([
      "flags invalid-value",
      ".env invalid-value",
      ".env limit",
    ]);
    expect(fromSources(Config, [file("PORT=1\nDB_HOST=a\nNAMME=b")], { strict: true }).ok).toBe(false);
  });
});

describe("variables", () => {
  test("a prefix, `env`, renamed and flattened keys, and keys that are variables already", () => {
    const Named = s.struct({
      url: s.string().env("DATABASE_URL"),
      dry: s.flag().rename("dry-run"),
      page: s.struct({ size: s.u8() }).flatten({ prefix: "page_" }),
      I18N: s.string(),
      labels: s.record(s.string()),
    });
    const variables = {
      DATABASE_URL: "u",
      APP_DRY_RUN: "1",
      APP_PAGE_SIZE: "2",
      APP_I18N: "fr",
      I18N: "de",
      APP_LABELS_team: "a",
    };
    expect(read(Named, environment(variables, "APP_"))).toEqual({
      url: "u",
      dry: true,
      page: { size: 2 },
      I18N: "fr",
      labels: { team: "a" },
    });
  });

  test("two fields with one variable throw", () => {
    const Clash = s.struct({ dbHost: s.string(), db: s.struct({ host: s.string() }) });
    expect(() => fromSources(Clash, [environment({})])).toThrow("both take the key `DB_HOST`");
  });

  test("a near miss is a warning with a fix, and other programs' variables are none", () => {
    const text = "PORT=1\nDB_HOST=a\nDB_POOL_SZIE=2";
    expect(summary(Config, [file(text)])).toEqual([".env warning unknown-field DB_POOL_SZIE «DB_POOL_SZIE»"]);
    expect(applyFixes(text, fromSources(Config, [file(text)]).diagnostics)).toContain("DB_POOL_SIZE=2");
    const Paths = s.struct({ paths: s.string().optional(), dbHost: s.string().optional() });
    expect(read(Paths, environment({ PATH: "/bin", DB_PORT: "1", DB_HOST2: "b" }))).toEqual({});
  });

  test("the last assignment counts, with a warning if it differs", () => {
    const Port = s.struct({ port: s.u16() });
    expect(read(Port, file("PORT=1\nPORT=1"))).toEqual({ port: 1 });
    expect(fromSources(Port, [file("PORT=1\nPORT=2")]).value).toEqual({ port: 2 });
    expect(summary(Port, [file("PORT=1\nPORT=2")])).toEqual([".env warning duplicate-field port «PORT»"]);
    expect(fromSources(Port, [file("PORT=1\nPORT=2")], { duplicate: "error" }).ok).toBe(false);
  });
});

describe("expansion", () => {
  const Text = s.struct({ text: s.string().optional(), port: s.u16().optional() });

  test.each([
    ["TEXT=${A}/${A}", "1/1"],
    ['TEXT="${B} x"\nB=${A}${A}', "11 x"],
    ["TEXT='${A}'", "${A}"],
    ['TEXT="\\${A} ${A}"', "${A} 1"],
    ["TEXT=\\${A}", "${A}"],
    ["TEXT=${NO:-${A}}}", "1}"],
    ["TEXT=${EMPTY:-a}${EMPTY-b}${NO-c}${A:+d}${NO:+e}", "acd"],
    ["TEXT=${TEXT:-first}", "first"],
    ["TEXT=a\nTEXT=${TEXT}", "a"],
    ["TEXT=${LITERAL}", "${A}"],
    ["TEXT=:${PORT}\nPORT=1", ":8080"],
    ["TEXT=pa$$word$(id)${{ a }}", "pa$$word$(id)${{ a }}"],
    ["TEXT=${EMPTY}", undefined],
    ["OTHER=${NO}", undefined],
  ])("%s", (text, expected) => {
    const sources = [flags("--port", "8080"), environment({ A: "1", EMPTY: "", LITERAL: "${A}" }), file(text)];
    expect(read(Text, ...sources).text).toBe(expected);
  });

  test.each([
    ['TEXT="a\\n${NO}"', ".env invalid-value text «${NO}»"],
    ["TEXT=${B}\nPORT=${B}\nB=${NO}", ".env invalid-value port «${NO}»"],
    ["TEXT=${B}\nB=${TEXT}", ".env invalid-value text «${TEXT}»"],
    ["TEXT=${B:-a", ".env invalid-value text «${B:-»"],
    ["TEXT=$B\nB=1", ".env warning invalid-value «$B»"],
  ])("%s is a mistake", (text, expected) => {
    expect(summary(Text, [file(text)])).toEqual([expected]);
  });

  test("nothing is filled in unasked", () => {
    expect(fromSources(Text, [file("A=1\nTEXT=${A}", { expand: false })]).value).toEqual({ text: "${A}" });
  });

  test("it obeys the limits", () => {
    const doubling = Array.from({ length: 60 }, (_, at) => `V${at + 1}=\${V${at}}\${V${at}}`);
    const chain = Array.from({ length: 5000 }, (_, at) => `V${at + 1}=\${V${at}}`);
    function codes(rows, last, limits) {
      const text = ["V0=ab", ...rows, `TEXT=\${V${last}}`].join("\n");
      return fromSources(Text, [file(text)], { limits }).diagnostics.map(({ code }) => code);
    }
    expect(codes(doubling, 60)).toEqual(["limit"]);
    expect(codes(doubling, 12, { maxLength: 2000 })).toEqual(["limit"]);
    expect(codes(doubling, 12)).toEqual([]);
    expect(codes(chain, 5000)).toEqual(["limit"]);
  });
});

test("one call renders each diagnostic under its source's name", () => {
  const sources = [
    flags("--port", "http"),
    environment({ DB_POOL_SIZE: "999" }),
    file("# local\nVERBOSE=maybe\nTOKEN=abc"),
  ];
  expect(formatDiagnostics(sources, fromSources(Config, sources).diagnostics)).toMatchSnapshot();
});

test("a variable's list, tuple or record splits at commas, and mistakes point inside it", () => {
  const Lists = s.struct({
    ports: s.list(s.u16()),
    size: s.tuple([s.u8(), s.u8()]).optional(),
    labels: s.record(s.string()).optional(),
    paths: s.list(s.string()).split(":").default([]),
  });
  const text = "PORTS=80, ${TLS}\nTLS=443\nSIZE=1,2\nLABELS=a=1,b=2\nPATHS=a,b:c";
  expect(read(Lists, file(text))).toEqual({
    ports: [80, 443],
    size: [1, 2],
    labels: { a: "1", b: "2" },
    paths: ["a,b", "c"],
  });
  expect(summary(Lists, [file('PORTS="80,x"')])).toEqual([".env invalid-value ports.1 «x»"]);
  expect(summary(Lists, [environment({ PORTS: "80,x" })])).toEqual(["environment invalid-value ports.1 «PORTS»"]);
});

test("counts, lone keys, null and flattened variants are given as any other value is", () => {
  const Tool = s.struct({
    verbose: s.count().short("v"),
    color: s.string().alone(true).default("auto"),
    proxy: s.string().nullable().default("none"),
    mode: s.variants({ fast: null, cap: s.u8() }).flatten(),
  });
  const fromFile = file("VERBOSE=3\nCOLOR=never\nPROXY=null\nCAP=2");
  expect(read(Tool, flags(), fromFile)).toEqual({
    verbose: 3,
    color: "never",
    proxy: null,
    mode: { tag: "cap", value: 2 },
  });
  expect(read(Tool, flags("-v", "--color", "--fast"), fromFile)).toEqual({
    verbose: 1,
    color: true,
    proxy: null,
    mode: { tag: "fast" },
  });
  expect(fromSources(Tool, [flags()]).diagnostics.map(({ message }) => message)).toEqual([
    "one of `--fast` or `--cap` is required",
  ]);
});

test("a list of anything splits, and so does another library's", () => {
  const Lists = s.struct({
    ids: s.standard(z.array(z.number())),
    maps: s.list(s.tuple([s.u16(), s.u16()]).split(":")),
    steps: s.list(s.struct({ run: s.string() })).default([]),
  });
  expect(read(Lists, file("IDS=1, 2\nMAPS=1:2,3:4"))).toEqual({
    ids: [1, 2],
    maps: [
      [1, 2],
      [3, 4],
    ],
    steps: [],
  });
});

describe("a variable that is meant for a setting which nothing gives", () => {
  const text = s.string().optional();
  const App = s.struct({ port: text, retry: text, author: text, smtp: s.struct({ host: text, password: text }) });
  const prefixed = (input, more) => file(input, { env: "APP_", ...more });

  test.each([
    ["APP_SMTP_PASS", "APP_SMTP_PASSWORD"],
    ["APP_SMTP_PWD", "APP_SMTP_PASSWORD"],
    ["APP_SMTP_PASSWD", "APP_SMTP_PASSWORD"],
    ["APP_SMTP_HOSTNAME", "APP_SMTP_HOST"],
    ["APP_RETRIES", "APP_RETRY"],
    ["PORT", "APP_PORT"],
    ["SMTP_HOST", "APP_SMTP_HOST"],
  ])("%s is guessed to be %s", (name, meant) => {
    const source = prefixed(`${name}=1`);
    expect(summary(App, [source])).toEqual([`.env warning unknown-field ${name} «${name}»`]);
    expect(fromSources(App, [source]).diagnostics[0].guess).toEqual([{ start: 0, end: name.length, text: meant }]);
    expect(summary(App, [source, environment({ [meant]: "2" }, "APP_")])).toEqual([]);
    expect(summary(App, [{ ...source, unknown: "ignore" }])).toEqual([]);
  });

  test("in the process's environment, only a name with the prefix is ours", () => {
    expect(summary(App, [environment({ PORT: "1", APP_RETRIES: "2" }, "APP_")])).toEqual([
      "environment warning unknown-field APP_RETRIES «APP_RETRIES»",
    ]);
    expect(summary(App, [environment({ SMTP_PASS: "1", RETRIES: "2" })])).toEqual([]);
  });

  test("other words, and names that a reference uses, get no warning", () => {
    const input = "APP_AUTH=1\nAPP_PORTAL=1\nAPP_PORT_ADMIN=1\nAPP_SMTP_USER=1\nPORT=1\nAPP_SMTP_HOST=a:${PORT}";
    expect(summary(App, [prefixed(input)])).toEqual([]);
    expect(summary(App, [prefixed("PORT=1\nAPP_PORT=")])).toEqual([]);
  });

  test("what `strict` refuses is not said to be ignored", () => {
    const { diagnostics } = fromSources(App, [prefixed("PORT=1\nAPP_RETRY=1\nAPP_RETRY=2")], { strict: true });
    expect(diagnostics.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
      "error: `PORT` is not a setting",
      "error: `APP_RETRY` is set again, to another value",
    ]);
  });
});

describe("a struct that a source gives as a whole", () => {
  const Db = s.struct({ host: s.string(), port: s.u16().default(1) });
  const read = (db, ...texts) => {
    const sources = texts.map((input, at) => ({ name: `file ${at}`, input, syntax: command }));
    const { value, diagnostics } = fromSources(s.struct({ db, n: s.u8().default(0) }), sources);
    return [value?.db, ...diagnostics];
  };

  test("is null in the place of its default, and of what weaker sources say", () => {
    expect(read(Db.nullable().default({ host: "h", port: 2 }), "(db:null)")).toEqual([null]);
    expect(read(Db.nullable(), "(db:null)", "(db.host:a, db.port:x, n:1)")).toEqual([null]);
    expect(read(s.struct({ main: Db.nullable() }).nullable(), "(db:null)", "(db.main:null)")).toEqual([null]);
  });

  test("gives way to a field from a stronger source", () => {
    expect(read(Db.nullable(), "(db.host:a)", "(db:null)")).toEqual([{ host: "a", port: 1 }]);
  });

  test("has the value of its key alone", () => {
    expect(read(Db.alone("auto"), "(db)", "(db.host:a)")).toEqual(["auto"]);
  });
});
