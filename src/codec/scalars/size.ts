import type { Value } from "../../ast/nodes.js";
import { quoted } from "../../diagnostics/escape.js";
import type { Wordy } from "../read/kinds.js";
import type { Reader } from "../read/reader.js";
import type { Failed } from "../schema/codec.js";
import { wholeRange } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { anyInteger } from "./numerals.js";
import { builtIn, numberNode, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    size: Wordy;
  }
}

export const sizeWording = {
  aSize: "a size",
  writeSize: "write a number of bytes, or add a unit, as in `512kB` or `1.5GiB`",
  ambiguousSize: (found: string) => `${quoted(found)} is ambiguous: its unit may count in 1000s or in 1024s`,
  eitherSize: (decimal: string, binary: string) => `write ${quoted(decimal)} for 1000s, or ${quoted(binary)} for 1024s`,
  sizeInBits: (found: string) => `${quoted(found)} may count bits, since bytes are a capital \`B\``,
};
const words = replaceable(sizeWording);

const PREFIXES = "kMGTP";
const SIZE = /^(\d[\d_]{0,30})(?:\.(\d{1,30}))? ?(?:([kmgtp])(i?))?(b|bytes?)?$/i;

function parseSize(text: string, node: Value, reader: Reader): number | Failed | undefined {
  const { messages } = reader;
  const [, whole, fraction = "", prefix = "", binary = "", unit = ""] = SIZE.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const power = prefix === "" ? 0 : PREFIXES.toLowerCase().indexOf(prefix.toLowerCase()) + 1;
  const { ambiguousSize, eitherSize, sizeInBits, writeSize } = words(messages);
  // Docker's `512m` counts in 1024s, and Kubernetes' `512M` in 1000s.
  if (power > 0 && binary === "" && unit === "") {
    const [number, letter = ""] = [text.slice(0, -1), PREFIXES[power - 1]];
    const help = eitherSize(`${number}${letter}B`, `${number}${letter.toUpperCase()}iB`);
    return reader.report("invalid-value", node, ambiguousSize(text), help);
  }
  if (unit === "b" && /[A-Z]/.test(prefix)) return reader.report("invalid-value", node, sizeInBits(text), writeSize);

  const scale = 10n ** BigInt(fraction.length);
  const scaled = (anyInteger(whole + fraction) ?? 0n) * (binary === "" ? 1000n : 1024n) ** BigInt(power);
  // `1.1GiB` is a rounded figure already, so the nearest byte serves. Half a byte is a mistake.
  const bytes = Number((2n * scaled + scale) / (2n * scale));
  if (Number.isSafeInteger(bytes) && (power > 0 || scaled % scale === 0n)) return bytes;
  return reader.report("out-of-range", node, messages.tooPrecise(text), writeSize);
}

/** The shortest spelling with a unit that needs no fraction. */
function spell(bytes: number): string {
  const spellings = [...PREFIXES].flatMap((prefix, at) => [
    { size: 1000 ** (at + 1), unit: `${prefix}B` },
    { size: 1024 ** (at + 1), unit: `${prefix.toUpperCase()}iB` },
  ]);
  const exact = spellings.filter(({ size }) => bytes >= size && bytes % size === 0);
  const texts = exact.map(({ size, unit }) => `${bytes / size}${unit}`);
  return texts.sort((a, b) => a.length - b.length)[0] ?? `${bytes}B`;
}

/** An amount of data such as `512kB`, `1.5GiB` or `4096`, as a number of bytes. `kB` is 1000 bytes, and `KiB` 1024. */
export function size(): Schema<number> {
  return builtIn({
    shape: { kind: "size", numeric: "with unit", words: 2, mayStart: (word) => /^\d/.test(word) },
    expected: (messages) => words(messages).aSize,
    help: (messages) => words(messages).writeSize,
    parse: parseSize,
    respellings: (text) => [text.replace(/b$/, "B")],
    print(value, writer) {
      if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) return undefined;
      const text = spell(value);
      if (text === `${value}B`) return numberNode(String(value));
      return writer.quantity(text);
    },
    spell,
    samples: (bounds) => ({
      from: "integers",
      ...wholeRange(bounds, 0, Number.MAX_SAFE_INTEGER),
      units: [1000, 2 ** 10, 1e6, 2 ** 20, 2 ** 30],
    }),
    jsonSchema(bounds) {
      const { min: minimum, max: maximum } = wholeRange(bounds, 0, Number.MAX_SAFE_INTEGER);
      const inBytes = { type: "integer", minimum, maximum };
      // No pattern can hold a size with a unit to its bounds.
      if (minimum > 0 || bounds.max !== undefined) return inBytes;
      return { anyOf: [inBytes, { type: "string", pattern: "^\\d{1,3}(?:\\.\\d{1,3})? ?(?:[kMGT]|[KMGT]i)B$" }] };
    },
  });
}
