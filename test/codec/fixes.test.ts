import {
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  EncodeError,
  encode,
  formatDiagnostics,
  fromPairs,
  lines,
  logfmt,
  s,
} from "argotkit";
import { describe, expect, test, vi } from "vitest";
import { using } from "./support.js";

const Deploy = s.struct({
  replicas: s.int().optional(),
  ratio: s.float().optional(),
  region: s.enum(["asia", "east", "west"]).optional(),
  channel: s.string().optional(),
  wait: s.duration().optional(),
  on: s.date().optional(),
  safe: s.bool().optional(),
  dryRun: s.flag(),
  limits: s.struct({ memory: s.size() }).optional(),
  mode: s.variants({ fast: null, slow: s.u8() }).optional(),
});
const diagnose = (text, syntax) => decode(Deploy, text, { syntax }).diagnostics;

describe("one correction is plainly meant", () => {
  test.each([
    [command, "D(replcas:3)", "D(replicas:3)"],
    [command, "D(limts(memory:1))", "D(limits(memory:1))"],
    [command, "D(limits(memroy:1))", "D(limits(memory:1))"],
    [command, "D(dryrun)", "D(dryRun)"],
    [command, "D(region:asia, replicas12)", "D(region:asia, replicas:12)"],
    [command, "D(region:Asia)", "D(region:asia)"],
    [command, 'D(region:"aisa")', 'D(region:"asia")'],
    [command, "D(mode:Slow(3))", "D(mode:slow(3))"],
    [command, "D(replicas:1,500)", "D(replicas:1500)"],
    [command, "D(ratio:1,5)", "D(ratio:1.5)"],
    [command, "D(replicas:–5)", "D(replicas:-5)"],
    [command, "D(replicas:１２)", "D(replicas:12)"],
    [command, "D(replicas:3.0)", "D(replicas:3)"],
    [command, "D(safe:ture)", "D(safe:true)"],
    [attributeArgs, 'wait = "1,5h"', 'wait = "1.5h"'],
    [lines, "replicas=1.000.000", "replicas=1000000"],
    [lines, "ratio='1.234,5'", "ratio='1234.5'"],
    [lines, "--replicas=3", "replicas=3"],
    [lines, "replicas=3,", "replicas=3"],
    [lines, "on=2025/4/3", "on=2025-04-03"],
    [lines, "limits.memroy=1kB", "limits.memory=1kB"],
    [lines, "limits.memory=8Mb", "limits.memory=8MB"],
    [argv, "--dry-rnu", "--dry-run"],
    [argv, "--replicas12 --dry-run", "--replicas 12 --dry-run"],
    [argv, "--wait 5m,", "--wait 5m"],
    [chat, "--dryrnu", "--dryRun"],
  ])("%#", (syntax, text, meant) => {
    expect(applyFixes(text, diagnose(text, syntax))).toBe(meant);
    expect(diagnose(meant, syntax)).toEqual([]);
  });

  test.each([
    [lines, "ratio=1,500"],
    [lines, "replicas=1.500"],
    [lines, "replicas=10²"],
    [lines, "region=eest"],
    [lines, "replicas=1\nreplcas=2"],
    [lines, "limits.memory=512m"],
    [argv, "-r"],
  ])("%#: none is, so there is help and no fix", (syntax, text) => {
    const [{ help, fix }] = diagnose(text, syntax);
    expect([typeof help, fix]).toEqual(["string", undefined]);
  });
});

test.each([
  ["replicas=–5", "`–` (en dash) looks like `-`, but it is not"],
  ["replicas=５", "`５` (full-width) looks like `5`, but it is not"],
  ["region=w\u0435st", "`\u0435` (Cyrillic letter) looks like `e`, but it is not"],
  ["r\u0435gion=west", "`\u0435` (Cyrillic letter) looks like `e`, but it is not"],
  ["replicas='5\u200b'", "it holds `\\u{200b}` (zero width space), which is hard to see"],
])("a look-alike character is named: %s", (text, help) => expect(diagnose(text, lines)[0].help).toBe(help));

test("a hidden key is not suggested", () => {
  const Tool = s.struct({ debug: s.flag().help({ hidden: true }), out: s.flag() });
  expect(using(Tool).says("T(debgu:true)")).toEqual(["unknown field `debgu`; expected `out`"]);
});

describe("thousands separators in a list", () => {
  const Sizes = s.struct({ sizes: s.list(s.int()) });

  test.each([
    ["[1,500, 2,000]", "[1500, 2000]"],
    ["[7, 1,250,000]", "[7, 1250000]"],
    ["[1,000]", "[1000]"],
  ])("%s", (list, meant) => {
    const text = `SET(sizes:${list})`;
    const { ok, diagnostics } = decode(Sizes, text);
    expect([ok, applyFixes(text, diagnostics)]).toEqual([true, `SET(sizes:${meant})`]);
  });

  test.each(["[1,500,250]", "[1, 500]", "[1,2, 3,400]", "[100,200,\n300,400]"])("%j is an ordinary list", (list) =>
    expect(decode(Sizes, `SET(sizes:${list})`).diagnostics).toEqual([]),
  );
});

