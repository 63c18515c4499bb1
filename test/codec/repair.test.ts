import {
  applyFixes,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  formatDiagnostics,
  lines,
  logfmt,
  python,
  s,
} from "argotkit";
import { describe, expect, test } from "vitest";

const Job = s
  .struct({
    name: s.string().positional(),
    zone: s.enum(["north", "west"]),
    tries: s.int().optional(),
    note: s.string().optional(),
    size: s.struct({ cores: s.int(), disk: s.int() }).optional(),
    tags: s.list(s.string()).optional(),
    dry: s.flag(),
  })
  .named("job");

const diagnose = (text, syntax = command, more = {}) => decode(Job, text, { syntax, ...more }).diagnostics;

describe("one slip is one error, whose fix gives the text that was meant", () => {
  test.each([
    [command, 'job(a, note:"x y, zone:west)', 'job(a, note:"x y", zone:west)'],
    [command, 'job(a, note:x y", zone:west)', 'job(a, note:"x y", zone:west)'],
    [command, "job(a, note:x y, zone:west)", 'job(a, note:"x y", zone:west)'],
    [command, 'job(a, zone:west, note:"x y”)', 'job(a, zone:west, note:"x y")'],
    [command, 'job(a, zone:west, note:"say "hi" now")', String.raw`job(a, zone:west, note:"say \"hi\" now")`],
    [command, "job(a, zone:west, note:'it's late')", String.raw`job(a, zone:west, note:'it\'s late')`],
    [command, String.raw`job(a, zone:west, note:"C:\dir\new")`, String.raw`job(a, zone:west, note:"C:\\dir\\new")`],
    [command, 'job(a, zone:west, note:"x”)', 'job(a, zone:west, note:"x")'],
    [command, "job(a, tags:[x, y, dry, zone:west)", "job(a, tags:[x, y], dry, zone:west)"],
    [command, "job(a, tags:x, y], zone:west)", "job(a, tags:[x, y], zone:west)"],
    [command, "job(a, size(cores:1, disk:2, zone:west)", "job(a, size(cores:1, disk:2), zone:west)"],
    [command, "job(a, size((cores:1, disk:2), zone:west)", "job(a, size(cores:1, disk:2), zone:west)"],
    [command, "job(a, size(cores:1, disk:2)), zone:west)", "job(a, size(cores:1, disk:2), zone:west)"],
    [command, "job(a, size(cores:1, disk:2], zone:west)", "job(a, size(cores:1, disk:2), zone:west)"],
    [command, "job(a, zone:west tries:3)", "job(a, zone:west, tries:3)"],
    [command, "job(a,, zone:west)", "job(a, zone:west)"],
    [command, "job(a; zone:west)", "job(a, zone:west)"],
    [command, "job(a, zone west)", "job(a, zone:west)"],
    [command, "job(a, zone:west, tries3)", "job(a, zone:west, tries:3)"],
    [command, "job(a, zone=>west)", "job(a, zone=west)"],
    [command, "job(a, zone：west)", "job(a, zone:west)"],
    [
      attribute,
      '#[job("a", note = "x, zone = "west", tags = ["b"])]',
      '#[job("a", note = "x", zone = "west", tags = ["b"])]',
    ],
    [attribute, '#[job("a", tags = ["x", "y", zone = "west")]', '#[job("a", tags = ["x", "y"], zone = "west")]'],
    [attribute, `#[job("a", zone = "west", note = 'x y')]`, '#[job("a", zone = "west", note = "x y")]'],
    [attribute, '#[job("a", zone == "west")]', '#[job("a", zone = "west")]'],
    [python, "job('a', zone='west', note='x y, tries=3)", "job('a', zone='west', note='x y', tries=3)"],
    [python, "job('a', zone: 'west')", "job('a', zone= 'west')"],
    [lines, 'name="a\nzone="west"', 'name="a"\nzone="west"'],
    [lines, "name=a\nzone west", "name=a\nzone=west"],
    [lines, "name=a\nzone==west", "name=a\nzone=west"],
    [logfmt, 'name="a b zone=west', 'name="a b" zone=west'],
    [logfmt, "name=a zone = west", "name=a zone=west"],
    [logfmt, "name=a zone =west", "name=a zone=west"],
    [chat, 'a note:"x y zone:west', 'a note:"x y" zone:west'],
  ])("%#: $1", (syntax, text, meant) => {
    const diagnostics = diagnose(text, syntax);
    expect(diagnostics).toMatchObject([{ severity: "error", help: expect.any(String) }]);
    expect(applyFixes(text, diagnostics)).toBe(meant);
    expect(diagnose(meant, syntax)).toEqual([]);
  });
});

test("a slip does not hide the mistakes beside it, and their spans are those of the text as written", () => {
  const text = 'job(a, tags:[x, y, zoen:west, tries:"3, dry:maybe)';
  expect(formatDiagnostics(text, diagnose(text))).toMatchSnapshot();
});

test("there is no fix where two corrections would give different values", () => {
  const Note = s.struct({ title: s.string(), text: s.string().rest() });
  const { diagnostics } = decode(Note, 'title:"tea time call me', { syntax: chat });
  expect(diagnostics.map(({ code, fix }) => [code, fix])).toEqual([["syntax", undefined]]);
});

