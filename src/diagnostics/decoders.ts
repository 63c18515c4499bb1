/**
 * Turns bytes into text, a chunk at a time; it is called with nothing at the end. Bytes that are not valid
 * become half of a surrogate pair, which valid text never holds. So they can be reported at their place.
 */
export type Decoder = (chunk?: Uint8Array) => string;

/** In UTF-8, an invalid byte is added to this. */
export const INVALID = 0xdc00;
export const REPLACEMENT = "\ufffd";

export function decoderFor(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  if (encoding === "utf-8") return inWholeUnits(utf8Boundary, (bytes) => utf8(bytes, decoder));
  if (encoding.startsWith("utf-16")) return inWholeUnits(({ length }) => length - (length % 2), utf16(encoding));
  return (chunk) => decoder.decode(chunk, { stream: !!chunk }).replaceAll(REPLACEMENT, String.fromCharCode(INVALID));
}

function inWholeUnits(boundary: (bytes: Uint8Array) => number, decode: (bytes: Uint8Array) => string): Decoder {
  let carried: Uint8Array = new Uint8Array();
  return (chunk) => {
    if (!chunk) return decode(carried);
    const bytes = carried.length > 0 ? joined(carried, chunk) : chunk;
    const end = boundary(bytes);
    carried = bytes.subarray(end);
    return decode(bytes.subarray(0, end));
  };
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

const sequenceLength = (lead: number): number => (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1);

/** Where a sequence starts that the chunk's end cuts short, or else that end. */
function utf8Boundary(bytes: Uint8Array): number {
  for (let at = Math.max(0, bytes.length - 3); at < bytes.length; at++) {
    if (at + sequenceLength(bytes[at] ?? 0) > bytes.length && !bytes.subarray(at).includes(10)) return at;
  }
  return bytes.length;
}

function utf8(bytes: Uint8Array, decoder: { decode(bytes: Uint8Array): string }): string {
  const whole = decoder.decode(bytes);
  if (!whole.includes(REPLACEMENT)) return whole;
  // The replacement character may also have been written as itself.
  const isValid = (sequence: Uint8Array): boolean =>
    !decoder.decode(sequence).includes(REPLACEMENT) || sequence.join() === "239,191,189";
  let text = "";
  let from = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] ?? 0;
    const end = at + sequenceLength(lead);
    if (lead < 0x80 || isValid(bytes.subarray(at, end))) {
      at = end;
    } else {
      text += decoder.decode(bytes.subarray(from, at)) + String.fromCharCode(INVALID + lead);
      from = ++at;
    }
  }
  return text + decoder.decode(bytes.subarray(from));
}

/** How many arguments any engine takes in one call. */
const BATCH = 4096;

/** A `TextDecoder` would replace half of a pair, and hide that it was there. */
function utf16(encoding: string): (bytes: Uint8Array) => string {
  return ({ buffer, byteOffset, length }) => {
    if (length === 1) return String.fromCharCode(INVALID);
    const view = new DataView(buffer, byteOffset, length);
    const units = new Uint16Array(length / 2).map((_, at) => view.getUint16(2 * at, encoding === "utf-16le"));
    let text = "";
    for (let at = 0; at < units.length; at += BATCH) text += String.fromCharCode(...units.subarray(at, at + BATCH));
    return text;
  };
}
