import { expect, test } from "vitest";
import { toJson } from "../../src/cli/json.js";

const shared = { a: 1 };

test.each([
  [2n ** 70n, "1180591620717411303424"],
  [[-0, 0.1, Number.NaN, Number.NEGATIVE_INFINITY], '[-0,0.1,"NaN","-Infinity"]'],
  [new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [new URL("https://example.org"), '"https://example.org/"'],
  [[Uint8Array.of(0, 255), Buffer.of(7)], "[[0,255],[7]]"],
  [new Map([[1n, new Set(["a"])]]), '[[1,["a"]]]'],
  [/a+/i, '"/a+/i"'],
  [JSON.parse('{"__proto__":1,"toJSON":2}'), '{"__proto__":1,"toJSON":2}'],
  [{ absent: undefined, items: [undefined, null] }, '{"items":[null,null]}'],
  [[shared, shared], '[{"a":1},{"a":1}]'],
  ['"\\\n\u007f\u202e\ud800é', String.raw`"\"\\\n\u007f\u202e\ud800é"`],
])("%o", (value, json) => expect(toJson(value)).toBe(json));

test("a value that contains itself is refused", () => {
  const loop: unknown[] = [];
  loop.push(loop);
  expect(() => toJson(loop)).toThrow("contains itself");
});
