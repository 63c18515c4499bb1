import { entryOf } from "../../ast/build.js";
import type { Entry, ErrorNode, Value } from "../../ast/nodes.js";
import { keyValue } from "../../combinators/key-value.js";
import { word } from "../../combinators/names.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { skipped } from "../../combinators/recovery.js";
import { scanBlanks, skipping, token } from "../../combinators/scan.js";
import { session, unclosed, unexpected } from "../../combinators/session.js";
import { scanName } from "../command-words.js";
import { defineSyntax, type Hints, type Syntax } from "../syntax.js";
import { rootOf, signless } from "./entries.js";
import { printLines } from "./lines-print.js";
import { endsLine, scanExport, scanSign, scanText, space, value } from "./lines-words.js";

const key = token(scanName, "aKey", word);
const pair = keyValue(key, skipping(scanSign), value, { space: skipping(scanBlanks), alone: key });

const assignment = (hints: Hints | undefined): Parser<Entry> =>
  primitive((input, start) => {
    const reply = runAt(pair, input, scanExport(input, start));
    if (!reply.status) return reply;
    const entry = checked(input, reply.value, hints);
    entry.start = start;
    return succeed(entry.end, entry);
  });

/** The entry, if it is all that its line holds. Else its key, with an error as the value. */
function checked(input: string, entry: Entry, hints: Hints | undefined): Entry {
  const { key, value, end } = entry;
  if (!key) return signless(value, missingSign(input, end), hints);
  if (value.kind === "error") return entryOf(key, openQuote(input, value));
  return endsLine(input, end) ? entry : entryOf(key, textAfterQuote(input, value));
}

function missingSign(input: string, keyEnd: number): ErrorNode {
  const cause = unexpected(input, scanBlanks(input, keyEnd), ["`=`"]);
  return skipped(input, keyEnd, scanText(input, keyEnd), cause);
}

function textAfterQuote(input: string, { start, end }: Value): ErrorNode {
  // The mark that seemed to close a value on a later line more likely opens that line's own.
  if (/[\r\n]/.test(input.slice(start, end))) {
    return openQuote(input, unclosed(input, { start, end: start + 1 }, input.charAt(start)));
  }
  const { messages } = session.settings;
  const cause = unexpected(input, scanBlanks(input, end), [messages.endOfLine], messages.quoteEndsValue);
  return skipped(input, start, scanText(input, end), cause);
}

/** What follows an unclosed quote was meant as its text, up to the next line that assigns something. */
function openQuote(input: string, mark: ErrorNode): ErrorNode {
  for (let end = scanText(input, mark.start); ; ) {
    const next = space(input, end);
    if (next === input.length || startsAssignment(input, next)) return skipped(input, mark.start, end, mark.diagnostic);
    end = scanText(input, next);
  }
}

function startsAssignment(input: string, start: number): boolean {
  const name = scanName(input, scanExport(input, start));
  const sign = scanBlanks(input, name);
  return name > start && scanSign(input, sign) > sign;
}

/**
 * `KEY=value` lines, as in a .env file: comments, `export`, and quoted values over several lines.
 * Nothing is expanded.
 *
 * @example
 * decode(s.struct({ PORT: s.u16() }), "export PORT=8080 # local", { syntax: lines });
 */
export const lines: Syntax = defineSyntax({
  name: "lines",
  parser: (hints) => rootOf({ item: assignment(hints), space, skip: scanText }),
  print: printLines,
  traits: { multiline: true },
});
