import { type AnySchema, command, decode, s } from "argotkit";
import { expect, test } from "vitest";
import { readDirectly } from "../../src/codec/direct/index.js";
import { builtIn } from "../../src/codec/scalars/scalar.js";

const same = (value) => value;
type Counted = <T>(result: T) => T;

const FIELDS: Record<string, (counted: Counted) => AnySchema> = {
  check: (counted) => s.string().check(() => counted(true), "no"),
  custom: (counted) => s.custom({ parse: counted, print: String }),
  via: (counted) => s.string().via({ decode: counted, encode: same }),
  "a via that gives undefined": (counted) => s.string().via({ decode: () => counted(undefined), encode: String }),
  union: (counted) => s.union([s.custom({ parse: () => counted(undefined), print: String }), s.string()]),
  lazy: (counted) => s.lazy(() => s.custom({ parse: counted, print: String })),
};

function callsFor(make: (counted: Counted) => AnySchema, text: string) {
  let calls = 0;
  const schema = make((result) => {
    calls++;
    return result;
  });
  calls = 0;
  expect(decode(schema, text).diagnostics).toEqual([]);
  const once = calls;
  return { calls: once, isDirect: readDirectly(schema, text, command, undefined) !== undefined };
}

test.each(Object.keys(FIELDS))("%s runs once on valid text, whichever reader takes it", (name) => {
  const make = (counted) => s.struct({ a: FIELDS[name](counted), b: s.string() });
  expect(callsFor(make, "C(a:x, b:y)")).toEqual({ calls: 1, isDirect: true });
  // The direct reader gives up at the raw string, after it has passed `a`.
  expect(callsFor(make, 'C(a:x, b:r"y")')).toEqual({ calls: 1, isDirect: false });
});

test("a rule and a default's function run once", () => {
  const make = (counted) =>
    s.struct({ a: s.int().default(() => counted(1)), b: s.string() }).rule(["a", "b"], () => counted(true), "no");
  expect(callsFor(make, "C(b:y)")).toEqual({ calls: 2, isDirect: true });
  expect(callsFor(make, 'C(b:r"y")')).toEqual({ calls: 2, isDirect: false });
});

test("a user's function may decode another text", () => {
  const Inner = s.struct({ n: s.int() });
  const nested = s.custom({ parse: (text) => decode(Inner, `LONGER(n:${text})`).value, print: String });
  const late = s.lazy(() => (decode(Inner, "SOMETHING_LONGER(n:123456789)").ok ? s.list(s.int()) : s.list(s.u8())));
  const Outer = s.struct({ a: nested, b: s.list(s.struct({ c: s.list(late) })), d: s.int() });
  expect(decode(Outer, "C(a:1, b:[{c:[[2]]}], d:3)").value).toEqual({ a: { n: 1 }, b: [{ c: [[2]] }], d: 3 });
});

test("a new scalar is read directly without being listed anywhere", () => {
  const shout = builtIn({ shape: { kind: "shout" }, expected: () => "a shout", parse: (text) => text.toUpperCase() });
  expect(readDirectly(s.struct({ a: s.list(shout) }), "C(a:[x, 'y z'])", command, undefined)).toEqual({
    a: ["X", "Y Z"],
  });
});

test("a schema that holds itself is left to the tree before the stack runs out", () => {
  const Nest = s.lazy(() => s.list(Nest));
  const text = `C(a:${"[".repeat(50_000)}${"]".repeat(50_000)})`;
  expect(decode(s.struct({ a: Nest }), text, { limits: { maxDepth: 1e6 } }).diagnostics[0].code).toBe("limit");
});
