import { createReadStream, fstatSync, statSync } from "node:fs";
import type { Span } from "../ast/nodes.js";
import { decoderFor } from "../diagnostics/decoders.js";
import { invalidBytesIn, type SavedAs, withInvalidBytesShown } from "../diagnostics/encodings.js";
import { encodingMessages } from "../diagnostics/messages/encodings.js";
import { covers } from "../diagnostics/redact.js";
import { checkedEncoding, PLAIN_UTF_8, savedAs } from "./encoding.js";
import { reasonOf, UsageError } from "./failure.js";
import { cliMessages } from "./messages.js";
import { report } from "./output.js";

/** Enough to tell any byte-order mark. */
const HEAD_LENGTH = 4;

/** Its help names `--encoding`. */
const WITH_OPTION = { ...encodingMessages, saveAsUtf8: cliMessages.nameEncoding, damagedText: cliMessages.damagedText };

/** A file, or standard input for the path `-`, as chunks of text without its byte-order mark. */
export class TextStream implements AsyncIterable<string> {
  /** Known once the first chunk is read. */
  savedAs = PLAIN_UTF_8;
  bytesRead = 0;
  /** In bytes, for a regular file. */
  size: number | undefined;
  readonly name: string;
  private readonly encoding: string | undefined;

  constructor(
    private readonly path: string,
    encoding?: string,
    /** The parts of a text that must not be shown. */
    private readonly hiddenIn: (text: string) => readonly Span[] = () => [],
  ) {
    this.name = path === "-" ? "<stdin>" : path;
    this.encoding = encoding === undefined ? undefined : checkedEncoding(encoding);
  }

  /** Whether a person is typing it. */
  get isTyped(): boolean {
    return this.path === "-" && process.stdin.isTTY === true;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const chunks = this.bytes();
    try {
      let head = Buffer.alloc(0);
      while (head.length < HEAD_LENGTH) {
        const { done, value } = await chunks.next();
        if (done) break;
        head = Buffer.concat([head, value]);
      }
      this.savedAs = savedAs(head, this.encoding, this.name);
      const decode = decoderFor(this.savedAs.encoding);
      yield decode(head.subarray(this.savedAs.mark.length));
      for await (const chunk of chunks) yield decode(chunk);
      yield decode();
    } finally {
      await chunks.return(undefined);
    }
  }

  /** All of the text. Bytes that are not valid are reported, and then it gives nothing. */
  async readWhole(): Promise<SavedText | undefined> {
    let text = "";
    for await (const chunk of this) text += chunk;
    return (await this.reportInvalidBytes(text)) ? undefined : { ...this.savedAs, name: this.name, text };
  }

  /** Reports the first bytes in a part of this text that were not valid, and gives whether there were any. */
  async reportInvalidBytes(text: string, line = 1): Promise<boolean> {
    const { encoding } = this.savedAs;
    const mistake = invalidBytesIn(text, encoding, WITH_OPTION);
    if (!mistake) return false;
    const shown = withInvalidBytesShown(text);
    const hidden = this.hiddenIn(shown);
    const message = covers(hidden, mistake.start) ? WITH_OPTION.invalidBytes(encoding) : mistake.message;
    await report(shown, [{ ...mistake, message, hidden }], { file: this.name, line });
    return true;
  }

  private async *bytes(): AsyncGenerator<Buffer> {
    try {
      const stats = this.path === "-" ? fstatSync(0) : statSync(this.path);
      if (stats.isFile()) this.size = stats.size;
      for await (const chunk of this.path === "-" ? process.stdin : createReadStream(this.path)) {
        this.bytesRead += chunk.length;
        yield chunk;
      }
    } catch (thrown) {
      throw new UsageError(cliMessages.cannotRead(this.name, reasonOf(thrown)));
    }
  }
}

/** A file's text, with its line ends as they were. `encodeAs` turns it back into the same bytes. */
export interface SavedText extends SavedAs {
  name: string;
  text: string;
}

/** Reads a whole file, or standard input for `-`. `encoding` is the value of `--encoding`. */
export const readText = (path: string, encoding?: string): Promise<SavedText | undefined> =>
  new TextStream(path, encoding).readWhole();
