import type { StringNode, Value } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import {
  bare,
  build,
  choice,
  dispatch,
  type Label,
  matched,
  optional,
  type Parser,
  type Quoting,
  quoted,
  type Scan,
  scanner,
  sequence,
  word,
} from "../../combinators/index.js";

const SPACE = 32;
const BACKTICK = 96;
const LESS_THAN = 60;
const OPEN_BRACKET = 91;
const FENCE = "```";

/** Scripts that use these marks put no spaces between words. */
const CJK_QUOTES = { "「": "」", "『": "』", "｢": "｣", "《": "》", "〈": "〉", "〝": ["〞", "〟"], "＂": "＂" };
const SPACED_QUOTES = { '"': '"', "“": "”", "”": "”", "„": ["“", "”"], "«": "»", "»": ["«", "»"], "‹": "›" };

export const QUOTING: Quoting = { marks: { ...SPACED_QUOTES, ...CJK_QUOTES }, escapes: [], otherEscapes: "keep" };

/** White space, and the invisible characters that clients add to steer text direction or to get past a filter. */
export const scanGap: Scan = scanner(
  /[\u034f\s\u0085\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\u{e0000}]*/u,
);
const scanSolid = scanner(/[^\s\u0085]*/);

export const endsWord = (input: string, at: number): boolean => at >= input.length || scanGap(input, at) > at;

