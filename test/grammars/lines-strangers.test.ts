import { decode, edit, lines, s } from "argotkit";
import { expect, test } from "vitest";

const Env = s.struct({ a: s.u8() });
const options = { syntax: lines, unknown: "ignore" };

test.each(["Some words\na=1\n", "\ufeff[section]\r\n  it's (all\r\na=1\r\nexport b", "a=1\n---"])(
  "where unknown keys are ignored, so is a line that has no sign: %j",
  (text) => {
    expect(decode(Env, text, options)).toMatchObject({ value: { a: 1 }, diagnostics: [] });
    expect(decode(Env, text, { syntax: lines }).ok).toBe(false);
    expect(edit(Env, text, ["a"], 2, options).value).toBe(text.replace("a=1", "a=2"));
  },
);

test.each(["a 1", "export a", "a:1", 'a="1" more', "a=1\nb c=2"])("but %j stays a mistake", (text) => {
  expect(decode(Env, text, options).diagnostics).toMatchObject([{ code: "syntax" }]);
});
