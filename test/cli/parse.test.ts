import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as argotkit from "argotkit";
import { describe, expect, test } from "vitest";
import { syntaxNames } from "../../src/cli/syntaxes.js";
import { argot, MAIN, plainEnv, printed, save } from "./argot.js";

describe("plain JSON", () => {
  test.each([
    [
      "command",
      'GO(web, n:3, on:true, cap(cpu:0.50), tags:[a, "b"])',
      '{"GO":{"_":["web"],"n":3,"on":true,"cap":{"cpu":0.50},"tags":["a","b"]}}',
    ],
    [
      "command",
      "N(a:18446744073709551617, b:-0, c:007, d:0xFF, e:12e4567)",
      '{"N":{"a":18446744073709551617,"b":-0,"c":"007","d":"0xFF","e":"12e4567"}}',
    ],
    [
      "command",
      'K(x, _:1, __proto__:2, a:3, a:[4], b:b"hi")',
      '{"K":{"__":["x"],"_":1,"__proto__":2,"a":[3,[4]],"b":[104,105]}}',
    ],
    ["attribute", '#[job(retries = 2)]\n#[doc = "x"]', '{"job":{"retries":2},"doc":"x"}'],
    ["attributeArgs", "ty = Vec<A, B>,\n{ k = 1 } = 'c'", String.raw`{"ty":"Vec<A, B>","{\"k\":1}":"c"}`],
    ["lines", "# db\nexport HOST=a\nPORT=80\nEMPTY=", '{"HOST":"a","PORT":80,"EMPTY":""}'],
    ["logfmt", 'a="1" hit c=\u009b', String.raw`{"a":"1","hit":true,"c":"\u009b"}`],
    ["loose", "to:a, b, at:4", '{"to":"a, b","at":4}'],
    ["chat", "hello days:7", '{"_":["hello"],"days":7}'],
    ["argv", "--size=3 'a b'", '{"size":3,"_":["a b"]}'],
  ])("%s: %j", (syntax, text, json) => {
    expect(argot(["parse", "--syntax", syntax, "--", text])).toEqual(printed(json));
  });

  test("every syntax of the library can be named", () => {
    const exported = Object.entries(argotkit).filter(([, value]) => typeof value === "object" && "traits" in value);
    expect(syntaxNames.toSorted()).toEqual(exported.map(([name]) => name).sort());
  });

  test("--ast counts spans from the start of the input", () => {
    const text = "# first\r\nA(\r\n  key:1)";
    const { key } = JSON.parse(argot(["parse", "--ast"], text).stdout).entries[0];
    expect(text.slice(key.start, key.end)).toBe("key");
  });
});

describe("--duplicate with no schema", () => {
  const text = "A(x, x, k:1, b(n:1, n:2), k:2)";

  test.each([
    ["first", '{"A":{"_":["x","x"],"k":1,"b":{"n":1}}}'],
    ["last", '{"A":{"_":["x","x"],"k":2,"b":{"n":2}}}'],
  ])("%s", (policy, json) => {
    expect(argot(["parse", "--duplicate", policy, text])).toEqual(printed(json));
  });

  test("error", () => {
    const { status, stdout, stderr } = argot(["parse", "--duplicate", "error", text]);
    expect([status, stdout, stderr.match(/`.` is given more than once/g)?.length]).toEqual([1, "", 2]);
  });
});

test("--strict refuses a record that has a warning", () => {
  const schema = save("one.mjs", 'import { s } from "argotkit"; export default s.struct({ a: s.u8() });');
  const args = ["parse", "-s", "logfmt", "--schema", schema, "--unknown", "warn", "--strict"];
  expect(argot(args, "a=1 b=2\na=3")).toEqual({
    status: 1,
    stdout: '{"a":3}\n',
    stderr: expect.stringMatching(/^error/),
  });
});

