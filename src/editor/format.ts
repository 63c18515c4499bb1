import { diffArrays } from "diff";
import type { GroupNode, Value } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { followReading } from "../codec/locate/parts.js";
import type { Arguments } from "../commands/completion/suggest.js";
import type { Fix } from "../diagnostics/diagnostic.js";
import type { Hints } from "../grammars/hints.js";
import { commentSpans } from "../grammars/shared/lexicon.js";
import { PrintError, type Syntax } from "../grammars/syntax.js";
import type { Language } from "./language.js";

interface Parsed {
  tree: GroupNode;
  hints: Hints | undefined;
}

/** The tree that the schema reads, if the syntax finds no mistake. */
function parsed(text: string, { schema, options }: Arguments, syntax: Syntax): Parsed | undefined {
  let last: Parsed | undefined;
  const parse: Syntax["parse"] = (input, given) => {
    const result = syntax.parse(input, given);
    last = result.ok ? { tree: result.value, hints: given?.hints } : undefined;
    return result;
  };
  followReading(schema, text, { ...options, start: 0, syntax: { ...syntax, parse } });
  return last;
}

/** A tree without its spans and its spelling. */
function contentOf(node: Value | undefined): unknown {
  if (node?.kind === "list") return node.items.map(contentOf);
  if (node?.kind !== "group") return node && (node.kind === "bytes" ? [...node.value] : textOf(node));
  return { name: node.name, entries: node.entries.map(({ key, value }) => [contentOf(key), contentOf(value)]) };
}

/** What formatting must keep: the tree, and the words of every comment. */
function meaningOf(text: string, tree: GroupNode, syntax: Syntax): string {
  const comments = commentSpans(syntax, text, tree).map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ""));
  return JSON.stringify([contentOf(tree), comments.sort()]);
}

/** A word, a line break or any other character. An editor has no place inside the last two. */
const UNIT = /[\p{L}\p{N}]+|\r\n|./gsu;
/** Past this many changes, finding the fewest takes too long, and the whole record is replaced. */
const MOST_CHANGES = 1000;

/** Changes that leave in place what stays, and so keep the cursor and an editor's marks there too. */
function changesBetween(before: string, after: string): Fix[] {
  const runs = diffArrays<string>(before.match(UNIT) ?? [], after.match(UNIT) ?? [], { maxEditLength: MOST_CHANGES });
  if (!runs) return [{ start: 0, end: before.length, text: after }];
  const changes: Fix[] = [];
  let at = 0;
  for (const { added, removed, value } of runs) {
    const [start, text] = [at, value.join("")];
    if (!added) at += text.length;
    if (!added && !removed) continue;
    const joined = changes.at(-1)?.end === start ? changes.pop() : undefined;
    changes.push({ start: joined?.start ?? start, end: at, text: (joined?.text ?? "") + (added ? text : "") });
  }
  return changes;
}

/** The changes that tidy a record. There are none if it has a mistake of syntax, or if any of it would be lost. */
export function formatIn(text: string, language: Language, width: number, lineBreak: string): Fix[] {
  const reading = language.argumentsIn(text);
  if (!reading) return [];
  const { syntax } = language.options;
  const { start = 0 } = reading.options;
  // A byte order mark stays, and so does the space after a router's names.
  const head = text.slice(0, start + text.slice(start).search(start > 0 ? /\S|$/ : /[^\ufeff]|$/));
  const source = text.slice(head.length);
  const before = parsed(source, reading, syntax);
  if (!before) return [];
  // A router takes the name out of the tree.
  const named = syntax.traits.root === "command" ? language.namesIn(text).at(-1) : undefined;
  const tree = named ? { ...before.tree, name: text.slice(named.start, named.end) } : before.tree;
  let printed: string;
  try {
    printed = syntax.print(tree, { width, source, hints: before.hints });
  } catch (thrown) {
    if (thrown instanceof PrintError) return [];
    throw thrown;
  }
  const tidy = (printed.trimEnd() + (/[\r\n]$/.test(source) ? "\n" : "")).replace(/\r?\n/g, lineBreak);
  const after = parsed(tidy, reading, syntax);
  const isSame = after && meaningOf(tidy, after.tree, syntax) === meaningOf(source, before.tree, syntax);
  return isSame ? changesBetween(text, head + tidy) : [];
}
