import {
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  decode,
  describeSyntax,
  json,
  lines,
  python,
  s,
} from "argotkit";
import { describe, expect, test } from "vitest";

const fixed = (schema, text, options?) => applyFixes(text, decode(schema, text, options).diagnostics);
/** The text with its guesses accepted. */
const guessed = (schema, text, options?) =>
  applyFixes(
    text,
    decode(schema, text, options).diagnostics.map((found) => ({ ...found, fix: found.guess })),
  );

const Job = s.struct({
  include: s.string().optional(),
  encrypt: s.flag(),
  maxSize: s.int().optional(),
  region: s.enum(["us-east-1", "eu-west-1", "asia"]).optional(),
  replicas: s.u8().optional(),
  ratio: s.float().optional(),
  user: s.string().optional(),
  note: s.string().optional(),
});

describe("what is only likely is a guess", () => {
  test.each([
    [lines, "exclude=*.key", "include=*.key"],
    [argv, "--decrypt", "--encrypt"],
    [command, "C(decrypt)", "C(encrypt)"],
    [command, "C(minSize:3)", "C(maxSize:3)"],
    [command, "C(region:us-east-2)", "C(region:us-east-1)"],
    [argv, "--username", "--user name"],
    [attributeArgs, "ratio - 1.5", "ratio = 1.5"],
    [command, 'C(note:"see you;)', 'C(note:"see you;")'],
    [command, 'C(maxSize:1"5)', "C(maxSize:15)"],
  ])("%#: $1", (syntax, text, likely) => {
    expect(fixed(Job, text, { syntax })).toBe(text);
    expect(guessed(Job, text, { syntax })).toBe(likely);
  });

  test("so is the new name of a tolerated key", () => {
    const options = { syntax: lines, unknown: "warn" };
    expect(fixed(Job, "replcas=3", options)).toBe("replcas=3");
    expect(guessed(Job, "replcas=3", options)).toBe("replicas=3");
  });
});

test("a fix does not keep the wrong sign as part of the value", () => {
  expect(fixed(Job, "user;a", { syntax: chat })).toBe("user:a");
});

test("a quoted key is respelt inside its quotes", () => {
  expect(fixed(Job, '{"rpelicas":1}', { syntax: json })).toBe('{"replicas":1}');
});

test.each([
  [command, "C(regoin:asai)", "C(region:asia)"],
  [argv, "--regoin asai", "--region asia"],
  [lines, "replcas=3,", "replicas=3"],
])("a misspelt key does not hide a mistake in its value: $1", (syntax, text, meant) => {
  expect(decode(Job, text, { syntax }).diagnostics).toHaveLength(2);
  expect(fixed(Job, text, { syntax })).toBe(meant);
});

test("the value of a key that is another word is not held against the guess", () => {
  expect(decode(Job, "C(minSize:small)").diagnostics).toMatchObject([{ code: "unknown-field" }]);
});

test("a misspelt negated key is not corrected to its opposite", () => {
  const syntax = describeSyntax({ name: "q", signs: [":"], separator: " ", words: { key: /-?[a-z]+/ } });
  const Query = s.struct({ label: s.string().optional(), not: s.string().optional().rename("-label") });
  expect(decode(Query, "-lable:x", { syntax }).diagnostics[0].help).toContain("`-label`");
});

test("how messages spell a key does not change what is accepted", () => {
  const accepts = (mark) => {
    const traits = { spellKey: (key) => mark + key };
    const syntax = describeSyntax({ name: "x", signs: ["="], separator: ", ", traits });
    return decode(s.struct({ force: s.flag() }), "force=true, force=false", { syntax }).ok;
  };
  expect(accepts("-")).toBe(accepts("/"));
});

test("no repair joins two wrong values to make one error of them", () => {
  const { diagnostics } = decode(s.list(s.ip()), "['nope', 'nope']", { syntax: python });
  expect(diagnostics.map(({ path }) => path)).toEqual([[0], [1]]);
});

test("no repair takes the sign from an unknown key", () => {
  const { diagnostics } = decode(s.struct({ a: s.string() }), "a:c --stray=x --bogus=x", { syntax: chat });
  expect(diagnostics.map(({ code, path }) => `${code} ${path}`)).toEqual([
    "unknown-field stray",
    "unknown-field bogus",
  ]);
});

test.each([
  [command, s.struct({ a: s.string().rest() }), "(stray:x)", ["unknown-field", "missing-field"]],
  [attribute, s.struct({ a: s.flag() }).named("r"), "#[r = { a=nope, stray = x }]", ["invalid-value", "unknown-field"]],
  [
    attribute,
    s.struct({ a: s.string().rest() }).named("c"),
    "#[c(stray /* c */ = x)]",
    ["unknown-field", "missing-field"],
  ],
])("an unknown key with its value is no slip of punctuation: $2", (syntax, schema, text, codes) => {
  expect(decode(schema, text, { syntax }).diagnostics.map(({ code }) => code)).toEqual(codes);
});

test("two closers too many get no fixes that depend on each other", () => {
  expect(fixed(Job, "C(replicas:3)))")).toBe("C(replicas:3)))");
});

test("a quote mark that a shell joins to others is not surely spare", () => {
  const text = String.raw`--note 'it'\''s late`;
  expect(fixed(s.struct({ note: s.string(), rest: s.list(s.string()).positional() }), text, { syntax: argv })).toBe(
    text,
  );
});

test("no repair takes away a comma that is in its place", () => {
  const text = `{'kind': "~"~ , 'right' : 'nope', 'stray': 'x', 'bogus' : 'x'}`;
  const { diagnostics } = decode(s.struct({ kind: s.u8(), right: s.i32() }), text, { syntax: python });
  expect(diagnostics.map(({ code }) => code)).toEqual(["syntax", "invalid-value", "unknown-field", "unknown-field"]);
});

test("code in the place of text is not offered another spelling of its marks", () => {
  const { diagnostics } = decode(s.struct({ type: s.string() }), 'type = x "a—b"', { syntax: attributeArgs });
  expect(diagnostics.map(({ code, fix, guess }) => [code, fix ?? guess])).toEqual([["invalid-value", undefined]]);
});
