import { bytesLiteral, lazy, rawStringLiteral } from "../../combinators/index.js";
import { grammarOf } from "../described/grammar.js";
import { type DescribedSyntax, printing, readerOf } from "../described/syntax.js";
import { withBrackets } from "../described/words.js";
import { type PlainText, vouchFor } from "../plain.js";
import { prefixedQuotesAt, printBytes, RAW_STRINGS } from "../shared/literals.js";
import { plainPair } from "../shared/plain-pair.js";
import { scanName } from "../shared/scans.js";
import type { Syntax } from "../syntax.js";
import { STRINGS, scanBare, scanComment, scanCommentOutside, scanKey, scanSign, wouldRunTogether } from "./words.js";

/** With a sign, a quote or a comment's mark in it, a word may be something else. */
const PLAIN: PlainText = { word: { first: /[\w.-]/, rest: /[\w.+@/%-]/ } };
const plainEntry = plainPair({
  key: /[A-Za-z_][\w.-]*/,
  sign: / ?[:=] ?/,
  word: /[\w.-][\w.+@/%-]*/,
  string: /"[^"\\\r\n]*"|'[^'\\\r\n]*'/,
  before: /\s*[,)}]/,
});

const WORDS = { name: scanName, key: scanKey, value: scanBare };
const COMMENT = { inside: scanComment, outside: scanCommentOutside, firsts: "#/" };

/** It leaves nothing to a default, so that `decode` need not bring the code for those. */
const DESCRIBED: DescribedSyntax = {
  name: "command",
  signs: [":", "="],
  separator: ", ",
  brackets: { call: ["()", "{}"], tuple: "()", group: "{}", list: "[]" },
  quotes: [STRINGS, RAW_STRINGS],
  comments: [{ open: "# " }, { open: "// " }],
  quoting: "strings",
  words: WORDS,
  anyKey: true,
  traits: { root: "command", flat: false, positional: true, bareFlags: true, regular: false },
  read: {
    literals: { r: rawStringLiteral, b: bytesLiteral },
    sign: scanSign,
    // A call of a Rust macro, `name!(…)`, is a command too.
    afterName: /!(?=\s*[({])/,
    comment: COMMENT,
    help: (say) => say.quoteThisText,
  },
};

const grammar = lazy(() =>
  grammarOf(DESCRIBED, { words: withBrackets({ ...WORDS, comment: COMMENT }, DESCRIBED), sign: scanSign, plainEntry }),
);

export const commandReader = vouchFor(PLAIN, readerOf(DESCRIBED, grammar));

/**
 * `CMD(a:1, b:"x", c(d:2), e:[1, 2], f:{g:3})`. This is the default syntax.
 *
 * @example
 * command.parse("GO(fast, n:3)"); // a group named GO, with two entries
 */
export const command: Syntax = printing(
  {
    ...DESCRIBED,
    read: { ...DESCRIBED.read, quotesAt: prefixedQuotesAt },
    print: {
      scalar: (node) => (node.kind === "bytes" ? printBytes(node.value, node.single) : undefined),
      sign: (key, value) => (wouldRunTogether(key, value) ? ": " : undefined),
    },
  },
  commandReader,
);
