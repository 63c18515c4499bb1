import { decodeRecords, python, s } from "argotkit";
import { expect, test, vi } from "vitest";

const log = vi.spyOn(console, "log").mockImplementation(() => {});
const { Statement, options, withDependency } = await import("../../examples/bazel.js");
const printed = log.mock.calls.join("\n");

async function valuesOf(...args: Parameters<typeof decodeRecords>) {
  const values = [];
  for await (const record of decodeRecords(...args)) values.push(record.ok ? record.value : record.diagnostics);
  return values;
}

test("a file of Python calls is read call by call, however they are laid out", async () => {
  const Rule = s.variants({ library: s.struct({ name: s.string(), deps: s.list(s.string()).default([]) }) });
  const file =
    '# rules\nlibrary(\n    name = """a "(\nb()\n""",\n    deps = [\n        "b",  # keep\n    ],\n)\n\nlibrary(name = "b")\n';
  expect(await valuesOf(Rule, file, { syntax: python })).toEqual([
    { tag: "library", value: { name: 'a "(\nb()\n', deps: ["b"] } },
    { tag: "library", value: { name: "b", deps: [] } },
  ]);
});

test("the Bazel example lists rules, reports a mistake and edits", () => expect(printed).toMatchSnapshot());

test("labels may be expressions", async () => {
  const file = 'X = [\n  f for f in Y if f not in Z\n]\ncc_test(name = "t", deps = ["a"] + X + select({"c": []}))';
  const cases = [["c", []]];
  const deps = { tag: "+", value: [["a"], { tag: "computed", name: "X" }, { tag: "select", value: { cases } }] };
  expect(await valuesOf(Statement, file, options)).toEqual([
    { tag: "other", name: "X" },
    { tag: "cc_test", value: { name: "t", deps } },
  ]);
});

test("a rule with no deps gets them", async () => {
  const file = 'load("a", "b")\r\ncc_test(\r\n  name = "t",\r\n)\r\n';
  expect(await withDependency(file, "t", ":x")).toBe(file.replace('"t",', '"t",\r\n  deps = [":x"],'));
});
