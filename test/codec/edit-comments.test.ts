import { attribute, attributeArgs, command, edit, lines, logfmt, python, s } from "argotkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const texts = s.list(s.string());
const Rule = s.struct({ name: s.string().optional(), deps: texts.default([]) }).named("lib");
const Env = s.struct({ allow: texts, PORT: s.u16().optional() });
const rule = (...rows) => `lib(\n    deps = [\n${rows.map((row) => `        ${row}\n`).join("")}    ],\n)\n`;

describe("in a list with a line for each item", () => {
  const [a, b, c] = [['"a",  # keep'], ["# slow", "# to build", '"b",'], ['"c",']];
  test.each([
    [
      ["x", "a", "b", "c"],
      [['"x",'], a, b, c],
    ],
    [
      ["a", "x", "b", "c"],
      [a, ['"x",'], b, c],
    ],
    [
      ["b", "c"],
      [b, c],
    ],
    [
      ["a", "c"],
      [a, c],
    ],
    [
      ["c", "b", "a"],
      [c, b, a],
    ],
    [
      ["b", "x", "a"],
      [b, ['"x",'], a],
    ],
    [
      ["x", "y", "b", "c"],
      [['"x",', '"y",'], b, c],
    ],
    [
      ["a2", "b", "c"],
      [['"a2",  # keep'], b, c],
    ],
  ])("%j", (deps, rows) => {
    for (const lineEnd of ["\n", "\r\n"]) {
      const [text, expected] = [[a, b, c], rows].map((each) => rule(...each.flat()).replaceAll("\n", lineEnd));
      expect(edit(Rule, text, ["deps"], deps, { syntax: python }).value).toBe(expected);
    }
  });

  test("an item that is removed by its path takes its comments along", () => {
    expect(edit(Rule, rule(...a, ...b, ...c), ["deps", 1], undefined, { syntax: python }).value).toBe(rule(...a, ...c));
  });
});

test.each([
  [lines, Env, "allow=a # office\nallow=b # home\n", ["b"], "allow=b # home\n"],
  [lines, Env, "# who\nallow=a # 1\nPORT=1\nallow=b\n", ["b", "a"], "# who\nallow=b\nPORT=1\nallow=a # 1\n"],
  [lines, Env, "PORT=1\n# who\nallow=a # 1\n", ["x", "a"], "PORT=1\n# who\nallow=x\nallow=a # 1\n"],
  [lines, Env, "# 1\nallow=a\n# 2\nallow=b", ["b"], "# 2\nallow=b"],
  [lines, Env, "allow=a # 1\nallow=a # 2\nallow=b", ["a", "x", "a", "b"], "allow=a # 1\nallow=x\nallow=a # 2\nallow=b"],
  [command, Env, "A(allow:[a, # 1\n         b])", ["a", "x", "b"], "A(allow:[a, # 1\n         x,\n         b])"],
  [command, Env, "A(allow:[a, # 1\n         b])", ["b", "a"], "A(allow:[b,\n         a # 1\n         ])"],
  [
    attribute,
    Env.named("a"),
    '#[a(allow("a" /* 1 */, /* 2 */ "b"))]',
    ["b", "a", "c"],
    '#[a(allow(/* 2 */ "b", "a" /* 1 */, "c"))]',
  ],
  [attribute, Env.named("a"), '#[a(allow("a" /* 1 */, /* 2 */ "b"))]', ["a"], '#[a(allow("a" /* 1 */))]'],
])("%#: $2", (syntax, schema, text, allow, expected) => {
  expect(edit(schema, text, ["allow"], allow, { syntax }).value).toBe(expected);
});

describe("an item with fields is known by one that sets it apart", () => {
  const Job = s.struct({ steps: s.list(s.struct({ run: s.string(), tries: s.u8().default(1) })) });
  const steps = [
    { run: "b", tries: 3 },
    { run: "x", tries: 1 },
    { run: "a", tries: 1 },
  ];

  test("in brackets", () => {
    const text = "A(steps:[\n  {run:a}, # 1\n  {run:b, tries:2}, # 2\n])";
    expect(edit(Job, text, ["steps"], steps).value).toMatch(/{run:b, tries:3}, # 2\n.*"x".*,\n {2}{run:a}, # 1\n/);
  });

  test("under keys with its index", () => {
    const text = "steps.0.run=a # 1\nsteps.1.run=b # 2\nsteps.1.tries=2\n";
    expect(edit(Job, text, ["steps", 0], undefined, { syntax: lines }).value).toBe(
      "steps.0.run=b # 2\nsteps.0.tries=2\n",
    );
    const { value } = edit(Job, text, ["steps"], steps, { syntax: lines });
    expect(value).toContain("steps.2.run=a # 1\n");
    expect(value).toContain("steps.0.run=b # 2\nsteps.0.tries=3\n");
  });
});

test("any choice and order of items keeps each comment with its own", () => {
  const names = [..."abcdef"];
  const lists = fc.shuffledSubarray(names, { minLength: 1 });
  const edits = fc.tuple(lists, fc.shuffledSubarray([...names, "x", "y"], { minLength: 1 }), fc.boolean());
  for (const [before, after, isFlat] of fc.sample(edits, { seed: 1, numRuns: 300 })) {
    const rows = before.map((name) => (isFlat ? `deps=${name} # of ${name}\n` : `"${name}", # of ${name}`));
    const text = isFlat ? rows.join("") : rule(...rows);
    const { value } = edit(Rule, text, ["deps"], after, { syntax: isFlat ? lines : python });
    const owners = Array.from(value.matchAll(/(\w)(?:",)? # of (\w)/g), ([, item, owner]) => [item, owner]);
    // A new item in the very place of an old one is that item, changed.
    const kept = owners.filter(([item, owner]) => before.includes(item) || after.includes(owner));
    expect(kept, value).toEqual(after.filter((name) => before.includes(name)).map((name) => [name, name]));
  }
});

test("line ends stay when a record's entries are replaced", () => {
  const Table = s.struct({ r: s.record(s.string()) });
  expect(edit(Table, "r.a=1\r\n", ["r"], { b: "2", c: "3" }, { syntax: lines }).value).toBe("r.b=2\r\nr.c=3\r\n");
});

test.each([
  [logfmt, s.flag(), "a", true],
  [logfmt, s.int(), "a=0x10", 16],
  [lines, s.duration(), "a=90m", 5_400_000],
  [lines, s.list(s.int()).split(","), "a=1 , 0x2", [1, 2]],
  [lines, s.bool(), "a=yes", true],
])("an edit that changes nothing keeps the text: %#", (syntax, a, text, value) => {
  expect(edit(s.struct({ a }), text, ["a"], value, { syntax }).value).toBe(text);
});

test("zero is a change from minus zero", () => {
  expect(edit(s.struct({ a: s.float() }), "a=-0", ["a"], 0, { syntax: lines }).value).toBe("a=0");
});

test("a text that is printed anew around a new value has each comment once", () => {
  const schema = s.struct({ b: s.int(), x: s.i8().optional().positional(), p: s.float() });
  const { value } = edit(schema, "p /* one */ = 0,-1, // two\n  b= 0", ["x"], 0, { syntax: attributeArgs });
  expect(value).toBe("/* one */\np = 0,\n0, // two\nb = 0,");
});
