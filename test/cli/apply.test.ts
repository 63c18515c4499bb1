import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argot, folder, printed, save } from "./argot.js";

const before = "// größe\r\n#![apply_attr(to(fns), default(inline))]\r\nfn f() {}\r\n";
const after = "// größe\r\n#[inline]\r\nfn f() {}\r\n";
const quiet = { status: 0, stdout: "", stderr: "" };
const bytesOf = (name: string) => readFileSync(join(folder, name));

test("prints the result of a file or of standard input, and leaves the file alone", () => {
  expect(argot(["apply", save("plain.rs", before)])).toEqual(printed(after.slice(0, -1)));
  expect(argot(["apply"], before).stdout).toBe(after);
  expect(String(bytesOf("plain.rs"))).toBe(before);
});

test.each<[string, (text: string) => Buffer, string[]]>([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`), []],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le"), []],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(), []],
  ["Windows-1252", (text) => Buffer.from(text, "latin1"), ["--encoding", "windows-1252"]],
])("--write keeps %s", (_, encoded, options) => {
  expect(argot(["apply", "--write", ...options, save("encoded.rs", encoded(before))])).toEqual(quiet);
  expect(bytesOf("encoded.rs")).toEqual(encoded(after));
});

test("--write follows a link, keeps permissions, and puts a new file in place", () => {
  const target = join(folder, save("target.rs", before));
  chmodSync(target, 0o751);
  symlinkSync("target.rs", join(folder, "link.rs"));
  const { ino } = statSync(target);
  expect(argot(["apply", "-w", "link.rs"])).toEqual(quiet);
  expect(lstatSync(join(folder, "link.rs")).isSymbolicLink()).toBe(true);
  expect([String(bytesOf("target.rs")), statSync(target).mode & 0o777]).toEqual([after, 0o751]);
  expect(statSync(target).ino).not.toBe(ino);
  expect(readdirSync(folder).filter((name) => !name.endsWith(".rs"))).toEqual([]);
});

test("--write does not touch a file with nothing to apply", () => {
  const path = join(folder, save("done.rs", after));
  const { ino, mtimeMs } = statSync(path);
  expect(argot(["apply", "--write", "done.rs"])).toEqual(quiet);
  expect(statSync(path)).toMatchObject({ ino, mtimeMs });
});

test.each([
  ["a bad selector", Buffer.from(before.replace("fns", "fn"))],
  ["broken source", Buffer.from(`${before}struct A {`)],
  ["bytes that are not UTF-8", Buffer.from(before, "latin1")],
])("after %s, nothing is printed or changed", (_, content) => {
  const { status, stdout, stderr } = argot(["apply", "--write", save("bad.rs", content)]);
  expect([status, stdout, bytesOf("bad.rs")]).toEqual([1, "", content]);
  expect(stderr).toMatchSnapshot();
});

test.each([
  [["--write"], "`--write` needs a file"],
  [["a.rs", "b.rs"], "`argot apply` takes one file"],
  [["absent.rs"], "cannot read `absent.rs`: no such file or directory"],
])("%j is bad usage", (args, message) => {
  expect(argot(["apply", ...args])).toEqual({ status: 2, stdout: "", stderr: `error: ${message}\n` });
});