describe("where the text comes from", () => {
  test("standard input by default, and for `-`", () => {
    for (const args of [[], ["-"], ["--file", "-"]])
      expect(argot(["parse", ...args], "A(b:1)\n")).toEqual(printed('{"A":{"b":1}}'));
  });

  test("an empty script has no records, but an empty argument is a mistake", () => {
    expect(argot(["parse"], "# nothing\n")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(argot(["parse", ""])).toMatchObject({ status: 1, stderr: expect.stringContaining("expected a command") });
  });

  test("a file's name given as the text gets a warning", () => {
    expect(argot(["parse", save("jobs.cmd", "A()")]).stderr).toContain("use `--file jobs.cmd`");
  });
});

describe("many records", () => {
  test("a script: bad commands are located, and the others come out", () => {
    const file = save("night.cmd", '# nightly\nA(n:1)\n\nB(note:"oops)\nC(\n  n:2,\n)\nD(n:[1,\nPING\n');
    const { status, stdout, stderr } = argot(["parse", "--file", file]);
    expect([status, stdout]).toEqual([1, '{"A":{"n":1}}\n{"C":{"n":2}}\n{"PING":{}}\n']);
    expect(stderr).toMatchSnapshot();
  });

  test("a log", () => {
    const { status, stdout, stderr } = argot(["parse", "-s", "logfmt"], 'n=1\n\nm="x\nn=3');
    expect([status, stdout]).toEqual([1, '{"n":1}\n{"n":3}\n']);
    expect(stderr).toContain("--> <stdin>:3:3");
  });

  test("--records takes a line at a time", () => {
    expect(argot(["parse", "-s", "loose", "--records"], "a:1\nb:2\n")).toEqual(printed('{"a":1}\n{"b":2}'));
  });

  test("a record comes out before the input ends, and a closed pipe ends quietly", async () => {
    const child = spawn(process.execPath, [MAIN, "parse"], { env: plainEnv });
    const stderr = child.stderr.toArray();
    child.stdin.write("A(n:1)\n");
    expect(String((await once(child.stdout, "data"))[0])).toBe('{"A":{"n":1}}\n');
    child.stdout.destroy();
    await once(child.stdout, "close");
    child.stdin.write("B(n:2)\n");
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(await stderr).toEqual([]);
  });
});

describe("usage", () => {
  test("--help and --version", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(argot(["--version"])).toEqual(printed(version));
    expect(argot(["parse", "-V"])).toEqual(printed(version));
    expect(argot(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/ parse .*\n {2}format /) });
    expect(argot(["help", "parse"]).stdout).toMatch(/^Usage: argot parse/);
    expect(argot(["format", "-h"]).stdout).toMatch(/^Usage: argot format/);
  });

  test.each([
    [[], "Usage: argot <command>"],
    [["prase"], "did you mean `parse`?"],
    [["constructor"], "unknown command `constructor`"],
    [["--ast"], "unknown option `--ast`"],
    [["parse", "--syntx", "lines"], "did you mean `--syntax`?"],
    [["parse", "--syntax", "logfnt"], "did you mean `logfmt`?"],
    [["parse", "--syntax", "--ast"], "`--syntax` needs a value"],
    [["parse", "--ast=maybe"], "expected true or false"],
    [["parse", "-f", "a", "-f", "b"], "`-f` is given more than once"],
    [["parse", "-f", "absent"], "cannot read `absent`: no such file or directory"],
    [["parse", "-f", "a", "A()"], "either the text or `--file`"],
    [["parse", "A(a,", "b)"], "put the whole text in one pair of quotes"],
    [["parse", "-s", "lines", "--records"], "always one record"],
    [["parse", "--encoding", "klingon"], "unknown encoding `klingon`"],
    [["format", "--width", "0"], "`--width` takes a whole number above 0"],
  ])("%j exits 2", (args, message) => {
    expect(argot(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test.each([
    [{}, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ])("colour with %j", (env, colored) => {
    const { stderr } = argot(["parse", "A("], "", { env: { ...plainEnv, ...env } });
    expect(stderr.includes("\u001b[31m")).toBe(colored);
  });
});

test.each([
  ["json", '[1, {"a": null, "b": "null"}, [1e308]] // end', '[1,{"a":null,"b":"null"},[1e308]]'],
  ["json", "5", "5"],
  ["python", "f(a=None, b='None')", '{"f":{"a":null,"b":"None"}}'],
])("%s keeps its own types: %s", (syntax, text, json) => {
  expect(argot(["parse", "-s", syntax, text])).toEqual(printed(json));
});
