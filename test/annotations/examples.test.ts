import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test.each(["rust-tables", "annotated-settings"])("examples/%s.ts", (name) => {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const output = execFileSync(process.execPath, ["--import=tsx", `examples/${name}.ts`], { cwd, encoding: "utf8" });
  expect(output).toMatchSnapshot();
});
