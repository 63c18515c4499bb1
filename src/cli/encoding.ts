import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { LONE_SURROGATE } from "../grammars/shared/literals.js";
import { decoderFor, INVALID } from "./decoders.js";
import { Failure, UsageError } from "./failure.js";
import { cliMessages } from "./messages.js";

/** How a file was saved. */
export interface SavedAs {
  /** As the Encoding Standard names it: `utf-8`, `utf-16le`, `windows-1252`. */
  encoding: string;
  /** Its byte-order mark, or no bytes. */
  mark: Buffer;
}

export const PLAIN_UTF_8: SavedAs = { encoding: "utf-8", mark: Buffer.alloc(0) };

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

/** The standard name for the value of `--encoding`. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(OTHER_NAMES[label.toLowerCase()] ?? label).encoding;
  } catch {
    throw new UsageError(cliMessages.unknownEncoding(label), cliMessages.someEncodings);
  }
}

/** Goes by a file's first bytes: their mark, else the encoding that was named, else UTF-8. It never guesses. */
export function detectEncoding(head: Buffer, named: string | undefined, file: string): SavedAs {
  const hex = head.toString("hex", 0, 4);
  if (UTF_32.test(hex)) throw new Failure(cliMessages.utf32(file), cliMessages.saveAsUtf8);
  for (const [encoding, mark] of Object.entries(MARKS)) {
    if (hex.startsWith(mark)) return { encoding, mark: Buffer.from(mark, "hex") };
  }
  if (named === undefined) {
    if (COMPRESSED.test(hex)) throw new Failure(cliMessages.compressed(file), cliMessages.unpackFirst);
    const wide = unmarkedUtf16(head.subarray(0, 64));
    if (wide) throw new Failure(cliMessages.unmarkedUtf16(file), cliMessages.passEncoding(wide));
  }
  return { encoding: named ?? "utf-8", mark: Buffer.alloc(0) };
}

/** ASCII in UTF-16 is also valid UTF-8, with a zero for every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lean = zeros(1) - zeros(0);
  return Math.abs(lean) * 4 <= head.length ? undefined : lean > 0 ? "utf-16le" : "utf-16be";
}

/** The first place in decoded text where the bytes were not valid. */
export function invalidBytesIn(text: string, encoding: string): Diagnostic | undefined {
  const start = text.search(LONE_SURROGATE);
  if (start < 0) return undefined;
  const span = { start, end: start + 1 };
  return encoding === "utf-8"
    ? errorAt("encoding", span, cliMessages.invalidByte(text.charCodeAt(start) - INVALID), cliMessages.nameEncoding)
    : errorAt("encoding", span, cliMessages.invalidBytes(encoding), cliMessages.damagedText);
}

/** Decoded text as a diagnostic shows it. */
export function withInvalidBytesShown(text: string): string {
  return text.replace(new RegExp(LONE_SURROGATE, "gu"), "\ufffd");
}

/** Text as bytes, in a file's own encoding and with its mark. Throws a `Failure` if that cannot be done exactly. */
export function encodeAs(text: string, { encoding, mark }: SavedAs): Buffer {
  if (encoding === "utf-8") return Buffer.concat([mark, Buffer.from(text)]);
  if (encoding === "utf-16le") return Buffer.concat([mark, Buffer.from(text, "utf16le")]);
  if (encoding === "utf-16be") return Buffer.concat([mark, Buffer.from(text, "utf16le").swap16()]);

  // Node has no encoders for these, so only characters of one byte can be looked up.
  const bytes = new Map<string, number>();
  for (let byte = 0; byte < 256; byte++) bytes.set(decoderFor(encoding)(Buffer.of(byte)), byte);
  return Buffer.from(
    Array.from(text, (char) => {
      const byte = bytes.get(char);
      if (byte === undefined) throw new Failure(cliMessages.cannotEncode(char, encoding), cliMessages.saveAsUtf8);
      return byte;
    }),
  );
}
