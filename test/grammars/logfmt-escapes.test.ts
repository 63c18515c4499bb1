import { decode, logfmt, s } from "argotkit";
import { expect, test } from "vitest";

test.each([
  [String.raw`ring\007`, "ring\x07"],
  [String.raw`\033[0m\1011`, "\x1b[0mA1"],
  [String.raw`caf\303\251 \xe2\x82\xac \360\237\230\200`, "café € 😀"],
  [String.raw`nul\0.`, "nul\0."],
  // Bytes that are no character stay as they are written.
  [String.raw`\377\303 \xff C:\2024`, String.raw`\377\303 \xff C:\2024`],
])("the escapes of bytes in %s are read as Go reads them", (written, msg) => {
  expect(decode(s.record(s.string()), `msg="${written}"`, { syntax: logfmt }).value).toEqual({ msg });
});
