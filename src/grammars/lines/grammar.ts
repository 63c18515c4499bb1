import { entryOf } from "../../ast/build.js";
import type { Entry, ErrorNode, Value } from "../../ast/nodes.js";
import { word } from "../../combinators/names.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { skipped } from "../../combinators/recovery.js";
import { failFor } from "../../combinators/scan.js";
import { session, unclosed, unexpected } from "../../combinators/session.js";
import { scanName } from "../command/words.js";
import type { Hints } from "../hints.js";
import { rootOf, signless } from "../shared/entries.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { printLines } from "./print.js";
import { endsLine, scanExport, scanGap, scanSign, scanText, space, valueAt } from "./words.js";

const assignment = (hints: Hints | undefined): Parser<Entry> =>
  primitive((input, start) => {
    const keyStart = scanExport(input, start);
    const keyEnd = scanName(input, keyStart);
    if (keyEnd === keyStart) return failFor(keyStart, "aKey");
    const key = word(input.slice(keyStart, keyEnd), keyStart, keyEnd);
    const sign = scanGap(input, keyEnd);
    const entry =
      scanSign(input, sign) > sign
        ? entryOf(key, lastOnLine(input, valueAt(input, sign + 1)))
        : signless(key, missingSign(input, keyEnd), hints);
    entry.start = start;
    return succeed(entry.end, entry);
  });

/** The value, or an error in its place if it is unclosed or more than a comment follows it. */
function lastOnLine(input: string, value: Value): Value {
  if (value.kind === "error") return openQuote(input, value);
  return endsLine(input, value.end) ? value : textAfterQuote(input, value);
}

function missingSign(input: string, keyEnd: number): ErrorNode {
  const cause = unexpected(input, scanGap(input, keyEnd), ["`=`"]);
  return skipped(input, keyEnd, scanText(input, keyEnd), cause);
}

function textAfterQuote(input: string, { start, end }: Value): ErrorNode {
  // The mark that seemed to close a value on a later line more likely opens that line's own.
  if (/[\r\n]/.test(input.slice(start, end))) {
    return openQuote(input, unclosed(input, { start, end: start + 1 }, input.charAt(start)));
  }
  const { messages } = session.settings;
  const cause = unexpected(input, scanGap(input, end), [messages.endOfLine], messages.quoteEndsValue);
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
  const sign = scanGap(input, name);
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
