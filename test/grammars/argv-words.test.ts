import { spawnSync } from "node:child_process";
import { argv, argvSyntax, decode, edit, encode, formatDiagnostics, lines, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hintsOf } from "../../src/codec/read/hints.js";

const oneDash = argvSyntax({ oneDash: true });
const texts = () => s.list(s.string());

/** The value of a line, which must read the same as an array, and print as `printed`. */
function read(schema, line, { syntax = argv, printed = line } = {}) {
  const result = decode(schema, line, { syntax });
  expect(result.diagnostics).toEqual([]);
  if (syntax !== lines) expect(decode(schema, line.split(" "), { syntax })).toEqual(result);
  expect(encode(schema, result.value, { syntax })).toBe(printed);
  return result.value;
}

const mistakes = (schema, line, syntax = argv) =>
  decode(schema, line, { syntax }).diagnostics.map(({ message, help }) => (help ? `${message}; ${help}` : message));

describe("an option of so many words", () => {
  const pair = s.tuple([s.string(), s.int()]).variadic();
  const Query = s.struct({ arg: s.list(pair).default([]), raw: s.flag().short("r"), filter: s.string().positional() });

  test("may be repeated, and leaves the next word to the operand", () => {
    const { arg, filter } = read(Query, "--arg a 1 --arg b -2 .x", { printed: ".x --arg a 1 --arg b -2" });
    expect([arg, filter]).toEqual([
      [
        ["a", 1],
        ["b", -2],
      ],
      ".x",
    ]);
  });

  test("takes the rest after an attached word, and an optional word only if that is no option", () => {
    const Size = s.struct({ size: s.tuple([s.u16(), s.u16().optional()]).variadic().short("s"), quiet: s.flag() });
    expect(read(Size, "-s640 480", { printed: "--size 640 480" }).size).toEqual([640, 480]);
    expect(read(Size, "--size 640 --quiet").size).toEqual([640]);
  });

  test("has one mistake where a word is lacking or bad", () => {
    expect(mistakes(Query, ". --arg a -r")).toEqual(["`--arg` needs 2 values, but has 1"]);
    expect(mistakes(Query, ". --args a 1")).toEqual([expect.stringContaining("did you mean `--arg`")]);
    expect(mistakes(Query, ". --arg")).toEqual(["`--arg` needs a value"]);
    expect(decode(Query, ". --arg a b", { syntax: argv }).diagnostics).toMatchObject([
      { start: 10, path: ["arg", 0, 1] },
    ]);
  });

  test("keeps dotted keys for a word that is an option", () => {
    expect(read(Query, ". --arg.0.0=-r --arg.0.1 1").arg).toEqual([["-r", 1]]);
  });

  test("runs on in a variadic list", () => {
    const Line = s.struct({ to: s.list(s.tuple([s.int(), s.int()]).variadic()).variadic() });
    expect(read(Line, "--to 1 2 3 4", { printed: "--to 1 2 --to 3 4" }).to).toHaveLength(2);
  });

  test("is reprinted, edited and kept secret", () => {
    expect(edit(Query, "--arg a 1 .x", ["arg", 0, 1], 5, { syntax: argv }).value).toBe("--arg a 5 .x");
    const Login = s.struct({ as: s.tuple([s.string(), s.string().secret()]).variadic(), n: s.u8() });
    const line = "--as ada hunter2 --n x";
    expect(formatDiagnostics(line, decode(Login, line, { syntax: argv }).diagnostics)).not.toContain("hunter2");
  });
});

test("a variadic list stops at its max", () => {
  const Crop = s.struct({ size: s.list(s.u16()).variadic().min(2).max(2), file: s.string().positional() });
  for (const line of ["--size 640 480 owl.png", "--size 640 --size 480 owl.png", "--size=640 --size 480 owl.png"])
    expect(read(Crop, line, { printed: "owl.png --size 640 480" })).toEqual({ size: [640, 480], file: "owl.png" });
});

test("a list with an end mark takes options too", () => {
  const Each = s.struct({ exec: texts().variadic({ endsWith: [";", "+"] }), long: s.flag().short("l") });
  expect(read(Each, "--exec wc -l -- + --long")).toEqual({ exec: ["wc", "-l", "--", "+"], long: true });
  expect(read(Each, "--exec=wc --exec=x").exec).toEqual(["wc", "x"]);
  expect(mistakes(Each, "--exec wc -l")).toEqual([expect.stringContaining("must end with `;` or `+`")]);
});

test("with `afterOptions`, words pass through from the first that is no option", () => {
  const command = texts().passThrough({ afterOptions: true }).default([]);
  const Ssh = s.struct({ tty: s.flag().short("t"), host: s.string().positional(), command });
  expect(read(Ssh, "box -t top -t", { printed: "--tty box top -t" })).toEqual({
    tty: true,
    host: "box",
    command: ["top", "-t"],
  });
  expect(read(Ssh, "box -- -t x")).toEqual({ tty: false, host: "box", command: ["-t", "x"] });
});

