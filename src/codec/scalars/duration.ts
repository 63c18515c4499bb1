import { stringNode, wordNode } from "../../ast/build.js";
import { Schema } from "../core/schema.js";
import { refuseComma } from "./numerals.js";
import { scalarCodec } from "./scalar.js";

const UNITS = [
  { symbol: "w", size: 604_800_000, names: /^(?:w|wks?|weeks?)$/i },
  { symbol: "d", size: 86_400_000, names: /^(?:d|days?)$/i },
  { symbol: "h", size: 3_600_000, names: /^(?:h|hrs?|hours?)$/i },
  // A capital M alone often means months.
  { symbol: "m", size: 60_000, names: /^(?:m|[mM](?:in|IN)(?:s|S|utes?|UTES?)?)$/ },
  { symbol: "s", size: 1000, names: /^(?:s|secs?|seconds?)$/i },
  { symbol: "ms", size: 1, names: /^(?:ms|msecs?|millis(?:econds?)?)$/i },
];

const PART = /(\d{1,30})(?:\.(\d{1,30}))? ?([a-z]{1,12}) ?/iy;
const SCALE = 10n ** 30n;

/** In units of 10^-30 ms, so that `1.1s` is exact. Units must come largest first. */
function scaledTotal(text: string): bigint | undefined {
  let total = 0n;
  let previous = Number.POSITIVE_INFINITY;
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const [, whole, fraction = "", name = ""] = PART.exec(text) ?? [];
    const size = UNITS.find(({ names }) => names.test(name))?.size;
    if (size === undefined || size >= previous) return undefined;
    total += BigInt(whole + fraction.padEnd(30, "0")) * BigInt(size);
    previous = size;
  }
  return total;
}

function spell(milliseconds: number): string {
  let left = milliseconds;
  let text = "";
  for (const { symbol, size } of UNITS.slice(1)) {
    const count = (left - (left % size)) / size;
    if (count > 0) text += count + symbol;
    left %= size;
  }
  return text || "0s";
}

/** A length of time such as `90s`, `1h30m` or `1.5 days`, as whole milliseconds. Only 0 needs no unit. */
export function duration(): Schema<number> {
  const codec = scalarCodec({
    shape: { kind: "duration" },
    expected: (messages) => messages.aDuration,
    help: (messages) => messages.writeDuration,
    parse(text, node, reader) {
      const total = text === "0" ? 0n : scaledTotal(text);
      if (total === undefined) return refuseComma(text.replace(/ ?[a-z]{1,12}$/i, ""), node, reader);
      const milliseconds = Number(total / SCALE);
      if (total % SCALE === 0n && Number.isSafeInteger(milliseconds)) return milliseconds;
      return reader.report("out-of-range", node, reader.messages.tooPrecise(text));
    },
    print(value, writer) {
      if (!Number.isSafeInteger(value) || (value as number) < 0) return undefined;
      return (writer.traits.verbatim ? stringNode : wordNode)(spell(value as number));
    },
  });
  return new Schema({ ...codec, spell });
}