test("a repair never makes one field's key the value of another", () => {
  expect(diagnose("job(a, zone:west, note:, dry)")).toMatchObject([{ message: "expected a value, found `,`" }]);
  expect(diagnose("job(a, zone:west, note:, dry)")[0].fix).toBeUndefined();
});

test("a look-alike is named", () => {
  expect(diagnose("job(a, zone：west)")[0].help).toBe("`：` (full-width) looks like `:`, but it is not");
});

test("the number of readings is bounded, however many slips there are", () => {
  const readings = (count) => {
    let calls = 0;
    const parse = (text, options) => {
      calls++;
      return command.parse(text, options);
    };
    decode(s.list(s.int()), `N(${"1 2, ".repeat(count)})`, {
      syntax: { ...command, parse },
      limits: { maxDiagnostics: 1e6 },
    });
    return calls;
  };
  expect(readings(3)).toBeGreaterThan(3);
  expect(readings(1000)).toBeLessThan(200);
  expect(readings(200_000)).toBe(1);
});

test("a slip inside a value has the path of its field", () => {
  const { diagnostics } = decode(s.struct({ a: s.string() }), 'a="~"~', { syntax: logfmt });
  expect(diagnostics).toMatchObject([{ code: "syntax", path: ["a"] }]);
});

test("text that parses gets no syntax error from a repair that breaks it", () => {
  const text = String.raw`{'a': b"\xdf.,e", 'stray': 'x', 'bogus': 'x'}`;
  const { diagnostics } = decode(s.struct({ a: s.bytes() }), text, { syntax: python });
  expect(diagnostics.map(({ code }) => code)).toEqual(["unknown-field", "unknown-field"]);
});

test("the marks of a raw string are left alone", () => {
  const text = String.raw`job(r#">"#, zone:west, note:"~\~", tries:x, dry:"no)")`;
  expect(diagnose(text).map(({ code, path }) => `${code} ${path}`)).toEqual([
    "syntax note",
    "invalid-value tries",
    "invalid-value dry",
  ]);
});

test("where a comma and quotes would both do, the help names both", () => {
  const [{ help, fix }] = decode(s.list(s.string()), "BUY(olive oil, eggs)").diagnostics;
  expect([/missing `,`.*quotes/.test(help), fix]).toEqual([true, undefined]);
});

test("a repair of a run of tokens uncovers the slips that the run had swallowed", () => {
  const text = '#[job("a", note = “x y", zone = west"))]';
  expect(applyFixes(text, diagnose(text, attribute))).toBe('#[job("a", note = "x y", zone = "west")]');
});

test("a separator in the place of a sign is one mistake, with a guess", () => {
  const Trip = s.struct({ from: s.string(), units: s.string().optional() });
  const { diagnostics } = decode(Trip, "go(from='Oslo', units,'km')", { syntax: python });
  expect(diagnostics.map(({ guess }) => guess)).toEqual([[{ start: 21, end: 22, text: "=" }]]);
});

test("a separator before a comment is where it belongs, whatever is wrong beside it", () => {
  const Row = s.struct({ size: s.float(), site: s.url(), on: s.bool() });
  const { diagnostics } = decode(Row, "{'size': \"1\"~, 'site': 'nope', # why\n  'bogus': 1, 'on': True}", {
    syntax: python,
  });
  expect(diagnostics.map(({ code }) => code)).toEqual(["syntax", "invalid-value", "unknown-field"]);
});

test("of two wrong marks in one place, only one has a fix", () => {
  const { diagnostics } = decode(s.struct({ a: s.entries(s.u8(), s.u8()).positional() }), "c({0: 0::\n 100: 0})");
  expect(diagnostics.map(({ fix, guess }) => [Boolean(fix), Boolean(guess)])).toEqual([
    [false, true],
    [true, false],
  ]);
});

test.each([
  'DEPLOY(replcas:3, region:Asia shift:–5, note:"soon”)',
  'DEPLOY(replicas:3, shift:–5 region:Asia note:"soon")',
  'DEPLOY(replicas:3, shift:-5, note:"soon", region:Asia',
])("a misspelt word keeps its fix beside a lost mark: %s", (text) => {
  const Deploy = s.struct({ replicas: s.u8(), region: s.enum(["asia", "eu"]), shift: s.int(), note: s.string() });
  const { value } = decode(Deploy, applyFixes(text, decode(Deploy, text).diagnostics));
  expect(value).toEqual({ replicas: 3, region: "asia", shift: -5, note: "soon" });
});

test("the quotes of a literal with a prefix are a pair, and get no blame for a later mistake", () => {
  const Item = s.struct({ name: s.bytes(), size: s.flag() });
  const text = 'a = ({ name = b"", size = "~\\~", bogus /* a note */ = x })';
  const { diagnostics } = decode(s.struct({ a: s.tuple([Item]) }), text, { syntax: attributeArgs });
  expect(diagnostics.map(({ message }) => message)).toEqual(["invalid escape `\\~`", "unknown field `bogus`"]);
});
