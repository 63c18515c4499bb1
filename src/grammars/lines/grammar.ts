import type { Entry, GroupNode } from "../../ast/nodes.js";
import {
  build,
  choice,
  dispatch,
  groupOf,
  keyValue,
  label,
  optional,
  type Parser,
  recover,
  sequence,
  series,
  spacing,
  token,
  word,
} from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import { type PlainText, vouchFor } from "../plain.js";
import { signless } from "../shared/entries.js";
import { plainPair } from "../shared/plain-pair.js";
import { scanBlanks, scanName } from "../shared/scans.js";
import { defineGrammar, type Syntax } from "../syntax.js";
import { printLines } from "./print.js";
import { DOUBLE, LITERAL, scanComment, scanExport, scanLineEnd, scanSign, value } from "./words.js";

const key = word(scanName, (say) => say.aKey);
const sign = token(scanSign, "`=`");
const lineEnd = token(scanLineEnd, (say) => say.endOfLine);
const plainLine = plainPair({
  key: /[\w.-]+/,
  sign: / ?= ?|: /,
  word: /[^\s"'`“”„‘’=#][^\s"]*(?: [^\s"#]+){0,20}/,
  string: /"[^"\\\r\n]*"|'[^'\r\n]*'/,
  before: /[\r\n]| #|$/,
});

function assignments(hints: Hints | undefined): Parser<GroupNode> {
  const plain = choice(
    plainLine,
    keyValue(key, scanSign, value, { space: "", alone: false }),
    signless(key, recover(sign), hints, scanBlanks),
  );
  const exported = build(
    sequence([scanExport, plain]),
    ([, { key, value, end }], { start }): Entry => ({ key, value, start, end }),
  );
  return groupOf(
    series(
      dispatch(
        { e: exported },
        label(plain, (say) => say.aKey),
      ),
      {
        separator: lineEnd,
        space: spacing(scanComment, "#"),
        startsItem: sequence([optional(scanExport), scanName, scanSign]),
        help: (say) => say.quoteEndsValue,
      },
    ),
  );
}

const PLAIN: PlainText = { word: { first: /[\w./+-]/, rest: /[\w.,+@/%:?&=~-]/ }, mayBeEmpty: true };

/**
 * `KEY=value` lines, as in a .env file: comments, `export`, and quoted values over several lines.
 * Nothing is expanded.
 *
 * @example
 * decode(s.struct({ PORT: s.u16() }), "export PORT=8080 # local", { syntax: lines });
 */
export const lines: Syntax = vouchFor(
  PLAIN,
  defineGrammar({
    name: "lines",
    parser: assignments,
    print: printLines,
    traits: { multiline: true },
    description: {
      signs: ["="],
      separator: "\n",
      quotes: [LITERAL, DOUBLE],
      comments: [{ open: "#" }],
      entryPrefixes: ["export "],
    },
  }),
);
