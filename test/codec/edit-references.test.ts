// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references to variables are the subject
import { spawnSync } from "node:child_process";
import { argv, edit, fromSources, lines, s } from "argotkit";
import { expect, test } from "vitest";

const Env = s.record(s.string());
const edited = (old, value) => edit(Env, `H=a\nURL=${old}\n`, ["URL"], value, { syntax: lines }).value;

test.each([
  ["http://${H}/v1", "http://${H}/v2", "http://${H}/v2", "http://a/v2"],
  ['"http://${H}/v1"', "http://${H}/v2", '"http://${H}/v2"', "http://a/v2"],
  ["${H}?v=1", "${H}?v=2", "${H}?v=2", "a?v=2"],
  ["${H}", "${NONE:-${H}}:${NONE:-80}", "${NONE:-${H}}:${NONE:-80}", "a:80"],
  ["${H}", "${H}?b=1&c=2 d", '"${H}?b=1&c=2 d"', "a?b=1&c=2 d"],
  ["${H}", '{"h":"${H}"}', '"{\\"h\\":\\"${H}\\"}"', '{"h":"a"}'],
  ["${H}", "${H}$(echo b)`echo c`$d", '"${H}\\$(echo b)\\`echo c\\`\\$d"', "a$(echo b)`echo c`$d"],
  ["${H}", "${H}${H@Q}", '"${H}\\${H@Q}"', "a${H@Q}"],
  ['"\\${B} ${H}"', "${B} ${H}2", '"\\${B} ${H}2"', "${B} a2"],
  ["'${H}/v1'", "${H}/v2", "'${H}/v2'", "${H}/v2"],
  ['"\\${H}/v1"', "${H}/v2", "'${H}/v2'", "${H}/v2"],
  ["plain", "${H}/v2", "'${H}/v2'", "${H}/v2"],
  ["${H}", "pa$word", "'pa$word'", "pa$word"],
])("in the place of %s, %s is written %s", (old, value, written, filled) => {
  const input = edited(old, value);
  expect(input).toBe(`H=a\nURL=${written}\n`);
  expect(fromSources(Env, [{ name: ".env", input, syntax: lines, expand: true }]).value.URL).toBe(filled);
  expect(spawnSync("sh", ["-c", `${input}printf %s "$URL"`], { encoding: "utf8" }).stdout).toBe(filled);
});

test("a reference without braces stays live if the old value had it", () => {
  expect(edited("$H/bin", "$H/sbin")).toBe("H=a\nURL=$H/sbin\n");
});

test("a command line keeps its references too", () => {
  expect(edit(Env, '--url "${H}/v1"', ["url"], "${H}/v2", { syntax: argv }).value).toBe('--url "${H}/v2"');
});
