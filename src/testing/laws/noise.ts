import fc from "fast-check";

const PIECES = [
  ..."a1 ,:=\"'`\\()[]{}<>|#!-./*;\n\r\t\0“”‘’«»「—é😀\u00a0\u200b\u2028\ufeff",
  ...[
    "\ud800",
    "\udc00",
    "--",
    "::",
    "//",
    "/*",
    "*/",
    "///",
    "#[",
    "#![",
    'r#"',
    '"#',
    "b'",
    'b"',
    "\\u{",
    "\\x",
    "```",
  ],
  ...["<@", "=>", "->", "0x", "1e999", "1,5", "true", "export ", "cmd", "cmd(", "name", "a.0.", "--no-", "Go", "# "],
  ...["__proto__", "__proto__.polluted=1", "constructor.prototype.polluted:1", "__proto__(polluted = 1)", "toString"],
];

/** Mostly the marks that grammars care for, and sometimes any code points at all. */
export function noises(): fc.Arbitrary<string> {
  return fc.oneof(
    { arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 14, size: "max" }), weight: 9 },
    { arbitrary: fc.string({ unit: "binary" }), weight: 1 },
  );
}

/** One slip in a text. `at` is taken round the text's length. */
export interface Mutation {
  kind: "insert" | "delete" | "replace" | "repeat" | "swap" | "cut";
  at: number;
  length: number;
  piece: string;
}

export function mutationLists(): fc.Arbitrary<Mutation[]> {
  const mutation = fc.record({
    kind: fc.constantFrom("insert", "delete", "replace", "repeat", "swap", "cut"),
    at: fc.noBias(fc.nat(999)),
    length: fc.integer({ min: 1, max: 6 }),
    piece: fc.constantFrom(...PIECES),
  });
  return fc.array(mutation, { minLength: 1, maxLength: 3 });
}

export function mutate(text: string, { kind, at, length, piece }: Mutation): string {
  const start = at % (text.length + 1);
  const [before, after] = [text.slice(0, start), text.slice(start)];
  if (kind === "insert") return before + piece + after;
  if (kind === "delete") return before + after.slice(length);
  if (kind === "replace") return before + piece + after.slice(1);
  if (kind === "swap") return before + after.charAt(1) + after.charAt(0) + after.slice(2);
  return kind === "repeat" ? before + after.slice(0, length) + after : before;
}
