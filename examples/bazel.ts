// Reads Bazel's BUILD files into typed rules, and adds to a rule's `deps` in place.
// Usage: npx tsx examples/bazel.ts [FILE…]
import { readFileSync } from "node:fs";
import { decodeRecords, describeSyntax, edit, formatDiagnostics, type Schema, s } from "argotkit";

const escapes = [..."abfnrtv'\"", "xHH", "OOO", "uHHHH", "newline"];

/** Each statement is a record. A comprehension is never run, so its keywords can pass for operators. */
export const starlark = describeSyntax({
  name: "starlark",
  signs: [" = "],
  groupSign: ": ",
  separator: ", ",
  brackets: { call: ["()", "[]"], tuple: "()", group: "{}", list: "[]" },
  quotes: [
    { marks: "\"'", escapes, otherEscapes: "keep", oneLine: true },
    { marks: { 'r"': '"', "r'": "'" }, oneLine: true },
    { marks: { '"""': '"""', "'''": "'''" }, escapes, otherEscapes: "keep" },
  ],
  quoting: "all",
  booleans: ["True", "False"],
  comments: [{ open: "#" }],
  operators: [
    { infix: ["."] },
    { prefix: ["*", "**"] },
    { infix: ["*", "%"] },
    { infix: ["+", "-", "|"] },
    { infix: ["==", "!=", "in", "not in"] },
    { prefix: ["not"] },
    { infix: ["and", "or"] },
    { infix: ["if", "else", "for"] },
  ],
  traits: { none: "None" },
});

/** A list of labels, or an expression that gives one. Of a variable or another call, only the name is kept. */
export type Labels = string[] | { tag: string; name?: string; value?: unknown };
const Inner: Schema<Labels> = s.lazy(() => Labels);
const Labels = s.union([
  s.variants(
    { "+": s.list(Inner), select: s.struct({ cases: s.entries(s.string(), Inner).positional() }), computed: null },
    { other: "computed" },
  ),
  s.list(s.string()),
]);

const target = s.struct({ name: s.string(), srcs: Labels.optional(), deps: Labels.optional() });
export const Statement = s.variants(
  {
    cc_library: target,
    cc_binary: target,
    cc_test: target,
    go_library: target,
    go_test: target,
    java_library: target,
    other: null,
  },
  { other: "other" },
);

export const options = { syntax: starlark, unknown: "ignore" } as const;

/** The file with one more label in a rule's `deps`. Its comments and layout stay as they are. */
export async function withDependency(file: string, rule: string, label: string): Promise<string> {
  for await (const record of decodeRecords(Statement, file, options)) {
    if (!record.ok || record.value.tag === "other" || record.value.value.name !== rule) continue;
    const { deps = [] } = record.value.value;
    const more = Array.isArray(deps) ? [...deps, label] : undefined;
    const edited = more && edit(Statement, record.text, ["value", "deps"], more, options);
    if (!edited?.ok) throw new Error(`the deps of ${rule} are no plain list`);
    return file.slice(0, record.offset) + edited.value + file.slice(record.offset + record.text.length);
  }
  throw new Error(`there is no rule ${rule} that can be read`);
}

async function list(text: string, file: string): Promise<void> {
  for await (const record of decodeRecords(Statement, text, options)) {
    if (!record.ok) console.log(formatDiagnostics(record.text, record.diagnostics, { file, line: record.line }));
    else if (record.value.tag !== "other") console.log(`${file}: ${record.value.tag} ${record.value.value.name}`);
  }
}

const SAMPLE = `"""The server.

library(not_code = True)
"""
load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

COPTS = ["-Wall"] + select({":debug": ["-g"], "//conditions:default": []})

cc_library(
    name = "server",
    srcs = glob(["*.cc"]),
    copts = COPTS,
    deps = [
        ":log",  # keep
    ],
)

cc_test(name = "server_test", deps = [":server" ":log"])
`;

const files = process.argv[1]?.endsWith("bazel.ts") ? process.argv.slice(2) : [];
for (const file of files) await list(readFileSync(file, "utf8"), file);
if (files.length === 0) {
  await list(SAMPLE, "BUILD");
  console.log(await withDependency(SAMPLE, "server", "//net:socket"));
}
