import { entryOf, keyless, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import {
  boolLiteral,
  build,
  bytesLiteral,
  call,
  choice,
  delimited,
  dispatch,
  followedBy,
  groupOf,
  keyValue,
  label,
  lazy,
  listOf,
  numberLiteral,
  optional,
  type Parser,
  type Place,
  parseAll,
  path,
  quoted,
  rawStringLiteral,
  rustScans,
  sequence,
  series,
  tokenRun,
  word,
} from "../../combinators/index.js";
import { withOrigin } from "../described/words.js";
import type { Description } from "../description.js";
import { UNLIMITED } from "../shared/entries.js";
import { RAW_STRINGS, RUST_STRINGS } from "../shared/literals.js";
import { plainPair } from "../shared/plain-pair.js";
import { defineGrammar, type Syntax } from "../syntax.js";
import { printArguments, printAttributes } from "./print.js";
import {
  attributePath,
  character,
  docComment,
  endsItem,
  hasSign,
  negativeNumber,
  quotesAt,
  scanAttributeMark,
  scanJoinedName,
  scanSign,
  scanSpaceBeforeDocs,
  scanTypeAsKey,
  space,
  withColon,
  withTrailingComma,
} from "./words.js";

const options = { space, startsItem: /[\w.-]{1,64}\s{0,8}=(?![=>])/ };

const plainEntry = plainPair({
  key: /(?!true\b|false\b)[a-z_]\w*/,
  sign: / ?= ?/,
  word: /[A-Za-z_]\w*|\d+(?:\.\d+)?/,
  string: /"[^"\\\r\n]*"/,
  before: /\s*[,)]/,
});

/** A name alone, as in `derive(Debug, Clone)`. The general rule would read it twice, first as a key. */
const plainName = build(word(/(?!true\b|false\b)[A-Za-z_]\w*(?=\s*[,)])/, ""), keyless);

// What is not a whole literal, path, list or group is a run of tokens, such as a type or an expression.
const orTokens = <T>(whole: Parser<T>, tokens: Parser<T>): Parser<T> =>
  label(choice(followedBy(whole, endsItem), tokens), (say) => say.aValue) as Parser<T>;
const tokensAlone = build(tokenRun, (node, place) => maybePair(keyless(node), place));
const entry: Parser<Entry> = lazy(() => choice(plainEntry, plainName, orTokens(pair, tokensAlone)));
const value: Parser<Value> = lazy(() => orTokens(term, tokenRun));

/** Only a schema knows whether `Vec<u8> = Blob` is one value or a pair. The way to the pair is no data of the tree's. */
function maybePair(entry: Entry, { input, start, end }: Place): Entry {
  if (entry.key || entry.value.kind !== "tokens" || !/[=:]/.test(entry.value.text)) return entry;
  const asPair = (): Entry | undefined => {
    const keyEnd = scanTypeAsKey(input, start);
    if (keyEnd === start || keyEnd >= end || !hasSign(input, keyEnd)) return undefined;
    const options = { start: space(input, space(input, keyEnd) + 1), limits: UNLIMITED };
    const right = parseAll(value, input.slice(0, end), options);
    const key: Value = { kind: "tokens", text: input.slice(start, keyEnd), start, end: keyEnd };
    return right.ok ? entryOf(key, right.value) : undefined;
  };
  return Object.defineProperty(entry, "asPair", { value: asPair });
}

const parentheses = groupOf(delimited("(", entry, ")", options), "(");
const braces = groupOf(delimited("{", entry, "}", options), "{");
const brackets = groupOf(delimited("[", entry, "]", options), "[");

const term: Parser<Value> = dispatch(
  {
    '"': quoted(RUST_STRINGS),
    "'": character,
    r: rawStringLiteral,
    b: bytesLiteral,
    tf: boolLiteral,
    "0123456789": numberLiteral,
    "-": choice(numberLiteral, negativeNumber),
    "(": build(parentheses, withTrailingComma),
    "{": braces,
    "[": listOf(delimited("[", value, "]", options)),
  },
  call(path, dispatch({ "(": parentheses, "{": braces }), { space }),
);

/** `dry-run = …` and `http.method = …`, which macros take as keys though Rust has no such names. */
const joinedKey = followedBy(word(scanJoinedName), hasSign);
const pair = build(keyValue(choice(joinedKey, term), scanSign, value, { space }), (read, place) =>
  maybePair(withColon(read, place), place),
);

const anyBrackets = dispatch({ "(": parentheses, "{": braces, "[": brackets });
const meta = keyValue(attributePath, "=", value, { space, alone: call(attributePath, anyBrackets, { space }) });
const inBrackets = delimited("[", meta, "]", {
  space,
  separator: null,
  min: 1,
  max: 1,
  keepItems: true,
  until: scanAttributeMark,
});

const bracketed = build(sequence([scanAttributeMark, inBrackets]), ([mark, read], { input, start, end }) => {
  const entries = read.map((each) => ("kind" in each ? keyless(each) : each));
  const [first, mistake] = entries;
  if (!first) return entries;
  // The entry takes in its marks, but not the mistakes of an attribute that never closes.
  first.start = start;
  if (!mistake || input[end - 1] === "]") first.end = end;
  if (mark[space(mark, 1)] === "!") first.inner = true;
  return entries;
});

/** One attribute or doc comment: its entry, then an entry for any mistake around it. */
export const oneAttribute: Parser<Entry[]> = label(dispatch({ "/": docComment }, bracketed), (say) => say.anAttribute);

const attributes = groupOf(series(oneAttribute, { space: scanSpaceBeforeDocs, startsItem: /#!?\[|\/\/[/!]/ }));

/** The call of a macro stands for its arguments, unless the schema could take the whole call as tokens. */
const macro = sequence([attributePath, "!", anyBrackets, optional(";")], { space });
const macroCall = build(sequence([optional(space), macro, optional(space), /$/]), ([, [{ text, end }, , group]]) => {
  const name = text.slice(text.lastIndexOf(":") + 1);
  return { ...group, macro: wordNode(name, { start: end - name.length, end }) };
});
const bareArguments = groupOf(series(entry, { ...options, separator: "," }));

const traits = { flat: false, positional: true, bareFlags: true, verbatim: true };
const marks: Description = {
  signs: [" = "],
  separator: ", ",
  brackets: { call: ["()", "{}"], tuple: "()", group: "{}", list: "[]" },
  quotes: [RUST_STRINGS, RAW_STRINGS],
  comments: [{ open: "// " }, { open: "/* ", close: " */" }],
};
const description = withOrigin(marks, {
  read: { quotesAt, comment: { inside: rustScans.comment, outside: rustScans.comment } },
});

export const attributeGrammar: Syntax = defineGrammar({
  name: "attribute",
  parser: attributes,
  print: printAttributes,
  traits: { ...traits, root: "attributes" },
  description,
});

export const attributeArgsGrammar: Syntax = defineGrammar({
  name: "attributeArgs",
  parser: (hints) => (hints && !hints.takesTokens ? choice(macroCall, bareArguments) : bareArguments),
  print: printArguments,
  traits,
  description,
});
