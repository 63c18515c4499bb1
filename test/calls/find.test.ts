import { describeSyntax, findAll, formatDiagnostics, json, logfmt, python, s } from "argotkit";
import { describe, expect, test } from "vitest";
import { z } from "zod";

const Get = s.struct({ city: s.string(), days: s.int().optional() });
const Call = s.variants({ get: Get, say: s.struct({ text: s.string() }), stop: null, "web.find-book": null });

/** Each call's text, with `!` before one that is not ok. */
const found = (text, schema = Call, syntax = python) =>
  findAll(schema, text, { syntax }).map(({ ok, start, end }) => (ok ? "" : "!") + text.slice(start, end));

test("calls are found in prose, and other brackets are left alone", () => {
  const text =
    "I can't stop (sorry). See print(x), then:\n```python\nget(city='Oslo (N)')\n```\nand get(cty='Rome') too.";
  expect(found(text)).toEqual(["get(city='Oslo (N)')", "!get(cty='Rome')"]);
  const [first, second] = findAll(Call, text, { syntax: python });
  expect(first.value).toEqual({ tag: "get", value: { city: "Oslo (N)" } });
  const [{ start, end, fix, guess }] = second.diagnostics;
  expect([text.slice(start, end), fix ?? guess]).toEqual(["cty", [{ start, end, text: "city" }]]);
});

test.each([
  ["<|python_start|>[stop(), get(city='a')]<|python_end|>", ["stop()", "get(city='a')"]],
  ["Action:stop()**stop()**`stop()`\n- stop()", ["stop()", "stop()", "stop()", "stop()"]],
  ["我将调用get(city='北京')。", ["get(city='北京')"]],
  ["print(web.find-book())", ["web.find-book()"]],
  ["forget(x), os.get('x'), re-get(x), non_stop(), get (x)", []],
  ["say(text='stop() # )') stop()", ["say(text='stop() # )')", "stop()"]],
  ["say(text='''it's\nstop()''')", ["say(text='''it's\nstop()''')"]],
  ["get(\n  city='a', # it's )\n)", ["get(\n  city='a', # it's )\n)"]],
])("%s", (text, calls) => expect(found(text)).toEqual(calls));

describe("a broken call is reported, and costs no others", () => {
  test.each([
    ["get(city='Oslo) and get(city='Rome')", ["!get(city='Oslo)", "get(city='Rome')"]],
    ["get(city='Oslo) and stop(). It's late (sorry).", ["!get(city='Oslo)", "stop()"]],
    ["get(city='Oslo and get(city='Rome')", ["!get(city='Oslo and", "get(city='Rome')"]],
    ["get(city='Oslo\nstop()", ["!get(city='Oslo", "stop()"]],
    ["get(city='Oslo'\n\nThat's it. (Then `stop()`.)", ["!get(city='Oslo'", "stop()"]],
    ["[get(city='Oslo', stop()]", ["!get(city='Oslo',", "stop()"]],
    ["get(city=['a'\nstop()", ["!get(city=['a'", "stop()"]],
    ["get(\n  city='a'\n  days=3\n)\nstop()", ["!get(\n  city='a'\n  days=3\n)", "stop()"]],
    ["stop() get(city='Os", ["stop()", "!get(city='Os"]],
    ["get(", ["!get("]],
  ])("%s", (text, calls) => expect(found(text)).toEqual(calls));

  test.each([
    "say(text='never stop()' loud)",
    "say(text='I won't stop() now')",
    "say(text='I will not stop() because",
    "say(text='''first\nstop()",
    "say(text=stop() loud)",
  ])("and a name inside it is no call: %s", (text) => expect(found(text)).toEqual([`!${text}`]));

  test("however many there are", () => {
    const results = findAll(Call, `${"get(city='a'\n".repeat(300)}say(text='stop()')`, { syntax: python });
    expect(results.map(({ ok }) => ok)).toEqual([...Array(300).fill(false), true]);
  });
});

test("the limits hold for each call", () => {
  const results = findAll(Call, "get(city=[[[stop()]]]) stop()", { syntax: python, limits: { maxDepth: 2 } });
  expect(results.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([["limit"], []]);
  expect(findAll(Call, `${"prose ".repeat(9)}stop()`, { limits: { maxLength: 9 } })[0].ok).toBe(true);
});

test("a value's span counts from the start of the text", () => {
  const [{ value }] = findAll(s.struct({ n: s.u8().spanned() }).named("GO"), "Now GO{n: 12}");
  expect(value.n).toEqual({ value: 12, start: 10, end: 12 });
});

test("the excerpt of one call shows no secret of another", () => {
  const text = "login(key='hunter2', n=1) login(key='swordfish', n=x)";
  const [, { diagnostics }] = findAll(s.struct({ key: s.string().secret(), n: s.u8() }).named("login"), text, {
    syntax: python,
  });
  expect(formatDiagnostics(text, diagnostics)).toContain("n=x");
  expect(formatDiagnostics(text, diagnostics)).not.toMatch(/hunter2|swordfish/);
});

test("a described syntax has its own brackets and prefix", () => {
  const tags = describeSyntax({
    name: "tags",
    signs: ["="],
    separator: "; ",
    namePrefix: "@",
    brackets: { call: "<<>>", list: "[]" },
    quotes: [{ marks: '"' }],
    traits: { root: "command" },
  });
  expect(found('get<<x>> @get<<city=">>"; days=2>> (@stop<<>>)', Call, tags)).toEqual([
    '@get<<city=">>"; days=2>>',
    "@stop<<>>",
  ]);
});

test("in JSON, a call is an object with one of the schema's keys", () => {
  const text =
    'Use {braces}, not {"x": 1}:\n```json\n{"name": "f", "args": {"cty": "a", "days": 1}}\n```\n{"city": "b"} {city: 1';
  expect(found(text, Get, json)).toEqual(['!{"cty": "a", "days": 1}', '{"city": "b"}', "!{city: 1"]);
  expect(found('See [1]: [{"stop": {}}, "stop"].', s.list(Call), json)).toEqual(['[{"stop": {}}, "stop"]']);
  expect(found('{"get": {"city": "a"}\n{"stop": {}}', Call, json)).toEqual(['!{"get": {"city": "a"}', '{"stop": {}}']);
});

test("it throws where there is nothing to look for", () => {
  expect(() => findAll(Get, "", { syntax: python })).toThrow("needs names");
  expect(() => findAll(Call, "", { syntax: logfmt })).toThrow("stand in brackets");
});

test("an object may start with a comment, and another library may list the keys", () => {
  expect(found('{ // why\n"city": "a"} { /* none */ }', Get, json)).toEqual(['{ // why\n"city": "a"}']);
  const Zod = s.standard(z.object({ city: z.string() }));
  expect(found('{"x": 1} {"name": "get", "args": {"city": "a"}}', Zod, json)).toEqual(['{"city": "a"}']);
});
