import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { attribute, decode, encode } from "argotkit";
import { expect, test } from "vitest";
import { CLAP_ATTRIBUTES } from "../../examples/serde-and-clap/clap.js";
import { SerdeField, SerdeType } from "../../examples/serde-and-clap/serde.js";

test.each([
  [SerdeType, '#[serde(rename_all(serialize = "camelCase"), default, tag = "type")]'],
  [SerdeField, '#[serde(rename = "a", alias = "b", alias = "c", borrow, default = "make")]'],
  [CLAP_ATTRIBUTES[0], "#[arg(short = 'n', long, value_parser = value_parser!(u8).range(1..), value_enum)]"],
])("%#: an attribute is printed as its crate wants it", (schema, text) => {
  const { value } = decode(schema, text, { syntax: attribute });
  expect(encode(schema, value, { syntax: attribute })).toBe(text);
});

test("the example reports the mistakes in its sample", () => {
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const main = "examples/serde-and-clap/main.ts";
  expect(execFileSync(process.execPath, ["--import=tsx", main], { cwd, encoding: "utf8" })).toMatchSnapshot();
});
