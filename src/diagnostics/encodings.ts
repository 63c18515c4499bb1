import { decoderFor, INVALID, REPLACEMENT } from "./decoders.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";
import type { encodingMessages } from "./messages/encodings.js";

/** How a file was saved. */
export interface SavedAs {
  /** As the Encoding Standard names it: `utf-8`, `utf-16le`, `windows-1252`. */
  encoding: string;
  /** Its byte-order mark, or no bytes. */
  mark: Uint8Array;
}

/** What a file seems to be, if it cannot be read as it is. UTF-16 can be, once it has a mark or is named. */
export type Unreadable = "utf-32" | "compressed" | "utf-16le" | "utf-16be";

const MARKS = { "utf-8": "efbbbf", "utf-16le": "fffe", "utf-16be": "feff" };
const UTF_32 = /^(?:fffe0000|0000feff)/;
/** gzip, zip, zstd and xz. */
const COMPRESSED = /^(?:1f8b|504b0304|28b52ffd|fd377a58)/;
/** Names that Node, Python and Windows use, and the Encoding Standard lacks. */
const OTHER_NAMES: Record<string, string> = {
  utf16: "utf-16",
  utf16le: "utf-16le",
  utf16be: "utf-16be",
  "latin-1": "latin1",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
};
const HALF_PAIRS = /[\ud800-\udfff]/gu;

/** The standard name of an encoding, if it is known. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(OTHER_NAMES[label.toLowerCase()] ?? label).encoding;
  } catch {
    return undefined;
  }
}

/** Goes by a file's first bytes: their mark, else the encoding that was named, else UTF-8. It never guesses. */
export function detectEncoding(head: Uint8Array, named: string | undefined): SavedAs | Unreadable {
  const hex = Array.from(head.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (UTF_32.test(hex)) return "utf-32";
  for (const [encoding, mark] of Object.entries(MARKS)) {
    if (hex.startsWith(mark)) return { encoding, mark: head.subarray(0, mark.length / 2) };
  }
  const mark = new Uint8Array();
  if (named !== undefined) return { encoding: named, mark };
  return COMPRESSED.test(hex) ? "compressed" : (unmarkedUtf16(head.subarray(0, 64)) ?? { encoding: "utf-8", mark });
}

/** ASCII in UTF-16 is also valid UTF-8, with a zero for every other byte. */
function unmarkedUtf16(head: Uint8Array): Unreadable | undefined {
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lean = zeros(1) - zeros(0);
  return Math.abs(lean) * 4 <= head.length ? undefined : lean > 0 ? "utf-16le" : "utf-16be";
}

/** All of some bytes as text, without their mark. */
export function decodeBytes(bytes: Uint8Array, label: string | undefined): (SavedAs & { text: string }) | Unreadable {
  const named = label === undefined ? undefined : encodingNamed(label);
  if (label !== undefined && !named) throw new TypeError(`"${label}" is not the name of an encoding`);
  const saved = detectEncoding(bytes, named);
  if (typeof saved === "string") return saved;
  const decode = decoderFor(saved.encoding);
  return { ...saved, text: decode(bytes.subarray(saved.mark.length)) + decode() };
}

/** The first place in decoded text where the bytes were not valid. */
export function invalidBytesIn(text: string, encoding: string, words: typeof encodingMessages): Diagnostic | undefined {
  const start = text.search(HALF_PAIRS);
  if (start < 0) return undefined;
  const span = { start, end: start + 1 };
  return encoding === "utf-8"
    ? errorAt("encoding", span, words.invalidUtf8Byte(text.charCodeAt(start) - INVALID), words.saveAsUtf8)
    : errorAt("encoding", span, words.invalidBytes(encoding), words.damagedText);
}

/** Decoded text as a diagnostic shows it. */
export const withInvalidBytesShown = (text: string): string => text.replace(HALF_PAIRS, REPLACEMENT);
