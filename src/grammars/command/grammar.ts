import { bytesLiteral, rawStringLiteral } from "../../combinators/index.js";
import { type DescribedSyntax, ownReader, printing } from "../described/syntax.js";
import type { PlainText } from "../plain.js";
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

const DESCRIBED: DescribedSyntax = {
  name: "command",
  signs: [":", "="],
  separator: ", ",
  brackets: { call: ["()", "{}"], tuple: "()", group: "{}", list: "[]" },
  quotes: [STRINGS, RAW_STRINGS],
  comments: [{ open: "# " }, { open: "// " }],
  words: { name: scanName, key: scanKey, value: scanBare },
  anyKey: true,
  traits: { root: "command", positional: true, bareFlags: true, regular: false },
  read: {
    literals: { r: rawStringLiteral, b: bytesLiteral },
    sign: scanSign,
    // A call of a Rust macro, `name!(…)`, is a command too.
    afterName: /!(?=\s*[({])/,
    comment: { inside: scanComment, outside: scanCommentOutside, firsts: "#/" },
    help: (say) => say.quoteThisText,
  },
};

export const commandReader = ownReader(PLAIN, DESCRIBED, () => ({ plainEntry }));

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
