import { inspect, isDeepStrictEqual } from "node:util";
import { chat, decode, decodeStream, encode, json, loose, python, s } from "argotkit";
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { respellings, SERVED, servedSchemas } from "../properties/direct.js";

const Get = s.struct({ city: s.string(), days: s.int().optional(), units: s.enum(["si", "sir"]).optional() });
const Calls = s.list(s.variants({ get: Get, stop: null }));

const isPlain = (value) => Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
const copyOf = (value) =>
  !isPlain(value)
    ? value
    : Array.isArray(value)
      ? value.map(copyOf)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)]));

async function run(schema, chunks, options) {
  const partials = [];
  for await (const step of decodeStream(schema, chunks, options)) {
    if (step.done) return { partials, last: step };
    partials.push(copyOf(step.partial));
  }
}

const partialsOf = async (schema, text, syntax) => (await run(schema, text.split(""), { syntax })).partials;

/** Whether the later value has all that the earlier one had. */
function grows(earlier, later) {
  if (earlier === undefined) return true;
  if (typeof earlier === "string")
    return typeof later === "string" && [...later].slice(0, [...earlier].length).join("") === earlier;
  if (!isPlain(earlier)) return isDeepStrictEqual(earlier, later);
  const isAlike = isPlain(later) && Array.isArray(earlier) === Array.isArray(later);
  return isAlike && Object.entries(earlier).every(([key, part]) => grows(part, later[key]));
}

/** Holds one way of cutting a text to `decode`, and gives how many partial values there were. */
async function check(schema, chunks, options) {
  const { partials, last } = await run(schema, chunks, options);
  const result = decode(schema, chunks.join(""), options);
  expect(last).toEqual({ ...result, done: true });
  const values = result.ok ? [...partials, result.value] : partials;
  const at = values.findIndex((value, index) => index > 0 && !grows(values[index - 1], value));
  if (at >= 0)
    throw new Error(
      inspect(
        { chunks: chunks.join("¦"), earlier: values[at - 1], later: values[at] },
        { depth: 9, breakLength: Infinity },
      ),
    );
  return partials.length;
}

test("text grows by characters, and numbers, keys and choices come whole", async () => {
  const get = (value) => [{ tag: "get", value }];
  const whole = { city: "O, d=9", days: 12, units: "sir" };
  expect(await partialsOf(Calls, "[get(city='O, d=9', days=12, units='sir'), stop()]", python)).toEqual([
    [],
    get({}),
    ...["O", "O,", "O, ", "O, d", "O, d=", "O, d=9"].map((city) => get({ city })),
    get({ city: "O, d=9", days: 12 }),
    get(whole),
    [...get(whole), { tag: "stop" }],
  ]);
});

test("a call that is cut off takes nothing from inside its string", async () => {
  const { partials, last } = await run(Calls, [..."get(city='a, days=3"], { syntax: python });
  expect(partials.at(-1)).toEqual([{ tag: "get", value: { city: "a, days=3" } }]);
  expect(last.ok).toBe(false);
});

test("an escape and a pair of surrogates come whole", async () => {
  const text = String.raw`{"city": "\u00e9 😀\ud83d\ude00 \\\" "}`;
  const cities = (await partialsOf(Get, text, json)).map(({ city }) => city);
  expect(cities).toEqual([
    undefined,
    "",
    "é",
    "é ",
    "é 😀",
    "é 😀😀",
    "é 😀😀 ",
    "é 😀😀 \\",
    'é 😀😀 \\"',
    'é 😀😀 \\" ',
  ]);
});

test("a value that is converted comes whole, and a bad one costs no others", async () => {
  const Row = s.struct({
    to: s.string().positional(),
    loud: s.string().via({ decode: (text) => `${text}!`, encode: (text) => text.slice(0, -1) }),
    at: s.list(s.u8().spanned()),
  });
  expect((await partialsOf(Row, "f('x', loud='ab', at=[300, 2])", python)).slice(1, -1)).toEqual([
    { to: "x" },
    { to: "x", loud: "ab!" },
    { to: "x", loud: "ab!", at: [] },
  ]);
  const { partials } = await run(Row, ["f(at=[300, 2,"], { syntax: python });
  expect(partials).toEqual([{ at: [undefined, { value: 2, start: 11, end: 12 }] }]);
});

test("a described syntax with dictionaries streams what it prints", async () => {
  const syntax = SERVED.find(({ name }) => name === "angled");
  const text = encode(Get, { city: "ab" }, { syntax });
  expect(text).toBe('<city="ab">');
  expect(await partialsOf(Get, text, syntax)).toEqual([{}, { city: "a" }, { city: "ab" }]);
});

