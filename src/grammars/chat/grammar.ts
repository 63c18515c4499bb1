import { boolNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { build, chain, choice, groupOf, matched, type Parser, sequence, series } from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import type { Key, KeyTable } from "../shared/keys.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { chatKeys, type Head, headAt, mayEndText, openingOf } from "./keys.js";
import { plainText, plainWord } from "./plain.js";
import { printChat } from "./print.js";
import { freeText, phrase } from "./text.js";
import { chatValue, endsWord, listedValue, QUOTING, scanGap } from "./words.js";

const nothing = build("", () => undefined);

type ValueParser = (key: Key | undefined) => Parser<Value>;

/** A named argument, such as `days:7` or `--pin`, whose head `accepts` lets through. */
function named(keys: KeyTable, parserFor: ValueParser, accepts: (head: Head, input: string) => boolean): Parser<Entry> {
  const opening = matched(
    (input, start) => {
      const head = headAt(keys, input, start);
      return head && accepts(head, input) ? openingOf(keys, head, input) : undefined;
    },
    (say) => say.aKey,
  );
  const argument = chain(
    opening,
    ({ head, takes }): Parser<Value | undefined> => (takes === "value" ? parserFor(head.key) : nothing),
  );
  return build(argument, ([{ head, takes }, given], place): Entry => {
    const { start, end, messages } = place;
    const { node: key, negated } = head;
    if (given) return { key, value: given, start, end };
    if (takes === "nothing") return { key, value: boolNode(!negated, key), start, end };
    if (takes === "empty text") return { key, value: wordNode("", { start: end, end }), start, end };
    return {
      key,
      value: place.error(messages.needsValue(key.spelling ?? key.text), { at: key, covers: key }),
      start,
      end,
    };
  });
}

function chatArguments(hints: Hints | undefined): Parser<GroupNode> {
  const keys = chatKeys(hints);
  const beforeText = hints?.freeTextAfter;
  const phraseValue = phrase(keys);
  const parserFor: ValueParser = (key) => (key?.freeText ? text : key?.phrase ? phraseValue : listedValue);
  const known = named(keys, parserFor, (head) => head.key !== undefined);
  const text: Parser<Value> = freeText(
    keys,
    named(keys, parserFor, (head, input) => mayEndText(keys, head, input)),
  );
  const options = {
    space: scanGap,
    startsItem: (input: string, at: number) => headAt(keys, input, at)?.key !== undefined,
  };

  // `nginx:latest` and `Note:` are words, unless the name is close to a key or no free text could take them.
  const argument = named(keys, parserFor, (head, input) => {
    const isWordLike = !head.dashed && (beforeText !== undefined || endsWord(input, head.end));
    return head.key !== undefined || !isWordLike || keys.nearest(head.name) !== undefined;
  });
  // Free text may start with a quotation and a comma, which then are both part of it.
  const value = beforeText === undefined ? listedValue : chatValue;
  const words = series(choice(plainWord, argument, build(value, keyless)), {
    ...options,
    max: beforeText,
    counts: ({ key }) => !key,
  });
  return groupOf(
    beforeText === undefined
      ? words
      : sequence([words, series(choice(plainText, known, build(text, keyless)), options)]),
  );
}

/**
 * Arguments as people type them in a chat: `<@1> days:7 --silent free text`.
 *
 * @example
 * decode(Ban, "<@1> Days: 7 “too much spam”", { syntax: chat });
 */
export const chat: Syntax = defineSyntax({
  name: "chat",
  parser: chatArguments,
  print: (group, { hints }) => printChat(group, hints, chat),
  traits: { positional: true, informal: true },
  description: { signs: [":", "="], separator: " ", spaceAroundSign: "after", quotes: [QUOTING] },
});