/** Up to the next space, less the invisible characters before it. */
export const scanPlain: Scan = (input, start) => {
  let end = scanSolid(input, start);
  while (end > start && input.charCodeAt(end - 1) > 127) {
    const last = end - ((input.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1);
    // After a letter of some scripts, a joiner is part of the spelling.
    const shapes = /[\u200c\u200d]/.test(input.charAt(last)) && /[\u0600-\u0dff]/.test(input.charAt(last - 1));
    if (shapes || scanGap(input, last) === last) break;
    end = last;
  }
  return end;
};

const scanUnmarked = scanner(/[\w ,.;!?']*/);

/** Whole words with no mark in them that could make a key, a string or markup. Free text is mostly these. */
export const scanProse: Scan = (input, start) => {
  let end = scanUnmarked(input, start);
  if (end < input.length) while (end > start && input.charCodeAt(end - 1) !== SPACE) end--;
  while (end > start && input.charCodeAt(end - 1) === SPACE) end--;
  return end;
};

const scanInsideAngles = scanner(/[^<>\r\n]*/);
const scanLabel = scanner(/[^[\]\r\n]*/);
const scanScheme = scanner(/[a-z]*/i);

/** `<@1>`, `<#C1|a channel>`, `<https://example.org|a label>` */
const scanAngled: Scan = (input, start) => {
  const isMarkup = /[@#!/]/.test(input.charAt(start + 1)) || input[scanScheme(input, start + 1)] === ":";
  const end = isMarkup ? scanInsideAngles(input, start + 1) : start;
  return input[end] === ">" ? end + 1 : start;
};

/** `[a label](` */
const scanLinkLabel: Scan = (input, start) => {
  const end = scanLabel(input, start + 1);
  return input.startsWith("](", end) ? end + 2 : start;
};

/** A longer fence lets code hold three backticks. It counts only on lines of its own, and in a text of a message's length. */
const LONG_FENCE = /(`{4,8})[\w#+.-]{0,32}\n.{0,4096}?\n\1(?!`)/sy;

const scanCode: Scan = (input, start) => {
  LONG_FENCE.lastIndex = start;
  if (LONG_FENCE.test(input)) return LONG_FENCE.lastIndex;
  const mark = input.startsWith(FENCE, start) ? FENCE : input.startsWith("``", start) ? "``" : "`";
  const close = input.indexOf(mark, start + mark.length);
  return close < 0 ? start : close + mark.length;
};

/** A mention, a link or code, any of which may hold spaces. */
export const scanMarkup: Scan = (input, start) => {
  const code = codeAt(input, start);
  if (code === LESS_THAN) return scanAngled(input, start);
  if (code === BACKTICK) return scanCode(input, start);
  return code === OPEN_BRACKET ? scanLinkLabel(input, start) : start;
};

export const scanWord: Scan = (input, start) => {
  const end = scanMarkup(input, start);
  // Pickers put no space between two mentions or emoji.
  const touchesNext = end > start && codeAt(input, end) === LESS_THAN && scanAngled(input, end) > end;
  return touchesNext ? end : scanPlain(input, end);
};

const scanToOpeningSingle = scanner(/[^‘\r\n]*/);

/** Phones curl the apostrophe of `'tis` too, so `‘` opens a string only if a `’` ends a later word. */
function singleQuotedAt(input: string, start: number): StringNode | undefined {
  const limit = input[start] === "‘" ? scanToOpeningSingle(input, start + 1) : start;
  for (let end = start + 2; end <= limit; end++) {
    if (input[end - 1] === "’" && endsWord(input, end))
      return { kind: "string", value: input.slice(start + 1, end - 1), start, end };
  }
  return undefined;
}

const scanClosedWord: Scan = (input, start) =>
  input.startsWith(FENCE, start) && scanCode(input, start) === start ? start : scanWord(input, start);

const scanStuck: Scan = (input, start) => (endsWord(input, start) ? start : scanPlain(input, start));

/** What a sentence puts after a quoted string, as in `"a", "b"`. */
const PUNCTUATION = /^[,;.!?，、]$/;
const scanPunctuation = scanner(/(?:[,，、](?=["“„«「])|[,;.!?，、](?=\s|$))?/);

/**
 * A word or a quoted string. With `mayBeText`, a mark that never closes starts a word, and is no mistake. With
 * `isListed`, punctuation after a string is passed over.
 */
function valueWith({ mayBeText = false, isListed = false }): Parser<Value> {
  const aValue: Label = (say) => say.aValue;
  const text = quoted({ ...QUOTING, mayBeText });
  const scanAfter: Scan = (input, start) =>
    isListed && scanPunctuation(input, start) > start ? start : scanStuck(input, start);
  const spaced = build(
    sequence([text, optional(word(scanAfter)), isListed ? optional(scanPunctuation) : ""]),
    ([node, stuck], place) => {
      const { input, messages } = place;
      if (!stuck || node.kind === "error") return node;
      const advice = PUNCTUATION.test(stuck.text)
        ? { help: messages.leaveOut(stuck.text), fix: [{ start: stuck.start, end: stuck.end, text: "" }] }
        : { help: messages.escapeQuote(input.charAt(node.end - 1)) };
      return place.error(messages.textAfterQuote, { at: stuck, ...advice });
    },
  );
  const code = choice(bare(scanClosedWord, aValue), quoted({ marks: { [FENCE]: FENCE }, mayBeText }));
  const opening = (marks: object): string => Object.keys(marks).join("");
  return dispatch(
    { [opening(SPACED_QUOTES)]: spaced, [opening(CJK_QUOTES)]: text, "‘": matched(singleQuotedAt, aValue), "`": code },
    bare(scanWord, aValue),
  );
}

export const chatValue: Parser<Value> = valueWith({});

/** The same where no free text can start, so that a comma after a string only parts it from what follows. */
export const listedValue: Parser<Value> = valueWith({ isListed: true });

/** The same in free text, where a quote need not close. */
export const textValue: Parser<Value> = valueWith({ mayBeText: true });

/** A quoted string with nothing wrong in it. */
export const closedString: Parser<Value> = dispatch(
  { "‘": matched(singleQuotedAt, (say) => say.aQuotedString) },
  quoted({ ...QUOTING, mayBeText: true }),
);

export const opensQuote = (char: string): boolean => char in SPACED_QUOTES || char in CJK_QUOTES || char === "‘";
