import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "argot-"));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "in"), "A(a:1)\n".repeat(300));

const program = (run) => [
  "--input-type=module",
  "-e",
  `import { defineCommand, runProgram } from "argotkit/commands";
  process.exitCode = await runProgram(defineCommand({ run: ${run} }), [], { name: "x" });`,
];
const format = ["dist/cli/main.js", "format", "-f", join(folder, "in")];
const inShell = (script, args) => spawnSync("sh", ["-c", script, process.execPath, ...args], { encoding: "utf8" });

describe.skipIf(!existsSync("/dev/full"))("output that is lost gives exit status 1", () => {
  // A limit on the size of files stands in for a disk that fills up during the write.
  const cutShort = `trap '' XFSZ; ulimit -f 1; exec "$0" "$@" > ${join(folder, "out")}`;
  const refused = 'exec "$0" "$@" > /dev/full';

  test.each([
    ["the command, cut short", cutShort, format],
    ["its help, cut short", cutShort, ["dist/cli/main.js", "man"]],
    ["a program, cut short", cutShort, program('() => "x".repeat(5000)')],
    ["a program, refused", refused, program('() => "data"')],
    ["a handler's own output, refused", refused, program('() => console.log("data")')],
  ])("%s", (_, script, args) => {
    expect(inShell(script, args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot write the output"),
    });
  });

  test("a reader that leaves early is no failure", () => {
    const script = '("$0" "$@"; echo $? >&2) | head -c 1';
    expect(inShell(script, program('() => "x".repeat(1e6)'))).toMatchObject({ stdout: "x", stderr: "0\n" });
  });
});
