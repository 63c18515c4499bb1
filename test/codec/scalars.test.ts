import { attributeArgs, encode, lines, s } from "argotkit";
import Parsimmon from "parsimmon";
import { describe, expect, test } from "vitest";
import { using } from "./support.js";

function field(schema, syntax = undefined) {
  const checks = using(s.struct({ v: schema }), { syntax });
  const wrap = (text) => (syntax ? `v=${text}` : `C(v:${text})`);
  return {
    reads: (text, v) => checks.reads(wrap(text), { v }),
    refuses: (text, code) => checks.refuses(wrap(text), `${code} v «${text}»`),
    says: (text) => checks.says(wrap(text)),
  };
}

describe("integers", () => {
  test.each([
    ["0", 0],
    ["-0", 0],
    ["+7", 7],
    ["007", 7],
    ['"5"', 5],
    ["1_000", 1000],
    ["0xFF", 255],
    ["-0o17", -15],
    ["0b101u8", 5],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    ["-9007199254740991", Number.MIN_SAFE_INTEGER],
  ])("%s", (text, value) => field(s.int()).reads(text, value));

  test.each(["1.0", "1e3", "12px", "0x", "0x_", "-", "_1", '" 5"', "true", "[1]", "१२"])("%s is none", (text) => {
    field(s.int()).refuses(text, "invalid-value");
  });

  test("nothing is rounded", () => {
    field(s.int()).refuses("9007199254740992", "out-of-range");
    field(s.bigint()).reads(`-${"9".repeat(60)}`, 1n - 10n ** 60n);
  });

  test.each([
    ["i8", 8, true],
    ["i16", 16, true],
    ["i32", 32, true],
    ["i64", 64, true],
    ["isize", 64, true],
    ["i128", 128, true],
    ["u8", 8, false],
    ["u16", 16, false],
    ["u32", 32, false],
    ["u64", 64, false],
    ["usize", 64, false],
    ["u128", 128, false],
  ])("the ends of %s", (name, bits, signed) => {
    const [min, max] = signed
      ? [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n]
      : [0n, 2n ** BigInt(bits) - 1n];
    const sized = field(s[name]());
    for (const end of [min, max]) sized.reads(`${end}`, bits < 64 ? Number(end) : end);
    for (const past of [min - 1n, max + 1n]) sized.refuses(`${past}`, "out-of-range");
  });
});

describe("floats", () => {
  test.each([
    ["1.5", 1.5],
    [".5", 0.5],
    ["5.", 5],
    ["-0", -0],
    ["1e21", 1e21],
    ["1_0.2_5f32", 10.25],
    ["0x10", 16],
    ["123456789012345680000", 123456789012345680000],
    ["9007199254740992", 2 ** 53],
    ["5e-324", 5e-324],
    ["0e-999", 0],
  ])("%s", (text, value) => field(s.float()).reads(text, value));

  test.each(["NaN", "Infinity", "1.2.3", "1e"])("%s is none", (text) => field(s.f64()).refuses(text, "invalid-value"));
  test.each(["1e999", "1e-999", "9007199254740993"])("%s would change", (text) =>
    field(s.float()).refuses(text, "out-of-range"),
  );

  test("f32 has a range, and keeps the digits", () => {
    field(s.f32()).reads("0.1", 0.1);
    field(s.f32()).refuses("1e39", "out-of-range");
  });

  test.each([
    [s.float(), undefined],
    [s.float(), lines],
    [s.float(), attributeArgs],
  ])("a decimal comma is named", (schema, syntax) => {
    field(schema, syntax).refuses("1,5", "invalid-value");
    expect(field(schema, syntax).says("1,5")).toEqual([expect.stringContaining("`1,5` has a decimal comma")]);
  });
});

