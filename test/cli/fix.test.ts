import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argot, folder, printed, save } from "./argot.js";

const schema = save(
  "deploy.mjs",
  `import { s } from "argotkit";
  export default s.struct({ replicas: s.u8(), region: s.enum(["asia", "europe"]).default("asia") }).named("DEPLOY");`,
);
const fix = (...args) => argot(["fix", "--schema", schema, ...args]);

test("prints the corrected text, and says what it corrected", () => {
  expect(fix("DEPLOY(replcas:3, region:eurpe)")).toEqual({
    status: 0,
    stdout: "DEPLOY(replicas:3, region:europe)\n",
    stderr: expect.stringMatching(/^1:8: fixed: .*`replcas`\n1:26: fixed: `eurpe`.*\n$/),
  });
});

test("leaves valid text alone", () => {
  expect(fix("DEPLOY( replicas = 3 )")).toEqual(printed("DEPLOY( replicas = 3 )"));
});

test("--write keeps the encoding, line ends and comments, and reports what remains", () => {
  const script = (key) => `\ufeff# café\r\nDEPLOY(${key}:1)\r\n\r\nDEPLOY(\r\n  ${key}:2)\r\nDEPLOY(replicas:many)`;
  const { status, stdout, stderr } = fix("-wf", save("night.cmd", Buffer.from(script("replcas"), "utf16le")));
  expect([status, stdout, readFileSync(join(folder, "night.cmd"), "utf16le")]).toEqual([1, "", script("replicas")]);
  expect(stderr).toMatch(/^night.cmd:2:8: fixed.*\nnight.cmd:5:3: fixed.*\nerror.*`many`\n --> night.cmd:6:17/);
});

test("--write needs a file", () => {
  expect(fix("--write", "DEPLOY()")).toEqual({ status: 2, stdout: "", stderr: "error: `--write` needs a file\n" });
});

test("--diff shows the changes and makes none", () => {
  const text = "# nightly\nDEPLOY(replcas:1)\n";
  expect(fix("--diff", "-f", save("a.cmd", text))).toEqual({
    status: 1,
    stdout: "--- a.cmd\n+++ a.cmd\n@@ -1,2 +1,2 @@\n # nightly\n-DEPLOY(replcas:1)\n+DEPLOY(replicas:1)\n",
    stderr: "",
  });
  expect(readFileSync(join(folder, "a.cmd"), "utf8")).toBe(text);
  expect(fix("--diff", "DEPLOY(replicas:1)")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(fix("--diff", "-wf", "a.cmd").status).toBe(2);
});

test("a guess is left alone", () => {
  expect(fix("DEPLOY(replicas:1, region:arabia)")).toMatchObject({
    status: 1,
    stdout: "DEPLOY(replicas:1, region:arabia)\n",
  });
});

test("so is a key that --unknown warn lets pass", () => {
  const text = "DEPLOY(replicas:1, regoin:mars)";
  expect(fix("--unknown", "warn", text)).toMatchObject({ status: 0, stdout: `${text}\n` });
});

test("nothing is said to be fixed where the file cannot be written", () => {
  const bytes = Buffer.concat([Buffer.from("A(a:"), Buffer.of(0x93, 0xfa), Buffer.from(" b:2)\n")]);
  const { status, stderr } = argot(["fix", "-wf", save("sjis.cmd", bytes), "--encoding", "shift_jis"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: cannot write/)]);
  expect(readFileSync(join(folder, "sjis.cmd"))).toEqual(bytes);
});
