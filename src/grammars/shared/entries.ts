import { entryOf, keyless } from "../../ast/build.js";
import type { Entry, ErrorNode, GroupNode, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { located } from "../../combinators/choice.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { type SeriesRules, series } from "../../combinators/repeat.js";
import { parseAll } from "../../combinators/run.js";
import { unixLineEnds } from "../../combinators/scan.js";
import type { Hints } from "../hints.js";
import { PrintError } from "../syntax.js";

export const UNLIMITED = { maxLength: Number.POSITIVE_INFINITY };

/** Entries up to the end of the input, as the root of a tree. */
export function rootOf(rules: Omit<SeriesRules<Entry>, "broken">): Parser<GroupNode> {
  return located(
    series({ ...rules, broken: keyless }),
    (entries, start, end): GroupNode => ({ kind: "group", name: undefined, entries, bracket: undefined, start, end }),
  );
}

/** A word with no sign after it. It stays a key if the schema has it, and else is not also an unknown one. */
export function signless(name: Value, error: ErrorNode, hints: Hints | undefined): Entry {
  const text = textOf(name) ?? "";
  const isKey = hints?.keys.some(
    ({ key, aliases, open }) => key === text || aliases.includes(text) || (open && text.startsWith(key)),
  );
  if (isKey ?? true) return entryOf(name, error);
  return keyless({ ...error, start: name.start, text: text + error.text });
}

/** A parser for a node that is always there, if only as empty text. */
export function nodeParser(nodeAt: (input: string, start: number) => Value): Parser<Value> {
  return primitive((input, start) => {
    const node = nodeAt(input, start);
    return succeed(node.end, node);
  });
}

/** The text of a node that is to be printed. A flat syntax carries nothing else. */
export function flatText(node: Value): string {
  const text = textOf(node);
  if (text !== undefined) return text;
  throw new PrintError(`a flat syntax holds only text, and this is a node of kind \`${node.kind}\``, node);
}

export function keyText({ key, value }: Entry): string {
  if (key) return flatText(key);
  throw new PrintError("every value needs a key", value);
}

/** How `source` spells a value, unless the node has changed since it was parsed. */
export function asWritten(node: Value, source: string | undefined, value: Parser<Value>): string | undefined {
  if (source === undefined) return undefined;
  const spelling = source.slice(node.start, node.end);
  const again = parseAll(value, spelling, { limits: UNLIMITED });
  return again.ok && textOf(again.value) === textOf(node) ? unixLineEnds(spelling) : undefined;
}

/** `\u001b`, as JSON has it. */
export function unitEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
