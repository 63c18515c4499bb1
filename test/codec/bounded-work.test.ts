import { argv, chat, command, decode, lines, s } from "argotkit";
import { expect, test } from "vitest";

test("a lost quote in a long message costs at most four readings of it", () => {
  const callsFor = (text) => {
    let calls = 0;
    const when = s.custom({ words: 4, parse: () => void calls++, print: String });
    decode(s.struct({ at: s.list(s.union([when, s.string()])).positional(), title: s.string().optional() }), text, {
      syntax: chat,
    });
    return calls;
  };
  const words = "a ".repeat(1995);
  expect(callsFor(`title:"x ${words}`)).toBeLessThanOrEqual(4 * callsFor(`title:"x" ${words}`));
});

test("a long string that never closes gets its fix", () => {
  const text = `N(note:"${"some words, and more words ".repeat(75)}end)`;
  const at = text.length - 1;
  const { diagnostics } = decode(s.struct({ note: s.string() }), text);
  expect(diagnostics).toMatchObject([{ fix: [{ start: at, end: at, text: '"' }] }]);
});

test("with `repair: false`, a text is parsed once", () => {
  let calls = 0;
  const parse = (text, options) => {
    calls++;
    return command.parse(text, options);
  };
  const options = { syntax: { ...command, parse }, repair: false };
  const { diagnostics } = decode(s.struct({ note: s.string() }), 'N(note:"a b)', options);
  expect([calls, diagnostics.length, diagnostics[0].fix]).toEqual([1, 1, undefined]);
});

test("maxItems counts an operand once", () => {
  const Files = s.struct({ files: s.list(s.string()).positional() });
  expect(decode(Files, [..."abcdefghij"], { syntax: argv, limits: { maxItems: 12 } }).ok).toBe(true);
});

test.each([
  [s.list(s.int()).split(","), (at) => `${at}`],
  [s.record(s.int()).split(","), (at) => `k${at}=1`],
])("maxItems counts the parts of a split value", (a, part) => {
  const read = (length) =>
    decode(s.struct({ a }), `a=${Array.from({ length }, (_, at) => part(at)).join()}`, {
      syntax: lines,
      limits: { maxItems: 10 },
    });
  expect(read(10).ok).toBe(true);
  expect(read(11).diagnostics).toMatchObject([{ code: "limit" }]);
});

test.each([
  ["maxLength", "N(a:[[1], [2]])"],
  ["maxDepth", "N(a:[[[[1]]]])"],
  ["maxItems", "N(a:[[1, 2, 3, 4]])"],
  ["maxDiagnostics", "N(a:[[x, y, z]])"],
])("the message for %s names it", (limit, text) => {
  const { diagnostics } = decode(s.struct({ a: s.list(s.list(s.int())) }), text, { limits: { [limit]: 2 } });
  expect(diagnostics.at(-1).message).toContain(`limits.${limit}`);
});

test("only an unbounded integer is worked out to its last digit", () => {
  const read = (a, digits) => decode(s.struct({ a }), `a=${digits}`, { syntax: lines });
  expect(read(s.u64(), "9".repeat(5000)).diagnostics).toMatchObject([{ code: "out-of-range" }]);
  expect(read(s.float(), `0b${"1".repeat(5000)}`).diagnostics).toMatchObject([{ code: "out-of-range" }]);
  expect(read(s.u64(), `0x${"0".repeat(5000)}ff`).value).toEqual({ a: 255n });
  expect(read(s.bigint(), "9".repeat(5000)).value).toEqual({ a: 10n ** 5000n - 1n });
});