describe("text that only looks like a value", () => {
  const inAttribute = (schema, text) => decode(s.struct({ k: schema }), `k = ${text}`, { syntax: attributeArgs });
  const site = (text) => fromPairs(s.struct({ k: s.url() }), { k: text });

  test.each(['include_bytes!("key.bin")', "&[1, 2]", "KEY.as_bytes()"])("%s is not bytes", (text) =>
    expect(inAttribute(s.bytes(), text).ok).toBe(false),
  );

  test.each(["links::HOME", "Error: boom", "todo:", "https://a.example,https://b.example"])("%s is no URL", (text) =>
    expect(site(text).ok).toBe(false),
  );

  test.each([
    "mailto:a@example.org",
    "urn:isbn:1",
    "https://a.example/?next=a,https://b.example",
    "https://web.archive.org/web/2020/https://a.example/",
  ])("%s is one", (text) => expect(site(text).diagnostics).toEqual([]));

  test("a variable in a URL gets a warning", () =>
    // biome-ignore lint/suspicious/noTemplateCurlyInString: this is a .env file's variable.
    expect(site("https://${DOMAIN}/x").diagnostics).toMatchObject([{ severity: "warning" }]));

  test("a refused URL does not show its password", () => {
    const shown = formatDiagnostics("", site("postgres://app:made/up@db/shop").diagnostics);
    expect(shown).not.toContain("made");
    expect(shown).toContain("%2F");
  });

  test("Rust's exponents may have underscores", () =>
    expect(["1e1_0", "1e_3", "1e3_f64"].map((text) => inAttribute(s.float(), text).value.k)).toEqual([
      1e10, 1000, 1000,
    ]));
});

test("names are compared in NFC", () => {
  const [composed, apart] = ["caf\u00e9", "cafe\u0301"];
  const Menu = s
    .struct({ [composed]: s.u8(), [`${composed}s`]: s.flag(), kind: s.variants({ [composed]: null }) })
    .named(composed);
  using(Menu, { syntax: attribute }).reads(`#[${apart}(${apart} = 1, ${apart}s, kind = ${apart})]`, {
    [composed]: 1,
    [`${composed}s`]: true,
    kind: { tag: composed },
  });
});

test("a promise from a check or a rule throws, and never counts as true", () => {
  const rejecting = s.struct({ k: s.u8().check(() => Promise.reject(new Error("late")), "no") });
  expect(() => decode(rejecting, "C(k:1)")).toThrow("gave a promise");
  // biome-ignore lint/suspicious/noThenProperty: a thenable is what is tested.
  const thenable = s.struct({ k: s.u8() }).rule(["k"], () => ({ then: (settle) => settle(false) }), "no");
  expect(() => decode(thenable, "C(k:1)")).toThrow("gave a promise");
});

describe("recursive unions", () => {
  test("a bad value is found at the value", () => {
    const Data = s.lazy(() => s.union([s.int(), s.list(Data), s.record(Data)]));
    using(s.struct({ a: Data })).refuses("SET(a:{k:[1, {deep:oops}]})", "invalid-value a.k.1.deep «oops»");
  });

  test("each level is written a fixed number of times", () => {
    let writes = 0;
    const label = s.string().via({
      decode: (text) => text,
      encode(text) {
        writes++;
        return text;
      },
    });
    const Rule = s.lazy(() =>
      s.union(["all", "any"].map((op) => s.struct({ label, inner: Rule.optional(), op: s.enum([op]) }))),
    );
    const rule = (depth) => ({ label: "x", ...(depth > 1 && { inner: rule(depth - 1) }), op: "any" });
    encode(s.struct({ rule: Rule }), { rule: rule(20) });
    expect(writes).toBe(2 * 20);
  });
});

describe("two copies of the package", () => {
  async function anotherCopy() {
    vi.resetModules();
    return await import("argotkit");
  }

  test("work together", async () => {
    const other = await anotherCopy();
    expect(other.s.u8).not.toBe(s.u8);
    const Mixed = s.struct({ k: other.s.u16(), u: s.union([other.s.int(), other.s.string().spanned()]) });
    using(Mixed, { syntax: lines }).refuses("k=\nu=1", "missing-field k «k=»");
    expect(encode(Mixed, { k: 1, u: { value: "a", start: 0, end: 0 } })).toBe('(k:1, u:"a")');
    expect(() => other.encode(Mixed, { k: -1, u: 1 })).toThrow(EncodeError);
  });

  test("or say that they cannot", () => {
    const { mark: _, ...ofAnotherRelease } = s.u8();
    expect(() => s.struct({ k: ofAnotherRelease })).toThrow("field `k` comes from another release");
    expect(() => decode(ofAnotherRelease, "C(1)")).toThrow("another release");
  });
});

test.each([
  [s.struct({ a: s.variants({ Go: s.struct({ n: s.u8() }) }).flatten() }), "--go", argv],
  [s.struct({ a: s.struct({ b: s.list(s.u8()) }).optional() }), "a.b", logfmt],
  [s.struct({ max_size: s.string().default("") }), 'a//e:"Z --max_size"', chat],
  [s.struct({ a: s.string().positional().alias("n"), b: s.i8().positional() }), '("dx", nope)', command],
])("no fix is offered that would mend nothing: $1", (schema, text, syntax) => {
  const { diagnostics } = decode(schema, text, { syntax });
  expect(diagnostics.length).toBeGreaterThan(0);
  expect(diagnostics.flatMap(({ fix = [] }) => fix)).toEqual([]);
});
