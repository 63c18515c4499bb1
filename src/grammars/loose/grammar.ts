import { entryOf } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { scanDottedName, word } from "../../combinators/names.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { failFor, runOf, type Scan, scanBlanks, unixLineEnds } from "../../combinators/scan.js";
import { errorNode, session, tracked, unexpected } from "../../combinators/session.js";
import { asWarning, type Diagnostic, errorAt } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { salvage } from "../../diagnostics/result.js";
import { closest } from "../../diagnostics/suggest.js";
import { bare } from "../command/words.js";
import type { Hints } from "../hints.js";
import { flatText, keyText, rootOf, signless, UNLIMITED } from "../shared/entries.js";
import { defineSyntax, PrintError, type Syntax } from "../syntax.js";
import { keyScans, scanTimeOrScheme } from "./keys.js";

/** The argument of `loose.with`. Spaces around a mark are printed, and optional when reading. */
export interface LooseOptions {
  /** What stands between pairs. Default: `", "`. */
  separator?: string | undefined;
  /** What stands between a key and its value. Default: `":"`. */
  sign?: string | undefined;
}

/** What `trim` removes. */
const space = runOf(/\s/);

function looseParser(separator: string, sign: string, hints: Hints | undefined): Parser<GroupNode> {
  const keys = keyScans(hints, sign);
  const separators = new RegExp(separator === "\n" ? "[\r\n]" : separator.replace(/[$(-+.?[-^{-}]/g, "\\$&"), "g");

  /** To the next separator that a known key or the end follows. Misspelt keys on the way are noted. */
  function scanValue(input: string, start: number, warnings?: Diagnostic[]): number {
    for (let at = start; ; ) {
      separators.lastIndex = at;
      if (!separators.test(input)) return input.length;
      const end = separators.lastIndex - separator.length;
      at = space(input, separators.lastIndex);
      if (at === input.length || keys.known(input, at) > at) return end;
      const warning = warnings && nearMiss(input, at);
      if (warning) warnings.push(warning);
    }
  }

  function nearMiss(input: string, start: number): Diagnostic | undefined {
    const { messages, maxDiagnostics } = session.settings;
    const end = keys.name(input, start);
    if (end === start || (session.made?.size ?? 0) > maxDiagnostics) return undefined;
    const typed = input.slice(start, end);
    const meant = closest(typed, keys.listed);
    if (meant === undefined) return undefined;
    const message = messages.keyInFreeText(typed);
    return tracked(asWarning(errorAt("unknown-field", { start, end }, message, messages.didYouMean(meant))));
  }

  const past: Scan = (input, end) => Math.min(input.length, end + separator.length);

  const pair: Parser<Entry> = primitive((input, start) => {
    const known = keys.known(input, start);
    // Only the first key can be unknown. It stays a key, for the schema to report.
    const keyEnd = known > start ? known : scanDottedName(input, start);
    if (keyEnd === start) return failFor(start, "aKey");
    const key = word(input.slice(start, keyEnd), start, keyEnd);
    const signStart = scanBlanks(input, keyEnd);
    if (!input.startsWith(sign, signStart)) {
      const end = scanValue(input, keyEnd);
      const cause = unexpected(input, signStart, [quoted(sign)]);
      return succeed(past(input, end), signless(key, errorNode(input, { start: keyEnd, end }, cause), hints));
    }
    const warnings: Diagnostic[] = [];
    const end = scanValue(input, signStart + sign.length, warnings);
    return succeed(past(input, end), entryOf(key, trimmed(input, signStart + sign.length, end, warnings)));
  });

  return rootOf({ item: pair, space, skip: (input, start) => past(input, scanValue(input, start)) });
}

function trimmed(input: string, from: number, to: number, warnings: Diagnostic[]): Value {
  const text = input.slice(from, to).trim();
  const start = text === "" ? from : space(input, from);
  const node = bare(unixLineEnds(text), start, start + text.length);
  return warnings.length === 0 ? node : { ...word(flatText(node), node.start, node.end), warnings };
}

function printPairs({ entries }: GroupNode, separator: string, sign: string): string {
  const pairs = entries.map((entry) => {
    const [key, value] = [keyText(entry), flatText(entry.value)];
    const pair = key + sign + value;
    return scanTimeOrScheme(pair, 0) > key.length ? `${key}${sign} ${value}` : pair;
  });
  const text = pairs.join(separator);
  // Reading drops one trailing separator, so a last value that ends in one needs another.
  return text.endsWith(separator.trim()) ? text + separator.trim() : text;
}

/** With no quotes to fall back on, reading the text again is the one sure test of what it can carry. */
function assertSame({ entries }: GroupNode, again: GroupNode | undefined): void {
  const sameKey = (entry: Entry, other: Entry | undefined): boolean =>
    !!other?.key && textOf(other.key) === keyText(entry);
  for (const [at, entry] of entries.entries()) {
    const other = again?.entries[at];
    if (!other || !sameKey(entry, other)) throw new PrintError(UNREADABLE_KEY, entry.value);
    const [wanted, found] = [flatText(entry.value), textOf(other.value) ?? ""];
    if (found === wanted) continue;
    const next = entries[at + 1];
    if (next && found.startsWith(wanted)) throw new PrintError(UNREADABLE_KEY, next.value);
    throw new PrintError(UNREADABLE_VALUE, entry.value);
  }
}

const UNREADABLE_KEY = "a key must be one of the schema's, or hold only letters, digits, `_`, `.` and `-`";
const UNREADABLE_VALUE =
  "without quotes, a value cannot start or end with white space, or hold a carriage return or a separator and a key";

function looseSyntax({ separator = ", ", sign = ":" }: LooseOptions): Syntax {
  const between = separator.trim() || (/[\r\n]/.test(separator) ? "\n" : separator);
  const marks = [between, sign.trim()] as const;
  if (marks.some((mark) => mark === "" || scanDottedName(mark, 0) > 0) || marks[0] === marks[1]) {
    throw new TypeError("`loose` takes two different marks, neither starting with a letter, a digit, `_`, `.` or `-`");
  }
  const syntax: Syntax = defineSyntax({
    name: "loose",
    parser: (hints) => looseParser(...marks, hints),
    print(root, { hints }) {
      const text = printPairs(root, separator, sign);
      assertSame(root, salvage(syntax.parse(text, { hints, limits: UNLIMITED })));
      return text;
    },
    traits: { multiline: between === "\n" },
  });
  return syntax;
}

/**
 * Pairs with no quoting, as in `to:ann, note:late, very late`. A value runs to the next separator that a key
 * of the schema follows. `loose.with` gives the same syntax with other marks.
 *
 * @example
 * decode(Trip, "to:Oslo, note:late, again", { syntax: loose });
 * decode(Trip, "to=Oslo; note=late; again", { syntax: loose.with({ separator: "; ", sign: "=" }) });
 */
export const loose: Syntax & { readonly with: (options: LooseOptions) => Syntax } = {
  ...looseSyntax({}),
  with: looseSyntax,
};