test("a syntax of bare words gives only the result", async () => {
  for (const syntax of [chat, loose])
    expect(await run(Get, ["city:Os", "lo"], { syntax })).toMatchObject({ partials: [], last: { ok: true } });
});

describe("the source", () => {
  function endless(first, next) {
    const source = { given: 0, isClosed: false };
    source.chunks = (async function* () {
      try {
        for (yield first; ; source.given++) yield next;
      } finally {
        source.isClosed = true;
      }
    })();
    return source;
  }

  test("is closed when the loop is left", async () => {
    const source = endless('{"city": "', "a");
    for await (const { partial } of decodeStream(Get, source.chunks, { syntax: json }))
      if (partial.city === "aa") break;
    expect(source).toMatchObject({ given: 1, isClosed: true });
  });

  test.each([
    ['{"city": "', "a", { maxLength: 50 }],
    ["[", "[", {}],
    ["[", '"stop",', { maxItems: 50 }],
  ])("is closed at a limit: %s%s…", async (first, next, limits) => {
    const source = endless(first, next);
    const { last } = await run(Calls, source.chunks, { syntax: json, limits });
    expect([last.diagnostics.at(-1).code, source.isClosed, source.given < 200]).toEqual(["limit", true, true]);
  });

  test("gives text", async () => {
    await expect(run(Get, [new Uint8Array(1)])).rejects.toThrow("not bytes");
    await expect(run(Get, [null])).rejects.toThrow("not null: give the text of each event");
  });
});

describe("however a text is cut, the value only grows, up to the result of decode", () => {
  const Text = s.list(s.string());
  const Merged = s.struct({ a: s.struct({ x: s.u8().default(0), y: s.u8().default(0) }), n: s.count(), l: Text });

  test.each([
    [Text, `['''a''b\\''' ''', r'\\\\\\'', "\\1\\123\\x41" 'z', 'a\\\r\nb', """\r\n""", ''] # ]`, python],
    [Text, `["\\ud83d\\ude00\\\\", /* ", */ "a" // "b",\n, ""]`, json],
    [Text, `(it's, r#"a",\\"#, "x\\\n   y\\u{1F600}", #f, “q”, # c,\n http://x)`, undefined],
    [Merged, "GO(a(x:1), n:1, l:p, a.y:2, n:2, l:[q], a())", undefined],
    [s.list(s.list(s.string())), "[(['a', 'b']), ('c',)]", python],
    [s.string(), '"whole"', json],
  ])("in two places: %#", async (schema, text, syntax) => {
    expect(decode(schema, text, { syntax }).diagnostics).toEqual([]);
    expect(await check(schema, text.split(""), { syntax })).toBeGreaterThan(2);
    for (let first = 0; first < text.length; first++)
      for (let second = first; second < text.length; second++)
        await check(schema, [text.slice(0, first), text.slice(first, second), text.slice(second)], { syntax });
  });

  const RUNS = 20;

  test.each(SERVED.map((syntax, seed) => ({ syntax, seed })))("in $syntax.name", async ({ syntax, seed }) => {
    let partials = 0;
    const drawn = fc.sample(fc.oneof(servedSchemas(), randomSchemas()), { seed, numRuns: RUNS });
    for (const [at, { value: schema, source }] of drawn.entries()) {
      for (const text of textsOf(schema, syntax, at)) {
        const cuts = fc
          .sample(fc.integer({ min: 0, max: text.length }), { seed: at, numRuns: 8 })
          .sort((a, b) => a - b);
        const chunks = [0, ...cuts].map((from, index) => text.slice(from, cuts[index]));
        const options = { syntax, duplicate: at % 7 === 0 ? "last" : undefined };
        for (const cut of [chunks, text.split("")])
          partials += await check(schema, cut, options).catch((error) => expect.fail(`${source}\n${error.message}`));
      }
    }
    // A stream that never gave a partial value would keep the law too.
    expect(partials).toBeGreaterThan(RUNS);
  });

  /** What `encode` prints for some values, and the same with one piece changed. */
  function textsOf(schema, syntax, seed) {
    try {
      const values = fc.sample(arbitrary(schema), { seed, numRuns: 2 });
      const texts = values.map((value) => encode(schema, value, { syntax, width: seed % 2 ? 20 : undefined }));
      const short = texts.filter((text) => text.length < 400);
      return [...short, ...short.flatMap((text) => [...respellings(text, seed % 97, 97)].slice(0, 8))];
    } catch {
      return [];
    }
  }
});
