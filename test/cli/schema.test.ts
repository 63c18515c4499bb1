import { expect, test } from "vitest";
import { argot, printed, save } from "./argot.js";

const moduleOf = (name: string, body: string) => save(name, `import { s } from "argotkit";\n${body}`);

const job = moduleOf(
  "job.mjs",
  `export const Unused = s.bool();
   export default s.struct({ id: s.u64(), note: s.string().default(""), at: s.date().optional() }).named("JOB");`,
);
const several = moduleOf("several.mjs", "export const A = s.struct({ a: s.int() }), B = s.struct({ b: s.string() });");

test("values are typed, and a bad record costs no others", () => {
  const script = "JOB(id:18446744073709551615, note:007, at:2025-04-03)\nJOB(id:x,\n  nite:a)\nJOB(id:0x10)";
  const { status, stdout, stderr } = argot(["parse", "--schema", job], script);
  expect(stdout).toBe(
    '{"id":18446744073709551615,"note":"007","at":"2025-04-03T00:00:00.000Z"}\n{"id":16,"note":""}\n',
  );
  expect(stderr).toMatchSnapshot();
  expect(status).toBe(1);
});

test("warnings leave the exit status at 0", () => {
  const args = ["parse", "-s", "logfmt", "--schema", job, "--unknown", "warn", "--duplicate", "last", "id=1 id=2 x=3"];
  expect(argot(args)).toEqual({
    status: 0,
    stdout: '{"id":2,"note":""}\n',
    stderr: expect.stringContaining("warning[unknown-field]"),
  });
});

test("a decimal comma is named", () => {
  const rate = moduleOf("rate.mjs", "export const Rate = s.struct({ RATE: s.float() });");
  expect(argot(["parse", "-s", "lines", "--schema", rate], "RATE=1,5").stderr).toContain("decimal comma");
});

test("`#Name` picks an export", () => {
  expect(argot(["parse", "-s", "logfmt", "--schema", `${several}#B`, "b=1"])).toEqual(printed('{"b":"1"}'));
});

test("the schema tells `format` and `--ast` which words are keys", () => {
  const args = ["-s", "loose", "--schema", job, "id : 1,note:a,b : c"];
  expect(argot(["format", ...args])).toEqual(printed("id:1, note:a,b : c"));
  expect(JSON.parse(argot(["parse", "--ast", ...args]).stdout).entries[1].value.text).toBe("a,b : c");
});

test.each([
  ["absent.mjs", "cannot load `absent.mjs`: no such file or directory"],
  [several, "add `#A` or `#B` to the path"],
  [`${several}#b`, "did you mean `B`?"],
  [moduleOf("none.mjs", "export default {};"), "`none.mjs` exports no schema"],
  [moduleOf("throws.mjs", "s.int().min(2).max(1);"), "cannot load `throws.mjs`: no value lies between"],
])("--schema %s exits 2", (module, message) => {
  expect(argot(["parse", "--schema", module, "A()"])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
