import { attribute, command } from "argotkit";
import { expect, test } from "vitest";

const lastEntry = (text: string) => command.parse(text).partial.entries.at(-1).value;

test("stray text after a string takes the next item only if a closing quote follows", () => {
  expect(lastEntry('(a:"~"~, 5)')).toMatchObject({ kind: "number", text: "5" });
  expect(lastEntry('(a:"~"~, "b")')).toMatchObject({ kind: "string", value: "b" });
  expect(command.parse('(a:"say "hi, you" now")').diagnostics).toHaveLength(1);
});

test("a list that ends with the input before an item that it needs is only unclosed", () => {
  expect(attribute.parse("#[").diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("clos")]);
});
