import { decoderFor } from "../diagnostics/decoders.js";
import { detectEncoding, encodingNamed, type SavedAs } from "../diagnostics/encodings.js";
import { encodingMessages } from "../diagnostics/messages/encodings.js";
import { Failure, UsageError } from "./failure.js";
import { cliMessages } from "./messages.js";

export const PLAIN_UTF_8: SavedAs = { encoding: "utf-8", mark: new Uint8Array() };

/** The standard name for the value of `--encoding`. */
export function checkedEncoding(label: string): string {
  const encoding = encodingNamed(label);
  if (encoding === undefined) throw new UsageError(cliMessages.unknownEncoding(label), cliMessages.someEncodings);
  return encoding;
}

/** How a file with these first bytes was saved. Throws a `Failure` if it cannot be read. */
export function savedAs(head: Uint8Array, named: string | undefined, file: string): SavedAs {
  const found = detectEncoding(head, named);
  if (found === "utf-32") throw new Failure(encodingMessages.utf32File(file), encodingMessages.saveAsUtf8);
  if (found === "compressed") throw new Failure(encodingMessages.compressedFile(file), cliMessages.unpackFirst);
  if (typeof found === "string")
    throw new Failure(encodingMessages.unmarkedUtf16File(file), cliMessages.passEncoding(found));
  return found;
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
      if (byte === undefined) throw new Failure(cliMessages.cannotEncode(char, encoding), encodingMessages.saveAsUtf8);
      return byte;
    }),
  );
}
