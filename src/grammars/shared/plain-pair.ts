import { bareNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { matched, type Parser } from "../../combinators/index.js";

/**
 * Most entries are a simple key, a sign, and a word or a string with no escape. This reads such a one in a single step,
 * and a grammar tries it before its general rule, which must give the same entry. The sticky pattern has a group for the
 * key, one for a word, and one for the text between two quote marks. It ends with the value.
 */
export function plainPair(pattern: RegExp): Parser<Entry> {
  return matched((input, start) => {
    pattern.lastIndex = start;
    const found = pattern.exec(input);
    if (found === null) return undefined;
    const { 1: key = "", 2: word, 3: text = "" } = found;
    const end = pattern.lastIndex;
    const value: Value =
      word === undefined
        ? { kind: "string", value: text, start: end - text.length - 2, end }
        : bareNode(word, end - word.length, end);
    return { key: { kind: "word", text: key, start, end: start + key.length }, value, start, end };
  }, "");
}
