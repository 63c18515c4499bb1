import { type Scan, scanner } from "../combinators/index.js";
import { literally } from "../diagnostics/escape.js";
import { endsWord, scanGap } from "../grammars/chat/words.js";

const MENTION = /^<@!?(\w+)>$/;
const AFTER_NAME = "[,:，：]";
const FULL_WIDTH_OFFSET = 0xfee0;
const scanAfterMention = scanner(new RegExp(AFTER_NAME));
const scanHandle = scanner(/[\p{L}\p{N}_]+(?:[.-][\p{L}\p{N}_]+){0,16}/u);

/** What a message for the bot starts with. */
export type Prefix = string | readonly string[];

/** Where a command's name starts. `direct` is set if the message is surely meant for the bot. */
export interface Opening {
  start: number;
  direct: boolean;
}

/** Tells the messages that are meant for a bot from the others. */
export class Address {
  /** What help shows before a command. */
  readonly shown: string;
  readonly prefixes: readonly string[];
  /** In lower case. */
  readonly botName: string | undefined;
  private readonly needsPrefix: boolean;
  private readonly scanMention: Scan;
  private readonly scanMark: Scan;

  /** A `prefix` of null is one that is needed but not known, so that only the bot's name addresses it. */
  constructor(
    prefix: Prefix | null,
    botName?: string,
    private readonly allowsSpace = false,
  ) {
    const prefixes = typeof prefix === "string" ? [prefix] : (prefix ?? []);
    this.prefixes = prefixes;
    this.botName = botName?.replace(/^@/, "").toLowerCase();
    this.needsPrefix = prefix === null || (prefixes.length > 0 && !prefixes.includes(""));

    const mentions = prefixes
      .flatMap((text) => MENTION.exec(text)?.[1] ?? [])
      .map((id) => `<@!?${id}(?:\\|[^<>]{0,256})?>`);
    if (this.botName) mentions.push(`@${literally(this.botName)}(?![\\p{L}\\p{N}_])`);
    this.scanMention = scanAny(mentions);

    const marks = prefixes.filter((text) => text !== "" && !MENTION.test(text)).sort((a, b) => b.length - a.length);
    this.scanMark = scanAny(marks.flatMap(patternsOf));

    const [first = ""] = prefixes;
    this.shown = isWord(first) || MENTION.test(first) ? `${first.trimEnd()} ` : first;
  }

  /** Reads a mention of the bot, a prefix, or both. */
  opening(text: string, offset = 0): Opening | undefined {
    const from = scanGap(text, offset);
    const mention = this.scanMention(text, from);
    const at = mention > from ? scanGap(text, scanAfterMention(text, mention)) : from;
    const mark = this.scanMark(text, at);
    if (mark === from && this.needsPrefix) return undefined;
    const start = mark > at && (this.allowsSpace || endsWord(text, mark - 1)) ? scanGap(text, mark) : mark;
    return { start, direct: mention > from || !this.needsPrefix };
  }

  /** Steps over the `@name` that may follow a command. Gives nothing if it names another bot. */
  afterHandle(text: string, at: number): number | undefined {
    if (text[at] !== "@" || !(this.needsPrefix || this.botName)) return at;
    const end = scanHandle(text, at + 1);
    return text.slice(at + 1, end).toLowerCase() === this.botName ? end : undefined;
  }
}

const isWord = (prefix: string): boolean => /[\p{L}\p{N}\s]$/u.test(prefix);

/**
 * A prefix such as `bot` needs a space or a comma after it, or `bottle` would be a command. A sign also counts in
 * its full-width form, which is what Chinese and Japanese keyboards type.
 */
function patternsOf(prefix: string): string[] {
  if (isWord(prefix)) return [`${literally(prefix.trimEnd())}(?:${AFTER_NAME}?\\s|${AFTER_NAME})`];
  const wide = prefix.replace(/[!-/:-@[-`{-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + FULL_WIDTH_OFFSET));
  return [literally(prefix), literally(wide)];
}

const scanAny = (patterns: readonly string[]): Scan => scanner(new RegExp(patterns.join("|"), "iu"));
