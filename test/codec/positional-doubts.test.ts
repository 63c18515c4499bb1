import { applyFixes, decode, s } from "argotkit";
import { expect, test } from "vitest";
import { using } from "./support.js";

const Buy = s.struct({
  items: s.list(s.string()).positional(),
  qty: s.list(s.int()).default([]),
  tags: s.list(s.string()).optional(),
  limit: s.int().optional(),
  urgent: s.flag(),
});

test.each([
  ["milk, qty:1,2", ["milk", "2"], "milk, qty:[1,2]"],
  ["milk, qty:1, 2, 3, eggs", ["milk", "2", "3", "eggs"], "milk, qty:[1, 2, 3], eggs"],
  ["milk, qty:1,000", ["milk", "000"], "milk, qty:1000"],
  ["milk, qty:1,500", ["milk", "500"], "milk, qty:[1,500]"],
  ["milk, tags:a,b", ["milk", "b"], "milk, tags:[a,b]"],
  ["limit:1,5", ["5"], "limit:1,5"],
  ["milk, urgnet", ["milk", "urgnet"], "milk, urgent"],
  ["Urgent, milk", ["Urgent", "milk"], "urgent, milk"],
  ["milk, !urgent", ["milk", "!urgent"], "milk, urgent:false"],
])("a positional list keeps what it took of %s, with a warning", (inside, items, guessed) => {
  const text = `BUY(${inside})`;
  const { value, diagnostics } = decode(Buy, text);
  expect(value.items).toEqual(items);
  expect(diagnostics).toMatchObject([{ severity: "warning", help: expect.any(String) }]);
  expect(applyFixes(text, diagnostics)).toBe(text);
  expect(applyFixes(text, [{ ...diagnostics[0], fix: diagnostics[0].guess }])).toBe(`BUY(${guessed})`);
});

test.each([
  "milk, qty:1, eggs",
  "milk, qty:[1], 2",
  'milk, qty:1, "2"',
  "tags:a, milk",
  "limit:1, 2",
  'milk, "urgnet"',
  "milk, urgnet, urgent",
  "agent, detergent",
])("%s gets no warning", (inside) => {
  expect(decode(Buy, `BUY(${inside})`).diagnostics).toEqual([]);
});

test("an optional positional field warns too, and prints such a word in quotes", () => {
  const note = using(s.struct({ text: s.string().positional().optional(), urgent: s.flag() }));
  expect(note.says("N(urgnet)")).toEqual([expect.stringContaining("did you mean `urgent`?")]);
  expect(note.prints({ text: "urgnet", urgent: false })).toContain('"urgnet"');
});
