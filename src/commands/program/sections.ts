import { wordNode } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { asKeyed } from "../../codec/read/arguments.js";
import { hintsOf } from "../../codec/read/hints.js";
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

/** A file's parts for a command: its own section first, then that of each command above it, and last the top level. */
export function sectionsFor(command: CommandNode, source: OpenSource): OpenSource[] {
  if (source.prefix !== undefined) return [source];
  const { keys } = hintsOf(command.schema);
  // A field with keys of its own keeps its name.
  const isField = (name: string): boolean =>
    keys.some(({ key, open }) => key.startsWith(`${name}.`) || (open && key === name));
  const beneath = (entry: Entry, { name }: CommandNode): Entry[] | undefined =>
    isField(name) ? undefined : inSection(entry, name);
  const entriesOf = (node: CommandNode, all: Entry[]): Entry[] =>
    node.parent ? entriesOf(node.parent, all).flatMap((entry) => beneath(entry, node) ?? []) : all;

  const sections: OpenSource[] = [];
  for (let node: CommandNode | undefined = command; node; node = node.parent) {
    const owner = node;
    const select = (all: Entry[]): Entry[] =>
      entriesOf(owner, all).filter((entry) => !owner.children.some((child) => beneath(entry, child)));
    sections.push({ ...source, section: { path: owner.fullName.split(" ").filter(Boolean), select } });
  }
  return sections;
}
