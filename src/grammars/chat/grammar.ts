import { boolNode, keyless, wordNode } from "../../ast/build.js";
import { remembered } from "../../ast/memo.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import {
  build,
  chain,
  choice,
  groupOf,
  matched,
  type Parser,
  parseAll,
  sequence,
  series,
} from "../../combinators/index.js";
import type { Key, KeyTable } from "../shared/keys.js";
import { DEFAULT_TRAITS, type Syntax } from "../syntax.js";
import { chatKeys, type Head, headAt, keyMeant, keysNow, mayEndText, openingOf } from "./keys.js";
import { plainText, plainWord } from "./plain.js";
import { printChat } from "./print.js";
import { freeText, phrase } from "./text.js";
import { chatValue, endsWord, listedValue, QUOTING, scanGap } from "./words.js";

const nothing = build("", () => undefined);

/** A named argument, such as `days:7` or `--pin`, whose head `accepts` lets through. */
function named(accepts: (head: Head, input: string, keys: KeyTable) => boolean): Parser<Entry> {
  const opening = matched(
    (input, start) => {
      const keys = keysNow();
      const head = headAt(keys, input, start);
      return head && accepts(head, input, keys) ? openingOf(keys, head, input) : undefined;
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

const text: Parser<Value> = freeText(named(mayEndText));
const parserFor = (key: Key | undefined): Parser<Value> => (key?.freeText ? text : key?.phrase ? phrase : listedValue);

const known = named((head) => head.key !== undefined);

// `nginx:latest` and `Note:` are words, unless the name is close to a key or no free text could take them.
const argument = named((head, input, keys) => {
  const hasText = keys.hints?.freeTextAfter !== undefined;
  if (head.key !== undefined || head.dashed || !(hasText || endsWord(input, head.end))) return true;
  return (hasText ? keyMeant(keys, head, input) : keys.nearest(head.name)) !== undefined;
});

const options = {
  space: scanGap,
  startsItem: (input: string, at: number) => headAt(keysNow(), input, at)?.key !== undefined,
};

const onlyWords = groupOf(series(choice(plainWord, argument, build(listedValue, keyless)), options));

// Free text may start with a quotation and a comma, which then are both part of it.
const wordBeforeText = choice(plainWord, argument, build(chatValue, keyless));
const textAndArguments = series(choice(plainText, known, build(text, keyless)), options);

/** The grammar of a message whose free text starts after so many words. */
const textAfter = remembered(
  (max: number): Parser<GroupNode> =>
    groupOf(sequence([series(wordBeforeText, { ...options, max, counts: isKeyless }), textAndArguments])),
);

const isKeyless = ({ key }: Entry): boolean => !key;

export const chatGrammar: Syntax = {
  name: "chat",
  traits: { ...DEFAULT_TRAITS, positional: true, informal: true },
  description: { signs: [":", "="], separator: " ", spaceAroundSign: "after", quotes: [QUOTING] },
  parse(input, options) {
    const { hints, start, limits, messages, strict } = options ?? {};
    const grammar = hints?.freeTextAfter === undefined ? onlyWords : textAfter(hints.freeTextAfter);
    return parseAll(grammar, input, { start, limits, messages, strict, context: chatKeys(hints) });
  },
  print: (group, options) => printChat(group, options?.hints, chatGrammar),
};
