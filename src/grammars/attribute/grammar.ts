import { entryOf, groupNode, keyless, stringNode, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { dispatch, either, located } from "../../combinators/choice.js";
import { bracketed } from "../../combinators/delimited.js";
import { callable, followedBy, groupIn, type ListStyle, listOf } from "../../combinators/groups.js";
import { keyValue } from "../../combinators/key-value.js";
import { boolLiteral, path, word } from "../../combinators/names.js";
import { numberLiteral } from "../../combinators/numbers.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { series } from "../../combinators/repeat.js";
import {
  isCloser,
  isDocComment,
  scanComment,
  scanRustPath,
  scanTrivia,
  scanTriviaBeforeDocs,
} from "../../combinators/rust-lexer.js";
import { codeAt, failFor, matchOf, type Scan, skipping, token } from "../../combinators/scan.js";
import { errorEndingAt, errorNode, unclosed } from "../../combinators/session.js";
import { deferred } from "../../combinators/step.js";
import { bytesLiteral, rawStringLiteral, rustCharLiteral, rustStringLiteral } from "../../combinators/strings.js";
import { tokenRun } from "../../combinators/tokens.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { printArguments, printAttributes, scanJoinedName } from "./print.js";

const style: ListStyle = { space: scanTrivia };
const space = skipping(scanTrivia);
const scanSign = matchOf(/=(?![=>])|:(?!:)/y);

function endsItem(input: string, end: number): boolean {
  const code = codeAt(input, scanTrivia(input, end));
  return code === 44 || code === -1 || isCloser(code);
}

/** A broken value keeps its key, so that its field is not also missing. */
function endsEntry(input: string, end: number): boolean {
  return endsItem(input, end) || errorEndingAt(end) !== undefined;
}

function hasSign(input: string, end: number): boolean {
  const at = scanTrivia(input, end);
  return scanSign(input, at) > at;
}

const entry: Parser<Entry> = deferred(() => either(followedBy(structuredEntry, endsEntry), tokenRun.map(keyless)));
const value: Parser<Value> = deferred(() => either(followedBy(term, endsEntry), tokenRun));

const parentheses = groupIn("(", entry, style);
const braces = groupIn("{", entry, style);
const tuple = located(parentheses, (group, _, end, input): GroupNode => {
  const only = group.entries.length === 1 ? group.entries[0] : undefined;
  return only && scanTrivia(input, only.end) < end - 1 ? { ...group, trailingComma: true } : group;
});

const term: Parser<Value> = dispatch(
  {
    '"': rustStringLiteral,
    "'": rustCharLiteral,
    r: rawStringLiteral,
    b: bytesLiteral,
    tf: boolLiteral,
    "-0123456789": numberLiteral,
    "(": tuple,
    "{": braces,
    "[": listOf(value, style),
  },
  callable(path, { body: dispatch({ "(": parentheses, "{": braces }), openers: "({", space: scanTrivia }),
);

/** `dry-run = …` and `http.method = …`, which macros take as keys though Rust has no such names. */
const joinedKey = followedBy(token(scanJoinedName, "aKey", word), hasSign);

const structuredEntry = located(
  keyValue(either(joinedKey, term), skipping(scanSign), value, { space }),
  (read, _start, _end, input): Entry =>
    read.key && input[scanTrivia(input, read.key.end)] === ":" ? { ...read, colon: true } : read,
);

/** An attribute's own path has no tokens to fall back on, so it is read through any comments in it. */
const commentedPath = token(scanRustPath, "aName", (spelling, start, end) => {
  let text = "";
  for (let at = 0; at < spelling.length; at = scanTrivia(spelling, at + 1)) text += spelling[at];
  return word(text.replaceAll("r#", ""), start, end);
});
const plainPath = followedBy(path, (input, end) => !input.startsWith("::", scanTrivia(input, end)));

const name = either(plainPath, commentedPath);
const head = callable(name, {
  body: dispatch({ "(": parentheses, "{": braces, "[": groupIn("[", entry, style) }),
  openers: "({[",
  space: scanTrivia,
});

const meta = bracketed<Entry[]>({
  open: "[",
  close: "]",
  separator: "",
  space: scanTrivia,
  item: keyValue(name, skipping(matchOf(/=/y)), value, { space, alone: head }).map((read) => [read]),
  broken: (error, read = []) => [...read, keyless(error)],
});

/** `#` or `#!`, up to the `[` that must follow. */
export const scanAttributeMark: Scan = (input, start) => {
  if (input[start] !== "#") return start;
  const next = scanTrivia(input, start + 1);
  const bracket = input[next] === "!" ? scanTrivia(input, next + 1) : next;
  return input[bracket] === "[" ? bracket : start;
};

const bracketedAttribute: Parser<Entry[]> = primitive((input, start) => {
  const bracket = scanAttributeMark(input, start);
  const reply = bracket > start ? runAt(meta, input, bracket) : undefined;
  if (!reply?.status) return failFor(start, "anAttribute");
  const [first, ...mistakes] = reply.value.flat();
  if (!first) return failFor(reply.index - 1, "aName");
  const next = mistakes.length > 0 ? scanTrivia(input, first.end) : start;
  const runsIntoNext = next > start && scanAttributeMark(input, next) > next;
  const whole: Entry = { ...first, start, end: runsIntoNext ? first.end : reply.index };
  if (input[scanTrivia(input, start + 1)] === "!") whole.inner = true;
  if (!runsIntoNext) return succeed(whole.end, [whole, ...mistakes]);
  const { diagnostic } = unclosed(input, { start: bracket, end: bracket + 1 }, "]");
  return succeed(whole.end, [whole, keyless(errorNode(input, { start: whole.end, end: whole.end }, diagnostic))]);
});

const docComment: Parser<Entry[]> = primitive((input, start) => {
  const end = scanComment(input, start);
  if (end < 0) return succeed(input.length, [keyless(unclosed(input, { start, end: start + 2 }, "*/"))]);
  if (!isDocComment(input, start)) return failFor(start, "anAttribute");
  const body = { start: start + 3, end: input[start + 1] === "*" ? end - 2 : end };
  // A block comment keeps its line ends, as it does in `syn`.
  const text = stringNode(input.slice(body.start, body.end), body);
  const doc: Entry = { ...entryOf(wordNode("doc", { start, end: body.start }), text), end, doc: true };
  return succeed(end, [input[start + 2] === "!" ? { ...doc, inner: true } : doc]);
});

/** One attribute or doc comment: its entry, then an entry for any mistake around it. */
export const oneAttribute: Parser<Entry[]> = dispatch({ "/": docComment }, bracketedAttribute);

const NEXT_ATTRIBUTE = /#!?\[|\/\/[/!]/g;

const attributes = series<Entry[]>({
  item: oneAttribute,
  space: scanTriviaBeforeDocs,
  skip(input, start) {
    NEXT_ATTRIBUTE.lastIndex = start + 1;
    return NEXT_ATTRIBUTE.exec(input)?.index ?? input.length;
  },
  broken: (error) => [keyless(error)],
});

const traits = { flat: false, positional: true, bareFlags: true, verbatim: true };

/**
 * Rust's attributes and doc comments: `#[a(b = 1)] #![c] #[d { e = F }]`. Each is one entry of the root.
 *
 * @example
 * decode(s.struct({ retries: s.u8() }).named("job"), "#[job(retries = 2)]", { syntax: attribute });
 */
export const attribute: Syntax = defineSyntax({
  name: "attribute",
  parser: located(attributes, (read, start, end) => groupNode(undefined, read.flat(), { start, end })),
  print: printAttributes,
  traits: { ...traits, root: "attributes" },
});

/**
 * The inside of an attribute: `b = 1, c(d)`.
 *
 * @example
 * decode(s.struct({ retries: s.u8() }), "retries = 2", { syntax: attributeArgs });
 */
export const attributeArgs: Syntax = defineSyntax({
  name: "attributeArgs",
  parser: groupIn(undefined, entry, style),
  print: printArguments,
  traits,
});
