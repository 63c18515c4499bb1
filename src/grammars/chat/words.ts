import type { Value } from "../../ast/nodes.js";
import { dispatch } from "../../combinators/choice.js";
import type { Escapes } from "../../combinators/escapes.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { codeAt, failFor, runOf, type Scan, token } from "../../combinators/scan.js";
import { errorNode, session, unclosed } from "../../combinators/session.js";
import { type QuoteMarks, quotedText } from "../../combinators/strings.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { bare } from "../command/words.js";

const SPACE = 32;
const BACKTICK = 96;
const LESS_THAN = 60;
const OPEN_BRACKET = 91;
const FENCE = "```";

/** Scripts that use these marks put no spaces between words. */
const CJK_QUOTES: QuoteMarks = { "「": "」", "『": "』", "｢": "｣", "《": "》", "〈": "〉", "〝": "〞〟", "＂": "＂" };
const QUOTES: QuoteMarks = { '"': '"', "“": "”", "”": "”", "„": "“”", "«": "»", "»": "«»", "‹": "›", ...CJK_QUOTES };

/** What clients add to steer text direction, or to get a repeated message past a filter. */
const INVISIBLE = /\u034f|[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\u{e0000}]/u;

/** White space and invisible characters. */
export const scanGap: Scan = runOf(/\s/, new RegExp(`[\\s\\u0085]|${INVISIBLE.source}`, "u"));
const scanSolid = runOf(/[^\s\u0085]/);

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

const scanUnmarked = runOf(/[\w ,.;!?']/, /(?!)/);

/** Whole words with no mark in them that could make a key, a string or markup. Free text is mostly these. */
export const scanProse: Scan = (input, start) => {
  let end = scanUnmarked(input, start);
  if (end < input.length) while (end > start && input.charCodeAt(end - 1) !== SPACE) end--;
  while (end > start && input.charCodeAt(end - 1) === SPACE) end--;
  return end;
};

const scanInsideAngles = runOf(/[^<>\r\n]/);
const scanLabel = runOf(/[^[\]\r\n]/);
const scanScheme = runOf(/[a-z]/i);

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

const scanCode: Scan = (input, start) => {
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

const onlyBackslash: Escapes = (input, start) => ["\\", start + (input[start + 1] === "\\" ? 2 : 1)];
const text = quotedText({ marks: QUOTES, escapes: onlyBackslash });

const quoted: Parser<Value> = primitive<Value>((input, start) => {
  const reply = runAt(text, input, start);
  if (!reply.status || reply.value.kind === "error") return reply;
  if (endsWord(input, reply.index) || input.charAt(start) in CJK_QUOTES) return reply;
  const { textAfterQuote, escapeQuote } = session.settings.messages;
  const end = scanPlain(input, reply.index);
  const cause = errorAt(
    "syntax",
    { start: reply.index, end },
    textAfterQuote,
    escapeQuote(input.charAt(reply.index - 1)),
  );
  return succeed(end, errorNode(input, { start, end }, cause));
});

const scanToOpeningSingle = runOf(/[^‘\r\n]/);

/** Phones curl the apostrophe of `'tis` too, so `‘` opens a string only if a `’` ends a later word. */
const singleQuoted: Parser<Value> = primitive<Value>((input, start) => {
  const limit = scanToOpeningSingle(input, start + 1);
  for (let end = start + 2; end <= limit; end++) {
    if (input[end - 1] !== "’" || !endsWord(input, end)) continue;
    return succeed(end, { kind: "string", value: input.slice(start + 1, end - 1), start, end });
  }
  return failFor(start, "aValue");
});

const unclosedFence: Parser<Value> = primitive<Value>((input, start) => {
  if (!input.startsWith(FENCE, start) || scanCode(input, start) > start) return failFor(start, "aValue");
  const mark = { start, end: start + FENCE.length };
  return succeed(mark.end, unclosed(input, mark, FENCE));
});

/** A word or a quoted string. At a mark that never closes, an error node that ends with the mark. */
export const chatValue: Parser<Value> = dispatch(
  { [Object.keys(QUOTES).join("")]: quoted, "‘": singleQuoted, "`": unclosedFence },
  token(scanWord, "aValue", bare),
);

export const opensQuote = (char: string): boolean => char in QUOTES || char === "‘";
