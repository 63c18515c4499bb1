import { expect, test } from "vitest";
import { argot, save } from "./argot.js";

const KEY = "Zq7Kw9XvVp4Jm8R";
const schema = save(
  "env.mjs",
  `import { s } from "argotkit";
  export default s.struct({ TOKEN: s.string().secret(), PORT: s.u16().optional() });`,
);

test.each([
  [["parse"], Buffer.from(`TOKEN=${KEY}é\n`, "latin1")],
  [["fix"], Buffer.from(`PORT=é TOKEN=${KEY}\n`, "latin1")],
  [["parse", "--ast"], `TOKEN="${KEY}\n`],
  [["parse", "TOKEN=", KEY], ""],
  [["format"], `TOKEN="${KEY}\n`],
  [["format", "--diff"], `TOKEN=${KEY}\n# was ${KEY.toLowerCase()}\n  PORT=1\n`],
  [["fix", "--diff"], `TOKN=${KEY}\n`],
])("argot %j shows no part of a secret", (args, input) => {
  const { status, stdout, stderr } = argot([...args, "-s", "lines", "--schema", schema], input);
  expect(status).not.toBe(0);
  expect(stdout + stderr).toContain("***");
  expect(stdout + stderr).not.toMatch(/zq7|vp4|m8r/i);
});
