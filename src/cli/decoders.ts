import { isUtf8 } from "node:buffer";

/**
 * Turns bytes into text, a chunk at a time; it is called with nothing at the end. Bytes that are not valid
 * become half of a surrogate pair, which valid text never holds. So they can be reported at their place.
 */
export type Decoder = (chunk?: Buffer) => string;

/** In UTF-8, an invalid byte is added to this. */
export const INVALID = 0xdc00;

export function decoderFor(encoding: string): Decoder {
  if (encoding === "utf-8") return inWholeUnits(utf8Boundary, utf8);
  if (encoding.startsWith("utf-16")) return inWholeUnits(({ length }) => length - (length % 2), utf16(encoding));
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: !!chunk }).replaceAll("\ufffd", String.fromCharCode(INVALID));
}

function inWholeUnits(boundary: (bytes: Buffer) => number, decode: (bytes: Buffer) => string): Decoder {
  let carried: Buffer = Buffer.alloc(0);
  return (chunk) => {
    if (!chunk) return decode(carried);
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const end = boundary(bytes);
    carried = bytes.subarray(end);
    return decode(bytes.subarray(0, end));
  };
}

const sequenceLength = (lead: number): number => (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1);

/** Where a sequence starts that the chunk's end cuts short, or else that end. */
function utf8Boundary(bytes: Buffer): number {
  for (let at = Math.max(0, bytes.length - 3); at < bytes.length; at++) {
    if (at + sequenceLength(bytes[at] ?? 0) > bytes.length && !bytes.subarray(at).includes(10)) return at;
  }
  return bytes.length;
}

function utf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] ?? 0;
    const end = at + sequenceLength(lead);
    if (lead < 0x80 || isUtf8(bytes.subarray(at, end))) {
      at = end;
    } else {
      text += bytes.toString("utf8", from, at) + String.fromCharCode(INVALID + lead);
      from = ++at;
    }
  }
  return text + bytes.toString("utf8", from);
}

function utf16(encoding: string): (bytes: Buffer) => string {
  return (bytes) => {
    if (bytes.length === 1) return String.fromCharCode(INVALID);
    return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  };
}