describe("text", () => {
  test.each([
    ["007", "007"],
    ["true", "true"],
    ["1e3", "1e3"],
    ['""', ""],
    ["'it\\'s'", "it's"],
    ["größe", "größe"],
    ["你好，世界", "你好，世界"],
    [">5", ">5"],
    ["10:30", "10:30"],
    ["#ff0000", "#ff0000"],
    ['"\\ud800 \\u{202e}\\0"', "\ud800 \u202e\0"],
  ])("%s", (text, value) => field(s.string()).reads(text, value));

  test("code in an attribute is not taken for its text", () => {
    field(s.string(), attributeArgs).refuses('concat!("a", "b")', "invalid-value");
    for (const text of ["“curly”", "name flag"]) field(s.string(), attributeArgs).refuses(text, "invalid-value");
    field(s.string(), attributeArgs).reads("src/lib.rs", "src/lib.rs");
  });

  test("a missing comma in an attribute is one error", () => {
    const both = using(s.struct({ a: s.int(), b: s.int() }), { syntax: attributeArgs });
    expect(both.says("a = 1 b = 2")).toEqual(["expected an integer, found `1 b = 2`; add the missing `,`"]);
  });

  test("bools", () => {
    for (const text of ["true", "YES", "On", "1", '"true"']) field(s.bool()).reads(text, true);
    for (const text of ["false", "no", "OFF", "0"]) field(s.bool()).reads(text, false);
    field(s.bool()).refuses("2", "invalid-value");
  });

  test("chars and bytes", () => {
    field(s.char(), attributeArgs).reads("'😀'", "😀");
    field(s.char()).refuses("ab", "invalid-value");
    field(s.bytes()).reads('b"a\\xff"', Uint8Array.of(97, 255));
    field(s.bytes(), lines).reads("é", Uint8Array.of(195, 169));
    expect(() => encode(s.struct({ v: s.bytes() }), { v: Uint8Array.of(255) }, { syntax: lines })).toThrow("`v`");
  });

  test("tokens are source text", () => {
    for (const text of ['"quoted"', "Map< K,V >", "f(a,b)", "[u8; 4]", "()", "-x"])
      field(s.tokens(), attributeArgs).reads(text, text);
    field(s.tokens()).reads('"Map<K, V>"', "Map<K, V>");
  });

  test("enums", () => {
    const mode = field(s.enum({ ReadOnly: "ro", ReadWrite: "read write" }));
    mode.reads('"read write"', "ReadWrite");
    expect(mode.says("RO")).toEqual(["`RO` is not a valid choice (`ro` or `read write`); did you mean `ro`?"]);
    expect(mode.says("ReadOnly")).toEqual(["`ReadOnly` is not a valid choice; expected `ro` or `read write`"]);
    expect(() => s.enum({ a: "x", b: "x" })).toThrow("share a spelling");
  });

  test("empty text is absent for all but strings", () => {
    const form = using(s.struct({ a: s.string(), b: s.int().default(3), c: s.bool().optional(), d: s.flag() }), {
      syntax: lines,
    });
    form.reads('a=\nb=\nc=""\nd=', { a: "", b: 3, d: false });
    using(s.struct({ n: s.int() }), { syntax: lines }).refuses("n=", "missing-field n «n=»");
  });
});

describe("durations, dates and URLs", () => {
  test.each([
    ["0", 0],
    ["250ms", 250],
    ["1.1s", 1100],
    ["1h30m", 5_400_000],
    ['"2 days 1 min"', 172_860_000],
    ["1w", 604_800_000],
  ])("%s", (text, value) => field(s.duration()).reads(text, value));
  test.each(["30", "1M", "5s1h", "-1s", "1y", "1h30"])("%s is no duration", (text) =>
    field(s.duration()).refuses(text, "invalid-value"),
  );
  test.each([
    ["0.5ms", 0.5],
    ["250us", 0.25],
    ["250\u00b5s", 0.25],
    ["250\u03bcs", 0.25],
    ["1ns", 0.000001],
    ["1m2.345678901s", 62_345.678901],
    ["1s5ms20us", 1005.02],
  ])("%s has a part of a millisecond", (text, value) => field(s.duration()).reads(text, value));

  test("a time as Go prints it", () =>
    field(s.date()).reads('"2009-11-10 23:00:00.5 +0100 CET m=+0.000000001"', new Date("2009-11-10T22:00:00.5Z")));

  test("a date drops digits past the millisecond", () =>
    field(s.date()).reads("2025-04-03T10:30:00.123999999Z", new Date("2025-04-03T10:30:00.123Z")));

  test.each([
    ["2024-02-29", "2024-02-29T00:00Z"],
    ["2025-04-03T10:30+02", "2025-04-03T08:30Z"],
    ['"2025-04-03 10:30:05.250000-0130"', "2025-04-03T12:00:05.25Z"],
    ["0001-01-01", "0001-01-01T00:00Z"],
  ])("%s", (text, iso) => field(s.date()).reads(text, new Date(iso)));

  test.each([
    ["03/04/2025", "the day or the month may come first"],
    ["3.4.25", "the day or the month may come first"],
    ["2025-04-03T10:30", "no time zone"],
    ["2025-02-29", "not a day of the calendar"],
    ["2025-04-03T25:00Z", "expected a date"],
    ["tomorrow", "expected a date"],
  ])("%s is refused", (text, reason) => expect(field(s.date()).says(text)).toEqual([expect.stringContaining(reason)]));

  test("URLs", () => {
    field(s.url()).reads("https://example.org/a?b=1#c", new URL("https://example.org/a?b=1#c"));
    for (const text of ["example.org", "localhost:3000", "C:\\dir"]) field(s.url()).refuses(text, "invalid-value");
  });
});

describe("your own scalars", () => {
  const level = s.custom({
    expected: "a level",
    parse(text) {
      if (text === "loud") throw new Error("the neighbours are asleep");
      return /^\*+$/.test(text) ? text.length : undefined;
    },
    print: (stars) => "*".repeat(stars),
  });

  test("custom", () => {
    field(level).reads("***", 3);
    expect(field(level).says("3")).toEqual(["expected a level, found `3`"]);
    expect(field(level).says("loud")).toEqual(["invalid value `loud`: the neighbours are asleep"]);
  });

  test("parsed, with errors inside the value", () => {
    const sides = Parsimmon.regexp(/\d+/).desc("a side").map(Number).sepBy1(Parsimmon.string("x"));
    const box = using(s.struct({ size: s.parsed(sides, { print: (size) => size.join("x") }) }));
    box.reads("BOX(size:4x3)", { size: [4, 3] });
    box.refuses('BOX(size:"4x?")', "invalid-value size «?»");
  });
});
