import { groupNode, keyless } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { dispatch, either, tokenBefore } from "../../combinators/choice.js";
import { callable, groupIn, type ListStyle, listOf } from "../../combinators/groups.js";
import { keyValue } from "../../combinators/key-value.js";
import { word } from "../../combinators/names.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { skipped } from "../../combinators/recovery.js";
import { failFor, scanBlanks, skipping, token } from "../../combinators/scan.js";
import { session, unexpected } from "../../combinators/session.js";
import { deferred } from "../../combinators/step.js";
import { bytesLiteral, rawStringLiteral, stringLiteral } from "../../combinators/strings.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { printCommand } from "./print.js";
import { bare, bareKey, isName, QUOTES, scanBare, scanKey, scanName, scanSign, space, spaceOutside } from "./words.js";

const style: ListStyle = {
  space,
  suggestQuotes: true,
  startsItem(input, at) {
    const sign = scanBlanks(input, scanKey(input, at));
    return sign > at && scanSign(input, sign) > sign;
  },
};

const entry: Parser<Entry> = deferred(() => keyValue(key, skipping(scanSign), value, { space: skipping(space) }));
const parentheses = groupIn("(", entry, style);
const braces = groupIn("{", entry, style);
const brackets = dispatch({ "(": parentheses, "{": braces });
const list = listOf(
  deferred(() => value),
  style,
);

/** A word that may name a group. */
const named = (unquoted: Parser<Value>): Parser<Value> =>
  callable(unquoted, { body: brackets, openers: "({", space: scanBlanks, isName });

/** A literal, something in brackets, or else `unquoted`. */
const term = (unquoted: Parser<Value>): Parser<Value> =>
  dispatch(
    { [QUOTES]: stringLiteral, r: rawStringLiteral, b: bytesLiteral, "(": parentheses, "{": braces, "[": list },
    unquoted,
  );

const key = tokenBefore(":=", scanKey, bareKey, term(named(token(scanKey, "aKey", bareKey))));
const value: Parser<Value> = term(tokenBefore(",)]}", scanBare, bare, named(token(scanBare, "aValue", bare))));

const call = either(
  callable(token(scanName, "aCommand", word), { body: brackets, openers: "({", space: spaceOutside }),
  brackets,
);

/** Text after the command stays in the tree, so that the fields in it are not reported as missing. */
const wholeCommand: Parser<GroupNode> = primitive((input, from) => {
  const start = spaceOutside(input, from);
  const reply = runAt(call, input, start);
  if (!reply.status) return failFor(start, "aCommand");
  const head = reply.value;
  const root = head.kind === "group" ? head : groupNode(input.slice(start, reply.index), [], head);
  const end = spaceOutside(input, reply.index);
  if (end < input.length) {
    const { endOfInput } = session.settings.messages;
    const cause = unexpected(input, end, root === head ? [endOfInput] : ["`(`", endOfInput]);
    root.entries.push(keyless(skipped(input, end, input.length, cause)));
  }
  return succeed(input.length, root);
});

/**
 * `CMD(a:1, b:"x", c(d:2), e:[1, 2], f:{g:3})`. This is the default syntax.
 *
 * @example
 * command.parse("GO(fast, n:3)"); // a group named GO, with two entries
 */
export const command: Syntax = defineSyntax({
  name: "command",
  parser: wholeCommand,
  print: printCommand,
  traits: { root: "command", flat: false, positional: true, bareFlags: true },
});
