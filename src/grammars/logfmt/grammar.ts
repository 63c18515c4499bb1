import type { GroupNode } from "../../ast/nodes.js";
import {
  build,
  choice,
  dispatch,
  followedBy,
  groupOf,
  keyValue,
  label,
  optional,
  type Parser,
  recover,
  sequence,
  series,
  token,
  word,
} from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import { type PlainText, vouchFor } from "../plain.js";
import { signless } from "../shared/entries.js";
import { plainPair } from "../shared/plain-pair.js";
import { defineGrammar, type Syntax } from "../syntax.js";
import { printLogfmt } from "./print.js";
import { endsField, GO_STRINGS, key, plainKey, value } from "./words.js";

// Loggers leave other kinds of space unquoted, so only these two separate.
const gap = token(/[ \t]+/, (say) => say.aSpace);
const plainField = plainPair({
  key: /[^ \t\r\n="]+/,
  sign: /=/,
  word: /[^ \t\r\n"][^ \t\r\n]*/,
  string: /"[^"\\\r\n]*"/,
  before: /[ \r\n]|$/,
});
const field = keyValue(key, "=", value, { space: "", alone: followedBy(plainKey, endsField) });

const furtherLines = build(sequence([word(/[^ \t\r\n]+/), /.*/s]), ([first], place) =>
  place.error(place.messages.oneRecordPerLine, { at: first }),
);

const afterRecord = dispatch({ "\r\n": sequence([/[\s\u0085]*/, optional(furtherLines)]) }, token(""));

function record(hints: Hints | undefined): Parser<GroupNode> {
  const fields = series(
    label(choice(plainField, field, signless(plainKey, recover("="), hints)), (say) => say.aKey),
    {
      separator: gap,
      space: /[ \t]*/,
      until: /[\r\n]/,
      startsItem: sequence([plainKey, "="]),
      help: (say) => say.quoteEndsValue,
    },
  );
  return groupOf(sequence([optional(/[\s\u0085]+(?<=[\r\n])/), fields, afterRecord]));
}

const PLAIN: PlainText = { word: { first: /[\w./+-]/, rest: /[\w.+@/%:?&=~-]/ } };

export const logfmtGrammar: Syntax = vouchFor(
  PLAIN,
  defineGrammar({
    name: "logfmt",
    parser: record,
    print: printLogfmt,
    traits: { bareFlags: true },
    description: { signs: ["="], separator: " ", spaceAroundSign: "none", oneLine: true, quotes: [GO_STRINGS] },
  }),
);
