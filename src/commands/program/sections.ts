import { wordNode } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { asKeyed } from "../../codec/read/arguments.js";
import { hintsOf, keysInAnySyntax } from "../../codec/read/hints.js";
import { DEFAULT_TRAITS } from "../../grammars/syntax.js";
import { nameIn } from "../../sources/environment.js";
import type { OpenSource } from "../../sources/source.js";
import type { CommandNode } from "../tree.js";

/** The entries that an entry holds, if it is the section of this name, or has a dotted key in it. */
function inSection(entry: Entry, name: string): Entry[] | undefined {
  const { key, value, start, end } = asKeyed(entry);
  const text = nameIn({ key, value, start, end }) ?? "";
  // A section with nothing in it is `null` in YAML.
  if (text === name)
    return value.kind === "group" ? value.entries : value.kind === "word" && value.text === "null" ? [] : undefined;
  if (!key || !text.startsWith(`${name}.`)) return undefined;
  const rest = text.slice(name.length + 1);
  const place = key.end - key.start === text.length ? { start: key.end - rest.length, end: key.end } : key;
  return [{ key: wordNode(rest, place), value, start, end }];
}

/** Whether a command has this dotted key, or one around it or inside it. */
function has({ schema }: CommandNode, name: string): boolean {
  const isAlong = (key: string): boolean => `${name}.`.startsWith(`${key}.`) || key.startsWith(`${name}.`);
  return hintsOf(schema, DEFAULT_TRAITS).keys.some(({ key, aliases }) => key === "" || [key, ...aliases].some(isAlong));
}

const anyHas = (node: CommandNode, name: string): boolean =>
  has(node, name) || node.children.some((child) => anyHas(child, name));

/** The entries without those that only other commands have a key for. */
function ownEntries(root: CommandNode, command: CommandNode, entries: readonly Entry[], prefix = ""): Entry[] {
  return entries.flatMap((entry) => {
    const { value } = entry;
    const key = entry.key ? nameIn(entry) : value.kind === "group" ? value.name : undefined;
    if (key === undefined) return entry;
    const name = prefix + key;
    if (!has(command, name)) return anyHas(root, name) ? [] : entry;
    if (value.kind !== "group") return entry;
    return { ...entry, value: { ...value, entries: ownEntries(root, command, value.entries, `${name}.`) } };
  });
}

/** A file's parts for a command: its own section first, then that of each command above it, and last the top level. */
export function sectionsFor(root: CommandNode, command: CommandNode, source: OpenSource): OpenSource[] {
  if (source.prefix !== undefined) return [source];
  const keys = keysInAnySyntax(command.schema);
  // A field with keys of its own keeps its name.
  const isField = (name: string): boolean =>
    keys.some(({ key, open }) => key.startsWith(`${name}.`) || (open && key === name));
  const beneath = (entry: Entry, { name }: CommandNode): Entry[] | undefined =>
    isField(name) ? undefined : inSection(entry, name);
  const entriesOf = (node: CommandNode, all: Entry[]): Entry[] =>
    node.parent ? entriesOf(node.parent, all).flatMap((entry) => beneath(entry, node) ?? []) : all;

  function sectionsFrom(node: CommandNode): OpenSource[] {
    const isOutside = (entry: Entry): boolean => !node.children.some((child) => beneath(entry, child));
    const select = (all: Entry[]): Entry[] => ownEntries(root, command, entriesOf(node, all).filter(isOutside));
    const section = { key: node.fullName.replaceAll(" ", "."), select };
    return [{ ...source, section }, ...(node.parent ? sectionsFrom(node.parent) : [])];
  }
  return sectionsFrom(command);
}
