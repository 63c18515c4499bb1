import { parsePrefix, tokenRun } from "argotkit/combinators";
import { expect, test } from "vitest";

test.each([
  "Map<K, V>",
  "Vec<Vec<(u8, u8)>>",
  "<T as Pair<A, B>>::First",
  "collect::<Map<_, _>>()",
  "Box<dyn Fn(A, B) -> Result<C, D>>",
  "for<'a, 'b> fn(&'a u8, &'b u8)",
  "impl Iterator<Item = u8, Other = ()> + Send",
  "Array<{ 1 > 0 }, 3>",
  "|a, b| a + b",
  "move |a: Map<K, V>, (b, c)| a | b",
  "a | b",
  "a || b",
  "1 << 2",
  "size() < 3",
  "0..=1",
  '"a, b".len()',
  'r#"a", b"#',
  'br"\\"',
  "','",
  "'\\''",
  "&'a str",
  "a /* , */ + b",
])("%s is one run", (text) => {
  const result = parsePrefix(tokenRun, `${text} , next | other`);
  expect(result).toMatchObject({ ok: true, value: { value: { kind: "tokens", text }, end: text.length } });
});

test.each([
  ["a < b, c > d", "a < b"],
  ["a < b, c >= 1", "a < b"],
  ["a < b, c >> 1", "a < b"],
  ["a << b, c >> 1", "a << b"],
  ["a < b && c, d > (e)", "a < b && c"],
  ["a + b) c", "a + b"],
])("%s ends after %s", (source, text) => {
  expect(parsePrefix(tokenRun, source)).toMatchObject({ value: { value: { text } } });
});

test.each([
  ["f(a, b", 1, "unclosed `(`", "add the closing `)`"],
  ["f([a)", 2, "unclosed `[`", "add the closing `]`"],
  ['a + "b', 4, 'unclosed `"`', 'add the closing `"`'],
  ['a + r##"b"#', 4, 'unclosed `r##"`', 'add the closing `"##`'],
  ["a /* b /* c */", 2, "unclosed `/*`", "add the closing `*/`"],
])("%s is not closed", (source, start, message, help) => {
  expect(parsePrefix(tokenRun, source).diagnostics).toMatchObject([{ start, message, help }]);
});

test("a run is never empty", () => {
  expect(parsePrefix(tokenRun, ", a").diagnostics).toMatchObject([{ message: "expected a value, found `,`" }]);
});

test("brackets inside a run need no stack", () => {
  const text = `a ${"(".repeat(100_000)}${")".repeat(100_000)}`;
  expect(parsePrefix(tokenRun, text)).toMatchObject({ ok: true, value: { end: text.length } });
});
