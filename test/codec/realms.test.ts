import { runInNewContext } from "node:vm";
import { chat, decode, encode, s } from "argotkit";
import { defineCommand, router, runProgram } from "argotkit/commands";
import { expect, test } from "vitest";

const error = () => runInNewContext('new Error("no such file")');
const date = runInNewContext("new Date(86_400_000)");
const one = (a) => s.struct({ a }).named("A");

test("a Date from another realm is a value, a bound and a default", () => {
  expect(encode(one(s.date()), { a: date })).toBe(encode(one(s.date()), { a: new Date(86_400_000) }));
  expect(decode(one(s.date().min(date)), "A(a:1970-01-01)").ok).toBe(false);
  expect(decode(one(s.date().default(date)), "A()").value).toEqual({ a: new Date(86_400_000) });
});

test("so are bytes", () => {
  expect(encode(one(s.bytes()), { a: runInNewContext("Uint8Array.of(97)") })).toBe('A(a:b"a")');
});

test("an Error from another realm gives its message", () => {
  const parse = () => {
    throw error();
  };
  expect(decode(one(s.custom({ parse, print: String })), "A(a:x)").diagnostics[0].message).toBe(
    "invalid value `x`: no such file",
  );
});

test("it ends a program with 1, and refuses a command", async () => {
  const console = { log() {}, error() {} };
  expect(await runProgram(defineCommand({ run: error }), [], { name: "x", console })).toBe(1);
  const bot = router({ syntax: chat, before: error, commands: { go: defineCommand({ run: () => "gone" }) } });
  expect((await bot.run("go")).diagnostics).toMatchObject([{ code: "refused", message: "no such file" }]);
});
