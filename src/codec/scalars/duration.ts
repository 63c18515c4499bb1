import { stringNode, wordNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import type { Failed } from "../core/codec.js";
import type { Reader } from "../core/reader.js";
import { built, oneOf, wholeRange, withRoundOnes } from "../core/samples.js";
import type { Schema } from "../core/schema.js";
import { numberRespellings, refuseComma } from "./numerals.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../core/codec.js" {
  interface Shapes {
    duration: NoDetails;
  }
}

export const durationWording = {
  aDuration: "a duration",
  writeDuration: "write a number and a unit (ms, s, m, h, d or w), as in `90s` or `1h30m`",
};
const words = replaceable(durationWording);

const MILLISECOND = 1_000_000;
const WEEK = 604_800_000;

/** Sizes are in nanoseconds. */
const UNITS = [
  { symbol: "w", size: 604_800e9, names: /^(?:w|wks?|weeks?)$/i },
  { symbol: "d", size: 86_400e9, names: /^(?:d|days?)$/i },
  { symbol: "h", size: 3600e9, names: /^(?:h|hrs?|hours?)$/i },
  // A capital M alone often means months.
  { symbol: "m", size: 60e9, names: /^(?:m|[mM](?:in|IN)(?:s|S|utes?|UTES?)?)$/ },
  { symbol: "s", size: 1e9, names: /^(?:s|secs?|seconds?)$/i },
  { symbol: "ms", size: 1e6, names: /^(?:ms|msecs?|millis(?:econds?)?)$/i },
  { symbol: "us", size: 1e3, names: /^(?:[uµ]s|[uµ]secs?|micros(?:econds?)?)$/i },
  { symbol: "ns", size: 1, names: /^(?:ns|nsecs?|nanos(?:econds?)?)$/i },
];

const PART = /(\d{1,30})(?:\.(\d{1,30}))? ?([a-zµ]{1,12}) ?/iy;
const SCALE = 10n ** 36n;

/** In units of 10^-36 ms, so that `1.1s` is exact, with the size of its last unit. Units must come largest first. */
function scaledTotal(text: string): { total: bigint; finest: number } | undefined {
  let total = 0n;
  let finest = Number.POSITIVE_INFINITY;
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const [, whole, fraction = "", name = ""] = PART.exec(text) ?? [];
    const size = UNITS.find(({ names }) => names.test(name))?.size;
    if (size === undefined || size >= finest) return undefined;
    total += BigInt(whole + fraction.padEnd(30, "0")) * BigInt(size);
    finest = size;
  }
  return { total, finest };
}

function parseDuration(text: string, node: Value, reader: Reader): number | Failed | undefined {
  if (text === "0") return 0;
  const { total, finest = 0 } = scaledTotal(text) ?? {};
  if (total === undefined) return refuseComma(text.replace(/ ?[a-z]{1,12}$/i, ""), node, reader);
  if (finest < MILLISECOND && !reader.mayStretch()) return undefined;
  const whole = Number(total / SCALE);
  const isWhole = total % SCALE === 0n;
  if (Number.isSafeInteger(whole) && (isWhole || reader.mayStretch())) {
    return isWhole ? whole : Number(`${total}e-36`);
  }
  return reader.report("out-of-range", node, reader.messages.tooPrecise(text));
}

/** The digits after the point, of the shortest decimal that gives this number back. */
function decimalsOf(value: number): string {
  const [mantissa = "", exponent] = String(value).split("e-");
  if (exponent === undefined) return mantissa.split(".")[1] ?? "";
  return "0".repeat(Number(exponent) - 1) + mantissa.replace(".", "");
}

function spell(milliseconds: number): string {
  let left = Math.floor(milliseconds);
  let text = "";
  for (const { symbol, size: nanoseconds } of UNITS.slice(1, -3)) {
    const size = nanoseconds / MILLISECOND;
    const count = (left - (left % size)) / size;
    if (count > 0) text += count + symbol;
    left %= size;
  }
  const decimals = decimalsOf(milliseconds);
  if (decimals !== "") return `${text}${left}.${decimals}ms`;
  return left > 0 ? `${text}${left}ms` : text || "0s";
}

/** A length of time such as `90s`, `1h30m`, `250us` or `1.5 days`, in milliseconds. Only 0 needs no unit. */
export function duration(): Schema<number> {
  return builtIn({
    shape: { kind: "duration" },
    expected: (messages) => words(messages).aDuration,
    help: (messages) => words(messages).writeDuration,
    parse: parseDuration,
    respellings: numberRespellings,
    print(value, writer) {
      if (typeof value !== "number" || !(value >= 0 && value <= Number.MAX_SAFE_INTEGER)) return undefined;
      return (writer.traits.verbatim ? stringNode : wordNode)(spell(value));
    },
    spell,
    samples(bounds) {
      const { min, max } = wholeRange(bounds, 0, Number.MAX_SAFE_INTEGER);
      const whole = withRoundOnes({ from: "integers", min, max }, min, Math.min(max, WEEK), 1000);
      if (min > WEEK || min >= max) return whole;
      const nanoseconds = { min: min * MILLISECOND, max: Math.min(max, min + 2000) * MILLISECOND };
      return oneOf(
        whole,
        whole,
        built([{ from: "integers", ...nanoseconds }], (count: number) => count / MILLISECOND),
      );
    },
    jsonSchema() {
      const parts = ["w", "d", "h", "m", "s", "ms"].map((unit) => `(?:\\d{1,7}(?:\\.\\d{1,3})?${unit})?`);
      return { type: "string", minLength: 2, pattern: `^${parts.join("")}$`, examples: ["90s", "1h30m"] };
    },
  });
}
