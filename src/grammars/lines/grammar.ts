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
  parseAll,
  recover,
  type Scan,
  scanner,
  sequence,
  series,
  spacing,
  token,
  word,
} from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import { type PlainText, vouchFor } from "../plain.js";
import { mayBeKey, signless } from "../shared/entries.js";
import { plainPair } from "../shared/plain-pair.js";
import { scanBlanks, scanLine, scanName } from "../shared/scans.js";
import { defineGrammar, oncePerHints, type Syntax } from "../syntax.js";
import { printLines } from "./print.js";
import { DOUBLE, LITERAL, scanComment, scanExport, scanLineEnd, scanSign, value } from "./words.js";

const key = word(scanName, (say) => say.aKey);
const sign = token(scanSign, "`=`");
const lineEnd = token(scanLineEnd, (say) => say.endOfLine);
const scanLineStart = scanner(/(?<=(?:^|[\r\n])[^\S\r\n]*)\S/);
const plainLine = plainPair({
  key: /[\w.-]+/,
  sign: / ?= ?|: /,
  word: /[^\s"'`“”„‘’=#][^\s"]*(?: [^\s"#]+){0,20}/,
  string: /"[^"\\\r\n]*"|'[^'\r\n]*'/,
  before: /[\r\n]| #|$/,
});

/** A comment, or a whole line that has no sign and does not start with a key, such as `[section]`. */
function commentOrStranger(hints: Hints | undefined): Scan {
  return (input, start) => {
    if (input[start] === "#") return scanComment(input, start);
    if (scanLineStart(input, start) === start) return start;
    const [name, end] = [scanExport(input, start), scanLine(input, start)];
    const isOurs =
      /=|:(?:\s|$)/.test(input.slice(start, end)) || mayBeKey(input.slice(name, scanName(input, name)), hints);
    return isOurs ? start : end;
  };
}

function assignments(hints: Hints | undefined, space = spacing(scanComment, "#")): Parser<GroupNode> {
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
        space,
        startsItem: sequence([optional(scanExport), scanName, scanSign]),
        help: (say) => say.quoteEndsValue,
      },
    ),
  );
}

const PLAIN: PlainText = { word: { first: /[\w./+-]/, rest: /[\w.,+@/%:?&=~-]/ }, mayBeEmpty: true };

const strict = defineGrammar({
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
});
const lenient = oncePerHints((hints) => assignments(hints, spacing(commentOrStranger(hints))));

/**
 * `KEY=value` lines, as in a .env file: comments, `export`, and quoted values over several lines.
 * Nothing is expanded.
 *
 * @example
 * decode(s.struct({ PORT: s.u16() }), "export PORT=8080 # local", { syntax: lines });
 */
export const lines: Syntax = vouchFor(PLAIN, {
  ...strict,
  parse: (input, options) =>
    options?.unknown === "ignore" ? parseAll(lenient(options.hints), input, options) : strict.parse(input, options),
});
