import { s } from "argotkit";
import { type Command, defineCommand, runProgram } from "argotkit/commands";
import { expect, test } from "vitest";
import { commands, guest, type Member } from "./bot.js";

const cafe = defineCommand({ description: "Runs the café.", commands });

async function transcript(line: string, command: Command<unknown, Member> = cafe): Promise<string> {
  const lines: string[] = [];
  const console = {
    log: (text: string) => lines.push(`out: ${text}`),
    error: (text: string) => lines.push(`err: ${text}`),
  };
  const args = line.match(/\S+/g) ?? [];
  const status = await runProgram(command, args, {
    name: "cafe",
    version: "2.1.0",
    context: guest,
    console,
    color: false,
  });
  return [...lines, `status: ${status}`].join("\n");
}

test.each(["", "--help", "brew --cups x -h", "help stock", "brew tee --cup 2 -x", "close"])("cafe %s", async (line) => {
  expect(await transcript(line)).toMatchSnapshot();
});

test("prints the handler's text, and the version", async () => {
  expect(await transcript("brew tea -c2 -- --help")).toBe("out: 2 × tea\nstatus: 0");
  expect(await transcript("stock list")).toBe("status: 0");
  expect(await transcript("-V")).toBe("out: 2.1.0\nstatus: 0");
});

test("a single command keeps the options that it has taken", async () => {
  const args = s.struct({ host: s.string().short("h"), version: s.u8().default(1) });
  const connect = defineCommand({ args, run: ({ host, version }) => `${host} v${version}` });
  expect(await transcript("-h db --version 2", connect)).toBe("out: db v2\nstatus: 0");
  expect(await transcript("--help", connect)).toMatchSnapshot();
});

test("a guard on the program itself holds", async () => {
  expect(await transcript("", commands.close)).toBe("err: there is no such command\nstatus: 2");
});

test("a handler can choose the exit status", async () => {
  const failing = defineCommand({ run: () => ({ exitCode: 3, text: "out of beans" }) });
  expect(await transcript("", failing)).toBe("err: out of beans\nstatus: 3");
});

test("help on an unknown command is an error", async () => {
  expect(await transcript("help brw")).toMatch(/unknown command `brw`.*did you mean `brew`.*status: 2$/s);
});

test("help shows how to turn off a flag that is on by default", async () => {
  const painter = defineCommand({ args: s.struct({ color: s.flag().default(true) }) });
  expect(await transcript("--help", painter)).toContain("[--no-color]");
});
