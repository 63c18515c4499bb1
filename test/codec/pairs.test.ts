import { encode, formatDiagnostics, fromPairs, s, toPairs } from "argotkit";
import { expect, test } from "vitest";
import { summary } from "./support.js";

const Search = s.struct({
  text: s.string().rename("q"),
  page: s.u16().default(1),
  since: s.date().optional(),
  shelf: s.list(s.enum(["new", "used"])).default([]),
  exact: s.int().via({ decode: Boolean, encode: Number }).optional(),
  price: s.struct({ max: s.float().optional() }).flatten({ prefix: "price_" }),
  view: s.struct({ grid: s.flag() }).flatten(),
});
const value = {
  text: "a & b",
  page: 2,
  shelf: ["new", "used"],
  exact: true,
  price: { max: 9.5 },
  view: { grid: true },
};
const pairs = [
  ["q", "a & b"],
  ["page", "2"],
  ["shelf", "new"],
  ["shelf", "used"],
  ["exact", "1"],
  ["price_max", "9.5"],
  ["grid", "true"],
];

test("to pairs, in the order of the fields", () => expect(toPairs(Search, value)).toEqual(pairs));

test.each([
  ["an array", () => pairs],
  ["an iterator", () => pairs.values()],
  ["a query string", () => new URLSearchParams(new URLSearchParams(pairs).toString())],
  ["an object with arrays", () => ({ ...Object.fromEntries(pairs), shelf: ["new", "used"], since: undefined })],
])("from %s", (_, source) => expect(fromPairs(Search, source()).value).toEqual(value));

test("from a Map, one value makes a list, and defaults fill the rest", () => {
  expect(
    fromPairs(
      Search,
      new Map([
        ["q", ""],
        ["shelf", "new"],
      ]),
    ).value,
  ).toStrictEqual({ text: "", page: 1, shelf: ["new"], price: {}, view: { grid: false } });
});

test("from the environment", () => {
  const Path = s.struct({ path: s.string() }).keyCase("SCREAMING_SNAKE_CASE");
  expect(fromPairs(Path, process.env, { unknown: "ignore" }).value).toEqual({ path: process.env.PATH });
});

test("mistakes come in the order of the pairs, and are shown by path", () => {
  const result = fromPairs(Search, [
    ["price_max", "1,5"],
    ["pag", "1"],
    ["shelf", "new"],
    ["shelf", "old"],
    ["exact", "1"],
    ["exact", "0"],
  ]);
  expect(summary("", result)).toEqual([
    "invalid-value price.max «»",
    "unknown-field pag «»",
    "invalid-value shelf.1 «»",
    "duplicate-field exact «»",
    "missing-field text «»",
  ]);
  expect(formatDiagnostics("", result.diagnostics)).toMatchSnapshot();
});

test("an object is not read as its text", () => {
  expect(summary("", fromPairs(Search, { q: { nested: "x" } }))).toEqual(["invalid-value text «»"]);
});

test.each([
  [{ ...value, page: "2" }, "cannot encode `page`: expected an integer, found the string `2`"],
  [{ ...value, shelf: ["new", "old"] }, "cannot encode `shelf[1]`: expected `new` or `used`, found the string `old`"],
  [{ ...value, text: undefined }, "cannot encode `text`: it is missing"],
  [{ ...value, price: { max: Number.NaN } }, "cannot encode `price.max`"],
  [{ ...value, colour: "red" }, "cannot encode `colour`: the schema has no such field"],
  [null, "cannot encode the value: expected an object, found `null`"],
])("an invalid value is refused by name: %#", (invalid, message) => {
  expect(() => toPairs(Search, invalid)).toThrow(message);
  expect(() => encode(Search, invalid)).toThrow(message);
});
