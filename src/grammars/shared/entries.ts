import { entryOf, keyless } from "../../ast/build.js";
import type { Entry, ErrorNode, Value, WordNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { unixLineEnds } from "../../ast/text.js";
import { build, type Parser, parseAll, type Rule, sequence } from "../../combinators/index.js";
import type { Hints } from "../hints.js";
import { PrintError } from "../syntax.js";

export const UNLIMITED = { maxLength: Number.POSITIVE_INFINITY };

/** Without a schema, any word may be one. */
export const mayBeKey = (text: string, hints: Hints | undefined): boolean =>
  hints?.keys.some(
    ({ key, aliases, open }) => key === text || aliases.includes(text) || (open && text.startsWith(key)),
  ) ?? true;

/**
 * A word with no sign after it, where the pair that it should start has failed. `junk` gives the error for what follows it.
 * It stays a key if the schema has it,
 * so that its field is not also missing, and else is not also an unknown one.
 */
export function signless(
  key: Parser<WordNode>,
  junk: Parser<unknown>,
  hints: Hints | undefined,
  space?: Rule,
): Parser<Entry> {
  return build(sequence([key, junk], { space }), ([name, node], { input }) => {
    const error = node as ErrorNode;
    const { text, start } = name;
    return mayBeKey(text, hints)
      ? entryOf(name, error)
      : keyless({ ...error, start, text: input.slice(start, error.end) });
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

/** Quotes that someone typed are kept. Nodes that were never text have no span. */
export function wasQuoted(node: Value): boolean {
  return node.kind === "string" && (node.end > node.start || node.quoted === true);
}

/** Whether an option with no value may come before `next`, where no schema says that it is a flag. */
export function endsOption(next: Entry | undefined): boolean {
  return next === undefined || next.key !== undefined;
}
