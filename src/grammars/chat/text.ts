import { wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import {
  build,
  choice,
  followedBy,
  matched,
  optional,
  type Parser,
  type Rule,
  repeat,
  scanner,
  sequence,
} from "../../combinators/index.js";
import { areOpposites, negates } from "../../diagnostics/suggest.js";
import { headAt, keyMeant, keysNow } from "./keys.js";
import { closedString, listedValue, opensQuote, scanGap, scanProse, textValue } from "./words.js";

/** Matches, without reading anything, where a test holds. */
const where = (holds: (input: string, at: number) => boolean): Rule =>
  matched(
    (input, start) => (holds(input, start) ? { end: start } : undefined),
    (say) => say.aValue,
  );

const nearMiss = matched(
  (input, start) => {
    const keys = keysNow();
    const head = headAt(keys, input, start);
    const meant = head && !head.key ? keyMeant(keys, head, input) : undefined;
    return head && meant && !meant.freeText ? { head, meant, end: start } : undefined;
  },
  (say) => say.aKey,
);

/** A word of text that looks like a key, and is close to one. It gives the warning. */
const misspeltKey = build(nearMiss, ({ head: { name, node, dashed }, meant }, place) => {
  const { keyInFreeText, didYouMean, quoteToKeep } = place.messages;
  if (areOpposites(name, meant.text)) {
    const help = meant.flag && dashed && negates(name, meant.text) ? didYouMean(`${meant.text}:false`) : quoteToKeep;
    return place.warn(keyInFreeText(name), { at: node, code: "unknown-field", help });
  }
  const guess = [{ start: node.end - name.length, end: node.end, text: meant.text }];
  return place.warn(keyInFreeText(name), { at: node, code: "unknown-field", help: didYouMean(meant.text), guess });
});

/** Words as they were typed. `lead` must match before each word that could be more than prose. */
function typedText(lead: Rule): Parser<Value> {
  const prose = build(scanProse, () => undefined);
  const other = build(
    sequence([lead, optional(misspeltKey), scanner(textValue)], { space: scanGap }),
    ([, warning]) => warning,
  );
  return build(repeat(choice(prose, other), { space: scanGap }), (doubts, place): Value => {
    const warnings = doubts.filter((warning) => warning !== undefined);
    const node = wordNode(place.input.slice(place.start, place.end), place);
    return warnings.length > 0 ? { ...node, warnings } : node;
  });
}

/** Text up to the run of named arguments that ends the message. If it is one quoted string, it loses its quotes. */
export function freeText(argument: Parser<Entry>): Parser<Value> {
  const closing = repeat(scanner(argument), { space: scanGap });
  const wholeString = followedBy(closedString, sequence([optional(scanGap), closing, /$/], { space: scanGap }));
  return choice(wholeString, typedText(closing));
}

const isPlain = (input: string, at: number): boolean => headAt(keysNow(), input, at)?.key === undefined;
const unquoted = where((input, at) => isPlain(input, at) && !opensQuote(input.charAt(at)));

/** A quoted string, or else text up to the next known key. */
export const phrase: Parser<Value> = choice(
  build(sequence([unquoted, typedText(where(isPlain))]), ([, text]) => text),
  listedValue,
);
