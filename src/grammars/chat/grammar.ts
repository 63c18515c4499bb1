import { boolNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import {
  build,
  chain,
  choice,
  followedBy,
  groupOf,
  matched,
  optional,
  type Parser,
  repeat,
  scanner,
  sequence,
  series,
} from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import type { KeyTable } from "../shared/keys.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { chatKeys, type Head, headAt, openingOf } from "./keys.js";
import { printChat } from "./print.js";
import { chatValue, closedString, endsWord, QUOTING, scanGap, scanProse, textValue } from "./words.js";

const nothing = build("", () => undefined);

/** A named argument, such as `days:7` or `--pin`, whose head `accepts` lets through. */
function named(keys: KeyTable, accepts: (head: Head, input: string) => boolean): Parser<Entry> {
  const opening = matched(
    (input, start) => {
      const head = headAt(keys, input, start);
      return head && accepts(head, input) ? openingOf(keys, head, input) : undefined;
    },
    (say) => say.aKey,
  );
  const argument = chain(opening, ({ takes }): Parser<Value | undefined> => (takes === "value" ? chatValue : nothing));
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

/** A word of free text that looks like a key, and is close to one. It gives the warning. */
function misspeltKey(keys: KeyTable) {
  const nearMiss = matched(
    (input, start) => {
      const head = headAt(keys, input, start);
      const meant = head && !head.key ? keys.nearest(head.name) : undefined;
      return head && meant && { head, meant, end: start };
    },
    (say) => say.aKey,
  );
  return build(nearMiss, ({ head: { name, node }, meant }, place) => {
    const { keyInFreeText, didYouMean } = place.messages;
    const fix = [{ start: node.end - name.length, end: node.end, text: meant.text }];
    return place.warn(keyInFreeText(name), { at: node, code: "unknown-field", help: didYouMean(meant.text), fix });
  });
}

/** Text as it was typed, up to the run of named arguments that ends the message. */
function freeText(keys: KeyTable): Parser<Entry> {
  // A sentence may end in a colon.
  const isWhole = (head: Head, input: string): boolean =>
    !head.signed || openingOf(keys, head, input).takes !== "a missing value";
  const argument = scanner(named(keys, (head, input) => head.key !== undefined && isWhole(head, input)));
  const closing = repeat(argument, { space: scanGap });
  const prose = build(scanProse, () => undefined);
  const other = build(
    sequence([closing, optional(misspeltKey(keys)), scanner(textValue)], { space: scanGap }),
    ([, warning]) => warning,
  );
  const text = build(repeat(choice(prose, other), { space: scanGap }), (doubts, place): Value => {
    const warnings = doubts.filter((warning) => warning !== undefined);
    const node = wordNode(place.input.slice(place.start, place.end), place);
    return warnings.length > 0 ? { ...node, warnings } : node;
  });

  // Text that is one quoted string loses its quotes.
  const wholeString = followedBy(closedString, sequence([optional(scanGap), closing, /$/], { space: scanGap }));
  return build(choice(wholeString, text), keyless);
}

function chatArguments(hints: Hints | undefined): Parser<GroupNode> {
  const keys = chatKeys(hints);
  const beforeText = hints?.freeTextAfter;
  const known = named(keys, (head) => head.key !== undefined);
  const options = {
    space: scanGap,
    startsItem: (input: string, at: number) => headAt(keys, input, at)?.key !== undefined,
  };

  // `nginx:latest` and `Note:` are words, unless the name is close to a key or no free text could take them.
  const argument = named(keys, (head, input) => {
    const isWordLike = !head.dashed && (beforeText !== undefined || endsWord(input, head.end));
    return head.key !== undefined || !isWordLike || keys.nearest(head.name) !== undefined;
  });
  const words = series(choice(argument, build(chatValue, keyless)), {
    ...options,
    max: beforeText,
    counts: ({ key }) => !key,
  });
  return groupOf(beforeText === undefined ? words : sequence([words, series(choice(known, freeText(keys)), options)]));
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
