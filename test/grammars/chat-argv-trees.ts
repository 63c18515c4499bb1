import type { Entry, GroupNode, Hints, KeyHint, Result, Value } from "argotkit";
import fc from "fast-check";
import { boolNode, entryOf, groupNode, stringNode, wordNode } from "../../src/ast/build.js";
import { textOf } from "../../src/ast/query.js";

export const hint = (key: string, more: Partial<KeyHint> = {}): KeyHint => ({
  key,
  aliases: [],
  short: undefined,
  flag: false,
  open: false,
  ...more,
});

export const keys = [
  hint("days", { short: "d", aliases: ["age"] }),
  hint("reason"),
  hint("dryRun", { flag: true, short: "n" }),
  hint("pin", { flag: true, short: "p" }),
  hint("limits.maxCpu"),
  hint("labels", { open: true }),
];

export const hintsOf = (freeTextAfter?: number): Hints => ({ keys, freeTextAfter });

const shown = (node: Value): string => textOf(node) ?? `<${node.kind}>`;

/** Entries as `key=value`, and keyless ones as their text. */
export const summary = ({ entries }: GroupNode): string[] =>
  entries.map(({ key, value }) => (key ? `${shown(key)}=${shown(value)}` : shown(value)));

export function entriesOf(result: Result<GroupNode, GroupNode>): string[] {
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join("; "));
  return summary(result.value);
}

export const mistakesOf = (text: string, { diagnostics }: Result<unknown, unknown>): string[] =>
  diagnostics.map(({ start, end, message }) => `${text.slice(start, end)} | ${message}`);

const pieces = [
  ..." \n\t\"'\\:=-—<>@|[]()`“”‘’「」\u200b\u200d\u00a0#$/.a7é😀",
  ...["days", "--pin", "--no-pin", "-n", "reason:", "dayz:", "```", "<@1>", "](", "://", "true", "--", "labels."],
];
export const awkwardText = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));

const loose = awkwardText.map((text): Entry => entryOf(undefined, stringNode(text)));
const keyed = fc.oneof(
  fc
    .tuple(fc.constantFrom("days", "reason", "limits.maxCpu", "labels.myTeam"), awkwardText)
    .map(([key, text]) => entryOf(wordNode(key), stringNode(text))),
  fc
    .tuple(fc.constantFrom("dryRun", "pin", "days"), fc.boolean())
    .map(([key, value]) => entryOf(wordNode(key), boolNode(value))),
);

/** Trees in the order that `encode` gives, with hints that fit them or none. */
export const trees = fc
  .tuple(fc.array(loose, { maxLength: 2 }), fc.array(keyed, { maxLength: 3 }), fc.option(loose), fc.boolean())
  .map(([positional, named, rest, hinted]) => ({
    tree: groupNode(undefined, [...positional, ...named, ...(rest ? [rest] : [])]),
    hints: hinted ? hintsOf(rest ? positional.length : undefined) : undefined,
  }));
