import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, typeErrors } from "./compile.js";

test("the tests' claims about types hold", () => {
  const files = readdirSync(`${ROOT}test`, { recursive: true })
    .map((file) => `${ROOT}test/${file}`)
    .filter((file) => file.endsWith(".ts") && /expectTypeOf[(<]/.test(readFileSync(file, "utf8")));
  expect(files).toContain(`${ROOT}test/codec/types.test.ts`);
  expect(typeErrors("tests", files, { noImplicitAny: false })).toBe("");
});

test("the declarations of every entry hold for a project that checks its libraries", () => {
  const { exports } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  const files = Object.values(exports).flatMap(({ types }) => (types ? ROOT + types : []));
  expect(files).toContain(`${ROOT}./dist/commands/index.d.ts`);
  expect(typeErrors("declarations", files, { skipLibCheck: false })).toBe("");
});
