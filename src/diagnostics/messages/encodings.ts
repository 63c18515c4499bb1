import { quoted } from "../escape.js";

/** What is said of bytes that cannot be read as text. */
export const encodingMessages = {
  invalidUtf8Byte: (byte: number) => `byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8`,
  invalidBytes: (encoding: string) => `these bytes are not valid ${encoding}`,
  compressedFile: (name: string) => `${quoted(name)} is compressed, not text`,
  utf32File: (name: string) => `${quoted(name)} is UTF-32, which is not read`,
  unmarkedUtf16File: (name: string) => `${quoted(name)} looks like UTF-16 with no byte-order mark`,
  saveAsUtf8: "save the file as UTF-8",
  damagedText: "the file is damaged or cut short, or has another encoding",
};
