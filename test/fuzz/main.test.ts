import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function fuzz(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", "test/fuzz/main.ts", ...args], {
    encoding: "utf8",
  });
  return { status, stdout: stdout.replace(/in \d+ s/, "in … s"), stderr };
}

test("a seed replays, in one syntax, and the cases are counted", () => {
  const first = fuzz("--seed", "7", "--cases", "500", "--syntax", "logfmt");
  expect(first.status).toBe(0);
  expect(first.stdout).toMatch(/^seed 7\n.*schemas from seed 7.*│ logfmt +│(?: \d+ +│){9}\n└/s);
  expect(fuzz("--seed", "7", "--cases", "500", "--syntax", "logfmt")).toEqual(first);
});

test("a syntax that does not exist is bad usage", () => {
  expect(fuzz("--syntax", "yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is no syntax "yaml"'),
  });
});
