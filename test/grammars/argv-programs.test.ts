import { spawnSync } from "node:child_process";
import { applyFixes, argv, decode, encode, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const words = () => s.list(s.string()).default([]);
const read = (schema, input) => decode(schema, input, { syntax: argv });
const print = (schema, value) => encode(schema, value, { syntax: argv });
const cleanly = (value) => ({ ok: true, value: expect.objectContaining(value), diagnostics: [] });

const Fetch = s.struct({
  ipv4: s.flag().short("4"),
  ipv6: s.flag().short("6"),
  silent: s.flag().short("s"),
  dryRun: s.flag(),
  verbose: s.count().short("v"),
  color: s.string().alone("always").short("c").optional(),
  out: s.string().short("o").optional(),
  files: words().variadic().short("f"),
  urls: words().positional(),
});
const Exec = s.struct({ verbose: s.flag().short("v"), image: s.string().positional(), command: words().passThrough() });
const Log = s.struct({ all: s.flag(), revisions: words().positional(), paths: words().afterDashes() });

test.each([
  ["-4s a", { ipv4: true, silent: true, urls: ["a"] }, Fetch],
  ["-46", { ipv4: true, ipv6: true }, Fetch],
  ["-4ox", { ipv4: true, out: "x" }, Fetch],
  ["-44 -4.6 -45 -o -46", { ipv4: false, urls: ["-44", "-4.6", "-45"], out: "-46" }, Fetch],
  ["-vv -sv --verbose", { verbose: 4 }, Fetch],
  ["--silent --no-silent -s --dry-run --no-dry-run", { silent: true, dryRun: false }, Fetch],
  ["--color never", { color: "always", urls: ["never"] }, Fetch],
  ["--color=never", { color: "never" }, Fetch],
  ["-scs", { silent: true, color: "s" }, Fetch],
  ["-sc", { silent: true, color: "always" }, Fetch],
  ["-o=", { out: "=" }, Fetch],
  ["-o = a", { out: "=", urls: ["a"] }, Fetch],
  ["--out = -s", { out: "=" }, Fetch],
  ["--out==", { out: "=" }, Fetch],
  ["--out =1.2", { out: "=1.2" }, Fetch],
  ["--out --other", { out: "--other" }, Fetch],
  ["u --files a -1 - -s v -f b -- w", { files: ["a", "-1", "-", "b"], urls: ["u", "v", "w"] }, Fetch],
  ["--files=a u -fb v", { files: ["a", "b"], urls: ["u", "v"] }, Fetch],
  ["— —well –5 -- —silent", { urls: ["—", "—well", "–5", "—silent"] }, Fetch],
  ["-v img grep -v --zzz -- a", { verbose: true, image: "img", command: ["grep", "-v", "--zzz", "--", "a"] }, Exec],
  ["img -v", { verbose: false, command: ["-v"] }, Exec],
  ["-- -img --verbose true", { image: "-img", command: ["--verbose", "true"] }, Exec],
  ["main --all -- a --all --", { all: true, revisions: ["main"], paths: ["a", "--all", "--"] }, Log],
  ["main --", { revisions: ["main"], paths: [] }, Log],
])("%s", (text, expected, schema) => {
  expect(read(schema, text)).toEqual(cleanly(expected));
  expect(read(schema, text.split(" "))).toEqual(cleanly(expected));
});

/** The text with what its diagnostics offer, whether that is sure or a guess. */
const accepted = (text, diagnostics) =>
  applyFixes(
    text,
    diagnostics.map((each) => ({ ...each, fix: each.fix ?? each.guess })),
  );

describe("slips", () => {
  test.each([
    ["—dry-run a", "error", "--dry-run a"],
    ["–out x a", "error", "--out x a"],
    ["——out=x", "error", "--out=x"],
    ["-–no-silent", "error", "--no-silent"],
    ["–sv", "error", "-sv"],
    ["−o x", "error", "-o x"],
    ["--out: x a", "error", "--out x a"],
    ["--out:x=y", "error", "--out=x=y"],
    ["-silent", "error", "--silent"],
    ["--out = x", "warning", "--out x"],
    ["--out==x", "warning", "--out=x"],
    ["--out “my old notes” a", "warning", '--out "my old notes" a'],
    ["--dry-run false", "warning", "--dry-run=false"],
    ["--out --dryrun", "warning", "--out --dryrun"],
    ["-4x", "warning", "-4x"],
  ])("%s gets one %s", (text, severity, fixed) => {
    for (const input of [text, text.split(" ")]) {
      const { diagnostics } = read(Fetch, input);
      expect(diagnostics).toMatchObject([{ severity, help: expect.any(String) }]);
      expect(accepted(text, diagnostics)).toBe(fixed);
    }
  });

  test.each(["--out==x", "--dry-run false"])("%s may be meant as it stands, so there is only a guess", (text) => {
    expect(applyFixes(text, read(Fetch, text).diagnostics)).toBe(text);
  });

  test("a value is placed after a name with escapes", () => {
    expect(read(s.record(s.u8()), String.raw`--a\ b=x`).diagnostics).toMatchObject([{ start: 7, end: 8 }]);
  });

  test("quotes show that it is no slip", () => {
    expect(read(Fetch, "'—silent' --dry-run 'false' --out '=' x")).toEqual(
      cleanly({ urls: ["—silent", "false", "x"], out: "=" }),
    );
  });

  test("an option whose value may be left out has no `--no-` form", () => {
    expect(read(Fetch, "--no-color").diagnostics).toMatchObject([{ code: "unknown-field" }]);
  });

  test("free text that an unclosed quote swallowed is not missing too", () => {
    const Note = s.struct({ title: s.string(), text: s.string().rest() });
    expect(read(Note, '--title "tea time call me').diagnostics).toMatchObject([{ code: "syntax" }]);
  });
});

describe("$'…'", () => {
  const texts = String.raw`$'a\tb\n' x$'\''y $'\e[0m\ca' $'\x41\102\xc3\xa9\303\251' $'\u65e5\U1F600' $'\\\"' a$ $b "$'c'"`;
  const expected = ["a\tb\n", "x'y", "\x1b[0m\x01", "ABéé", "日😀", '\\"', "a$", "$b", "$'c'"];

  test("is read with its escapes", () => expect(read(Fetch, texts)).toEqual(cleanly({ urls: expected })));

  const bash = spawnSync("bash", ["-c", `b='$b'; printf '%s\\0' ${texts}`], {
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  test.runIf(process.platform === "linux" && bash.status === 0)("as bash reads it", () => {
    expect(String(bash.stdout).split("\0").slice(0, -1)).toEqual(expected);
  });

  test.each([String.raw`$'a\0b'`, String.raw`$'\xff'`, String.raw`$'\q'`, "$'open"])("%s is one error", (text) => {
    expect(read(Fetch, text).diagnostics).toMatchObject([{ code: "syntax", severity: "error" }]);
  });
});

describe("printing", () => {
  test.each([
    ["u -vv --color -f a b", "u --verbose --verbose --color --files a b", Fetch],
    ["--color=never -f=-a -f b", "--color=never --files=-a --files b", Fetch],
    ["-v img ls -l -- a", "--verbose img ls -l -- a", Exec],
    ["main --all -- -a b", "main --all -- -a b", Log],
    ["--revisions=-x -- a", "--revisions=-x -- a", Log],
  ])("%s", (text, printed, schema) => {
    expect(print(schema, read(schema, text).value)).toBe(printed);
  });

  test("a name that needs escapes does not make its value quoted", () => {
    expect(print(s.record(s.int().nullable()), { "a b": null })).toBe("--a\\ b=null");
  });

  test("NUL cannot be carried", () => {
    expect(() => print(Exec, { verbose: false, image: "a\0b", command: [] })).toThrow(/image.*NUL/);
  });

  test("what is printed reads back with no warning, even once a shell has taken its quotes off", () => {
    const word = fc.constantFrom(..."a - -- -4 -4s -46 -4x -v --all --dryrun —all –v = =x true false -1".split(" "));
    const some = fc.array(word, { maxLength: 3 });
    const law = fc.property(word, some, some, fc.boolean(), (one, first, second, on) => {
      for (const [schema, value] of [
        [Fetch, { ...read(Fetch, "").value, dryRun: on, out: one, files: first, urls: second }],
        [Exec, { verbose: on, image: one, command: first }],
        [Log, { all: on, revisions: first, paths: second }],
      ]) {
        const text = print(schema, value);
        expect(read(schema, text), text).toEqual({ ok: true, value, diagnostics: [] });
        expect(read(schema, text.replaceAll("'", "").match(/\S+/g) ?? []).value, text).toEqual(value);
      }
    });
    fc.assert(law, { seed: 1, numRuns: 500 });
  });
});

describe("turning a flag off", () => {
  const Shrink = s.struct({
    files: words().positional(),
    out: s.string().short("o").optional(),
    dryRun: s.flag().short("n"),
    exif: s.flag().default(true),
  });
  const fixed = (schema, line) => accepted(line, read(schema, line).diagnostics);

  test.each(["-no-exif", "-noexif", "-no_exif"])("%s is no cluster of letters", (option) => {
    expect(read(Shrink, `a ${option} b`).diagnostics).toMatchObject([{ severity: "error" }]);
    expect(fixed(Shrink, `a ${option} b`)).toBe("a --no-exif b");
  });

  test.each(["--noexif", "--without-exif"])("%s is never taken for --exif, nor takes a value", (option) => {
    expect(fixed(Shrink, `${option} a`)).toBe("--no-exif a");
    expect(read(Shrink, `--out ${option}`).diagnostics[0].help).toContain("did you mean `--no-exif`?");
  });

  test.each(["no", "off", "0", "False", "yes", "ON", "1"])("--exif %s is an operand, with a warning", (word) => {
    const value = { files: ["a", word], dryRun: false, exif: true };
    expect(read(Shrink, `a --exif ${word}`)).toMatchObject({ value, diagnostics: [{ severity: "warning" }] });
    expect(fixed(Shrink, `a --exif ${word}`)).toBe(`a --exif=${word}`);
    const Last = s.struct({ exif: s.flag(), files: words().positional() });
    expect(read(Last, print(Last, { exif: true, files: [word] }))).toEqual(cleanly({ exif: true, files: [word] }));
  });

  test("a word that the command needs, or that is no name, gets no warning", () => {
    const force = s.flag();
    const Grep = s.struct({ force, pattern: s.string().positional(), files: words().positional() });
    for (const [schema, line] of [
      [Grep, "--force no a"],
      [s.variants({ grep: Grep }), "grep --force no a"],
      [s.struct({ force, state: s.enum(["on", "off"]).positional().optional() }), "--force on"],
      [s.struct({ force, ids: s.list(s.int()).positional() }), "--force 1 2"],
      [s.struct({ force, text: s.string().rest().optional() }), "--force no milk left"],
      [Shrink, "-no x -nofile"],
    ])
      expect(decode(schema, line, { syntax: argv, duplicate: "last" }).diagnostics, line).toEqual([]);
    expect(fixed(Grep, "a --force no")).toBe("a --force=no");
  });
});

describe("the later words of a value do not start a passThrough list", () => {
  const [wait, dryRun] = [s.duration(), s.flag()];
  const minutes = { wait: 600_000, dryRun: true };

  test.each([
    [{ wait, cmd: words().passThrough() }, "--wait 10 minutes --dry-run", { cmd: [] }],
    [
      { wait, every: wait, cmd: words().passThrough() },
      "--wait 10 minutes --every 1 hour 30 min --dry-run ls -l",
      { every: 5_400_000, cmd: ["ls", "-l"] },
    ],
    [
      { wait: wait.positional(), cmd: words().passThrough({ afterOptions: true }) },
      "10 minutes --dry-run ls -l",
      { cmd: ["ls", "-l"] },
    ],
    [
      { wait, host: s.string().positional(), cmd: words().passThrough() },
      "--wait 10 minutes --dry-run web ls -l",
      { host: "web", cmd: ["ls", "-l"] },
    ],
  ])("$1", (fields, line, value) => {
    const schema = s.struct({ dryRun, ...fields });
    expect(read(schema, line)).toEqual(cleanly({ ...minutes, ...value }));
    expect(read(s.variants({ run: schema }), ["run", ...line.split(" ")]).value.value).toEqual({
      ...minutes,
      ...value,
    });
  });

  test("its own first word still does", () => {
    const schema = s.struct({ wait, dryRun, cmd: words().passThrough() });
    expect(read(schema, "--wait 10 minutes ls --dry-run")).toEqual(
      cleanly({ dryRun: false, cmd: ["ls", "--dry-run"] }),
    );
  });
});
