import { type AnySchema, type GroupNode, PrintError, type Syntax, s, type Value } from "argotkit";
import { assertSyntax } from "argotkit/testing";
import { describe, expect, test, vi } from "vitest";

// The examples print when they are loaded.
vi.spyOn(console, "log").mockImplementation(() => {});
const { java } = await import("../../examples/syntaxes/java.js");
const { pandoc } = await import("../../examples/syntaxes/pandoc.js");
const { selector } = await import("../../examples/syntaxes/minecraft.js");
const { parameters } = await import("../../examples/syntaxes/http.js");
const { filter, Query } = await import("../../examples/syntaxes/filter.js");

const Fields = s.struct({ name: s.string(), size: s.u64(), tags: s.list(s.string()).default([]) }).named("e");

const schemasFor = (syntax: Syntax): AnySchema[] => [syntax.name === "filter" ? Query : Fields];
const check = (syntax: Syntax) => assertSyntax(syntax, { seed: 1, numRuns: 6, schemas: schemasFor(syntax) });

test.each([java, pandoc, selector, parameters])("$name keeps the laws on random schemas", (syntax) => {
  expect(assertSyntax(syntax, { seed: 1, numRuns: 6 }).spellings).toBeGreaterThan(30);
});

test.each([java, pandoc, selector, parameters, filter])("$name passes the check that must find its bugs", (syntax) => {
  expect(check(syntax).spellings).toBeGreaterThan(30);
});

/** A tree with `change` made to each of its nodes, from the leaves up. */
function changed<T extends Value>(node: T, change: (node: Value) => Value): T {
  const entry = (each) => ({ ...each, value: changed(each.value, change) });
  if (node.kind === "list") return change({ ...node, items: node.items.map((item) => changed(item, change)) }) as T;
  return change(node.kind === "group" ? { ...node, entries: node.entries.map(entry) } : node) as T;
}

const beforePrinting = (base: Syntax, change: (node: Value) => Value): Syntax => ({
  ...base,
  print: (group, options) => base.print(changed(group, change), options),
});
const afterPrinting = (base: Syntax, change: (text: string, source?: string) => string): Syntax => ({
  ...base,
  print: (group, options) => change(base.print(group, options), options?.source),
});
const beforeParsing = (base: Syntax, change: (text: string) => string): Syntax => ({
  ...base,
  parse: (text, options) => base.parse(change(text), options),
});
const afterParsing = (base: Syntax, change: (node: Value) => Value): Syntax => ({
  ...base,
  parse(text, options) {
    const result = base.parse(text, options);
    return result.ok ? { ...result, value: changed(result.value, change) } : result;
  },
});

function refuseNames(node: Value): Value {
  if (node.kind === "group" && node.name !== undefined) throw new PrintError("this is no name", node);
  return node;
}

/** Keeps its open brackets on a stack, and does not expect that to be empty. */
function matchBrackets(text: string): string {
  const open: { at: number }[] = [];
  for (const { 0: mark, index } of text.replace(/(["'])(?:\\.|(?!\1).)*\1/gs, "").matchAll(/[[\]]/g)) {
    if (mark === "[") open.push({ at: index });
    else open.pop().at;
  }
  return text;
}

/** Leaves out what it could not read, and says nothing of it. */
const forgiving = (base: Syntax): Syntax => ({
  ...base,
  parse(text, options) {
    const result = base.parse(text, options);
    if (result.ok || !result.partial) return result;
    const entries = result.partial.entries.filter(({ value }) => value.kind !== "error");
    return { ok: true, value: { ...result.partial, entries } as GroupNode, diagnostics: [] };
  },
});

const on = (kind: Value["kind"], change: (node) => object) => (node) =>
  node.kind === kind ? { ...node, ...change(node) } : node;

describe("the laws find a printer that", () => {
  test.each<[string, Syntax, RegExp]>([
    ["does not escape a backslash", afterPrinting(java, (text) => text.replaceAll("\\\\", "\\")), /roundTrip|reprint/],
    [
      "sorts a list",
      beforePrinting(
        java,
        on("list", ({ items }) => ({ items: items.toSorted((a, b) => (a.value < b.value ? -1 : 1)) })),
      ),
      /roundTrip|reprint/,
    ],
    ["refuses every name", beforePrinting(java, refuseNames), /refuses most values/],
    [
      "rounds a large number",
      beforePrinting(
        selector,
        on("number", ({ text }) => ({ text: String(Number(text)) })),
      ),
      /roundTrip|reprint|spellings/,
    ],
    [
      "leaves off the quotes around a space or a separator",
      afterPrinting(parameters, (text) => text.replace(/="([^"\\]*[ ;][^"\\]*)"/, "=$1")),
      /roundTrip|reprint/,
    ],
    [
      "leaves out the brackets around an `or`",
      afterPrinting(filter, (text) => text.replace(/\(([^()]* or [^()]*)\)/, "$1")),
      /roundTrip|reprint/,
    ],
    [
      "adds a space each time it formats",
      afterPrinting(pandoc, (text, source) => (source ? text + /\s*$/.exec(source)[0].concat(" ") : text)),
      /formatting twice/,
    ],
  ])("%s", (_, syntax, report) => {
    expect(() => check(syntax)).toThrow(report);
  });
});

describe("the laws find a parser that", () => {
  const lastOfEachKey = ({ entries }) => ({
    entries: entries.filter(
      ({ key }, at) => key?.text === "tags" || entries.findLastIndex((other) => other.key?.text === key?.text) === at,
    ),
  });

  test.each<[string, Syntax, RegExp]>([
    ["throws on a stray bracket", beforeParsing(selector, matchBrackets), /threw TypeError|Cannot read/],
    [
      "trims quoted text",
      afterParsing(
        pandoc,
        on("string", ({ value }) => ({ value: value.trim() })),
      ),
      /roundTrip|spellings/,
    ],
    [
      "does not know one kind of comment",
      beforeParsing(java, (text) => text.replace("/* note", "?? note")),
      /spellings|mistakes|edits/,
    ],
    ["lets a repeated key win in silence", afterParsing(parameters, on("group", lastOfEachKey)), /`mistakes`/],
    [
      "ends each number's span too early",
      afterParsing(
        selector,
        on("number", ({ end }) => ({ end: end - 1 })),
      ),
      /mistakes|edits|spellings/,
    ],
    [
      "takes `or` for `and`",
      afterParsing(
        filter,
        on("group", ({ name }) => ({ name: name === "or" ? "and" : name })),
      ),
      /roundTrip/,
    ],
    ["drops what it cannot read", forgiving(java), /mistakes|reprint/],
  ])("%s", (_, syntax, report) => {
    expect(() => check(syntax)).toThrow(report);
  });
});
