import fc from "fast-check";
import type { Dispatcher } from "../../commands/dispatcher.js";
import type { CommandNode } from "../../commands/tree.js";

/** The commands from the top of a router down to one that runs. */
export type Lineage = readonly CommandNode[];

/** The start of a message: what addresses the bot, and then the names that lead to a command. */
export interface Head {
  /** Everything before the last name. */
  before: string;
  /** The last name, as it is typed. */
  name: string;
  /** What follows the last name at once: the `@botname` of a command at the top. */
  after: string;
}

/** Every command that the context may run, hidden ones too. */
export function lineages(parent: CommandNode, context: unknown): Lineage[] {
  return parent.children
    .filter((node) => node.admits(context))
    .flatMap((node) => [...(node.runs ? [[node]] : []), ...lineages(node, context).map((below) => [node, ...below])]);
}

/** A command's name and aliases, and the name with a capital, as a phone's keyboard makes it. */
function namesOf({ name, names }: CommandNode): fc.Arbitrary<string> {
  return fc.constantFrom(...new Set([...names, name.replace(/^[a-z]/, (letter) => letter.toUpperCase())]));
}

/** The ways to address the bot, the plainest first. Each is what stands before the first name, and after it. */
function addressesOf({ address, syntax }: Dispatcher): (readonly [before: string, after: string])[] {
  const { botName } = address;
  const prefixes = address.prefixes.map((text) =>
    /[\p{L}\p{N}\s]$|^<@.*>$/u.test(text) ? `${text.trimEnd()} ` : text,
  );
  const plain = (prefixes.length > 0 ? prefixes : [""]).map((text) => [text, ""] as const);
  if (!botName) return plain;
  const handle = `@${botName}`;
  // Where the syntax reads the name too, nothing may come between the name and its brackets.
  const suffixed = syntax.traits.root === "command" ? [] : [[prefixes[0] ?? "", handle] as const];
  return [...plain, [`${handle} `, ""], ...suffixed];
}

/** The ways to start a message for one command. They shrink to the first prefix and the commands' own names. */
export function heads(dispatcher: Dispatcher, lineage: Lineage): fc.Arbitrary<Head> {
  return fc
    .tuple(fc.constantFrom(...addressesOf(dispatcher)), ...lineage.map(namesOf))
    .map(([[opening, handle], ...names]) => {
      const parents = names.slice(0, -1).map((name, at) => `${name}${at === 0 ? handle : ""} `);
      return { before: opening + parents.join(""), name: names.at(-1) ?? "", after: parents.length > 0 ? "" : handle };
    });
}
