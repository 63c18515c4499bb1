import { bareNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { unixLineEnds } from "../../ast/text.js";
import {
  build,
  choice,
  groupOf,
  keyValue,
  label,
  optional,
  type Parser,
  sequence,
  series,
  word,
} from "../../combinators/index.js";
import { quoted as inBackticks } from "../../diagnostics/escape.js";
import { salvage } from "../../diagnostics/result.js";
import type { Hints } from "../hints.js";
import { signless, UNLIMITED } from "../shared/entries.js";
import { plainPair } from "../shared/plain-pair.js";
import { scanBlanks, scanDottedName } from "../shared/scans.js";
import { defineGrammar, type Syntax } from "../syntax.js";
import { assertSame, printPairs } from "./print.js";
import { keyScans, plainEntry, valueScans } from "./words.js";

/** The argument of `loose.with`. Spaces around a mark are printed, and optional when reading. */
export interface LooseOptions {
  /** What stands between pairs. Default: `", "`. */
  separator?: string | undefined;
  /** What stands between a key and its value. Default: `":"`. */
  sign?: string | undefined;
}

function pairs(between: string, sign: string, hints: Hints | undefined): Parser<GroupNode> {
  const keys = keyScans(hints, sign);
  const { mark, scanValue, misspeltKeys } = valueScans(between, keys);
  const space = /\s*/;

  const value = build(optional(scanValue), (written = "", place) => {
    const text = written.trim();
    const start = text === "" ? place.start : place.end - written.trimStart().length;
    const node = bareNode(unixLineEnds(text), start, start + text.length);
    const warnings = misspeltKeys(place);
    return warnings.length > 0 && node.kind === "word" ? { ...node, warnings } : node;
  });

  // Only the first key can be unknown. It stays a key, for the schema to report.
  const key = label(choice(word(keys.known), word(scanDottedName)), (say) => say.aKey);
  const pair = keyValue(key, sequence([optional(scanBlanks), sign]), value, { space: "", alone: false });
  // A value takes every mark that no known key follows, and so does the text after a mistake.
  const junk = build(optional(scanValue), (_, place) => place.unexpected([inBackticks(sign)]));
  const skip = (input: string, _: number, from: number): number => scanValue(input, from);
  const plain = plainPair(plainEntry(between, sign, keys));
  return groupOf(series(choice(plain, pair, signless(key, junk, hints, scanBlanks)), { separator: mark, space, skip }));
}

function looseSyntax({ separator = ", ", sign = ":" }: LooseOptions): Syntax {
  const between = separator.trim() || (/[\r\n]/.test(separator) ? "\n" : separator);
  const marks = [between, sign.trim()] as const;
  if (marks.some((mark) => mark === "" || scanDottedName(mark, 0) > 0) || marks[0] === marks[1]) {
    throw new TypeError("`loose` takes two different marks, neither starting with a letter, a digit, `_`, `.` or `-`");
  }
  const syntax: Syntax = defineGrammar({
    name: "loose",
    parser: (hints) => pairs(...marks, hints),
    print(root, { hints }) {
      const text = printPairs(root, separator, sign);
      assertSame(root, salvage(syntax.parse(text, { hints, limits: UNLIMITED })));
      return text;
    },
    traits: { multiline: between === "\n" },
    description: { signs: [sign], separator },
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