describe("one dash", () => {
  const tests = s.list(s.variants({ name: s.string(), or: null, mtime: s.string() })).flatten();
  const Find = s.struct({ root: s.string().positional(), tests });
  const Go = s.struct({
    dryRun: s.flag().short("n"),
    v: s.flag(),
    by: s.int().optional(),
    color: s.flag().default(true),
  });

  test("long options keep their order", () => {
    expect(read(Find, ". -name a -or -mtime -7", { syntax: oneDash }).tests).toEqual([
      { tag: "name", value: "a" },
      { tag: "or" },
      { tag: "mtime", value: "-7" },
    ]);
  });

  test("letters, signs, negations and two dashes are read", () => {
    const value = read(Go, "-n --v -by=-3 -no-color", { syntax: oneDash, printed: "-dry-run -v -by -3 -no-color" });
    expect(value).toEqual({ dryRun: true, v: true, by: -3, color: false });
  });

  test.each([
    ["-nv", /^unknown option `-nv`/],
    ["-dryrun", /^unknown option `-dryrun`; did you mean `-dry-run`/],
    ["-by -v", /^`-by` needs a value/],
    ["–dry-run", /typographic dash.*did you mean `-dry-run`/],
    ["-by: 3", /not after a colon/],
  ])("%s is one mistake", (line, message) => {
    expect(mistakes(Go, line, oneDash)).toEqual([expect.stringMatching(message)]);
  });
});

describe("a flattened variant with a positional payload", () => {
  const steps = s.list(s.variants({ fast: null, out: s.string().positional() })).flatten();
  const Convert = s.struct({ input: s.string().positional(), steps });
  const expected = [{ tag: "out", value: "b" }, { tag: "fast" }, { tag: "out", value: "c" }];

  test("takes the further operands, in their order among the options", () => {
    expect(read(Convert, "a b --fast c")).toEqual({ input: "a", steps: expected });
    expect(read(s.variants({ convert: Convert }), "convert a b --fast c").value.steps).toEqual(expected);
  });

  test("is printed with its key where it looks like an option", () => {
    expect(read(Convert, "a -- --fast", { printed: "a --out=--fast" }).steps).toEqual([
      { tag: "out", value: "--fast" },
    ]);
  });
});

describe("names", () => {
  test("each short letter counts", () => {
    const Copy = s.struct({ recursive: s.flag().short("r").short("R") });
    for (const line of ["-r", "-R"]) expect(read(Copy, line, { printed: "--recursive" }).recursive).toBe(true);
    expect(() => s.struct({ a: s.flag().short("r").short("R"), b: s.flag().short("R") })).toThrow("`-R`");
  });

  test("a plural acronym is one word, and the spelling that was printed is still read", () => {
    const Bot = s.struct({ adminIDs: s.u8(), URLIsSet: s.flag() });
    for (const name of ["admin-ids", "admin-i-ds"])
      read(Bot, `--${name} 1 --url-is-set`, { printed: "--admin-ids 1 --url-is-set" });
    const Snake = s.struct({ adminIDs: s.u8() }).keyCase("snake_case");
    for (const name of ["admin_ids", "admin_i_ds"]) read(Snake, `${name}=1`, { syntax: lines, printed: "admin_ids=1" });
  });

  test("a spelling that two fields share names both", () => {
    expect(mistakes(s.struct({ noWait: s.flag(), no_wait: s.flag() }), "--no-wait")).toEqual([
      "`--no-wait` could be more than one option; expected `--noWait` or `--no_wait`",
    ]);
  });

  test("a negated flag takes no value", () => {
    expect(mistakes(s.struct({ colour: s.flag() }), "--no-colour=please")).toEqual([
      expect.stringContaining("takes no value"),
    ]);
  });

  test("a record's repeated key is named as it was typed", () => {
    const Run = s.struct({ env: s.record(s.string()).short("e") });
    expect(mistakes(Run, "-e MY_VAR=1 -e MY_VAR=2")).toEqual([expect.stringContaining("`MY_VAR` is given more")]);
  });

  test("a digit before known letters is doubted", () => {
    const List = s.struct({ verbose: s.flag().short("v"), files: texts().positional() });
    expect(mistakes(List, "-2v")).toEqual([expect.stringContaining("not as the option `-v`")]);
    expect(mistakes(List, "-2d -- -2v")).toEqual([]);
  });
});

test.for(["sh", "bash", "zsh", "fish"])("%s reads what is printed", (shell, { skip }) => {
  const piece = fc.constantFrom(..."=ls %self \\ ' \" $HOME ~ * {a,b} (x) ! # a = é".split(" "), " ", "\n");
  const words = fc.sample(fc.array(piece, { maxLength: 3 }), { seed: 3, numRuns: 400 }).map((parts) => parts.join(""));
  const line = encode(
    s.struct({ words: texts().positional() }),
    { words: [...words, "=ls", "%self"] },
    { syntax: argv },
  );
  expect(line.endsWith(" '=ls' '%self'")).toBe(true);
  const flags = { zsh: ["-f"], fish: ["--no-config"] }[shell] ?? [];
  const { error, stdout } = spawnSync(shell, [...flags, "-c", `printf '%s\\0' ${line}`], {
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  if (error) skip();
  expect(String(stdout).split("\0").slice(0, -3)).toEqual(words);
});

test("a misspelt option that has taken the words of a tuple is printed with them", () => {
  const Sized = s.struct({ size: s.tuple([s.string(), s.int()]).variadic() });
  const hints = hintsOf(Sized, argv.traits);
  for (const line of ["--sise a 1", "---size '' 0"]) {
    expect(argv.print(argv.parse(line, { hints }).value, { hints })).toBe(line);
  }
});
