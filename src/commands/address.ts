import { scanDottedName } from "../combinators/names.js";
import { matchOf, type Scan } from "../combinators/scan.js";
import { endsWord, scanGap } from "../grammars/chat/words.js";

const MENTION = /^<@!?(\w+)>$/;
const scanAfterMention = matchOf(/[,:]/y);

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Where a command's name starts. `direct` is set if the message is surely meant for the bot. */
export interface Opening {
  start: number;
  direct: boolean;
}

/** Tells the messages that are meant for a bot from the others. */
export class Address {
  /** What help shows before a command. */
  readonly shown: string;
  private readonly botName: string | undefined;
  private readonly needsPrefix: boolean;
  private readonly scanMention: Scan;
  private readonly scanMark: Scan;

  constructor(prefix: string | readonly string[] = [], botName?: string) {
    const prefixes = typeof prefix === "string" ? [prefix] : prefix;
    this.botName = botName?.replace(/^@/, "").toLowerCase();
    this.needsPrefix = prefixes.length > 0 && !prefixes.includes("");

    const mentions = prefixes
      .flatMap((text) => MENTION.exec(text)?.[1] ?? [])
      .map((id) => `<@!?${id}(?:\\|[^<>]{0,256})?>`);
    if (this.botName) mentions.push(`@${literally(this.botName)}(?![\\p{L}\\p{N}_])`);
    this.scanMention = scanAny(mentions);

    const marks = prefixes.filter((text) => text !== "" && !MENTION.test(text)).sort((a, b) => b.length - a.length);
    this.scanMark = scanAny(marks.map((text) => (isWord(text) ? `${literally(text.trimEnd())}\\s` : literally(text))));

    const [first = ""] = prefixes;
    this.shown = isWord(first) || MENTION.test(first) ? `${first.trimEnd()} ` : first;
  }

  /** Reads a mention of the bot, a prefix, or both. */
  opening(text: string): Opening | undefined {
    const from = scanGap(text, 0);
    const mention = this.scanMention(text, from);
    const at = mention > from ? scanGap(text, scanAfterMention(text, mention)) : from;
    const mark = this.scanMark(text, at);
    if (mark === from && this.needsPrefix) return undefined;
    const start = mark > at && endsWord(text, mark - 1) ? scanGap(text, mark) : mark;
    return { start, direct: mention > from || !this.needsPrefix };
  }

  /** Steps over the `@name` that may follow a command. Gives nothing if it names another bot. */
  afterHandle(text: string, at: number): number | undefined {
    if (text[at] !== "@" || !(this.needsPrefix || this.botName)) return at;
    const end = scanDottedName(text, at + 1);
    return text.slice(at + 1, end).toLowerCase() === this.botName ? end : undefined;
  }
}

/** A prefix such as `bot` needs a space after it, or `bottle` would be a command. */
const isWord = (prefix: string): boolean => /[\p{L}\p{N}\s]$/u.test(prefix);

function scanAny(patterns: readonly string[]): Scan {
  return patterns.length === 0 ? (_, start) => start : matchOf(new RegExp(patterns.join("|"), "iuy"));
}
