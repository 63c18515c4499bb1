import { isInstance } from "../ast/realms.js";
import { isError } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { Offer } from "./command.js";
import { enter } from "./globals.js";
import type { Parameter } from "./parameters.js";
import { type CommandNode, hasField } from "./tree.js";

type Given = Result<unknown, unknown>;

export const startsWith = (text: string, typed: string): boolean => text.toLowerCase().startsWith(typed.toLowerCase());

/** The command that has a `complete` function for a field: the one that takes it, or the one whose global it is. */
export function completerOf(node: CommandNode, parameter: Parameter): CommandNode | undefined {
  const [name = "", ...deeper] = parameter.path.map(String);
  if (deeper.length > 0) return undefined;
  if (Object.hasOwn(node.definition.complete ?? {}, name)) return node;
  return node.parent && hasField(node.parent.globals, name) ? completerOf(node.parent, parameter) : undefined;
}

/** The context that the command's handler would get, if the globals that are typed so far allow for one. */
async function contextAt(node: CommandNode, given: Given, context: unknown): Promise<unknown> {
  const isBroken = given.diagnostics.some((each) => isError(each) && hasField(node.parent?.globals, `${each.path[0]}`));
  const entered = isBroken ? undefined : await enter(node, salvage(given), context);
  return isInstance(entered, Error) ? undefined : entered?.context;
}

/** The offers of a field's `complete` function. `read` decodes what has been typed, and is called only if that is needed. */
export async function offersFor(
  node: CommandNode,
  parameter: Parameter,
  typed: string,
  context: unknown,
  read: () => Given,
): Promise<Exclude<Offer, string>[]> {
  const owner = completerOf(node, parameter);
  const field = parameter.path[0] ?? "";
  const own = owner?.definition.complete?.[field];
  if (!owner || !own) return [];
  const provided = owner.isProvidedFor ? await contextAt(owner, read(), context) : context;
  // Beneath globals, no context means that the guards have not let this user in.
  if (provided === undefined && (own.length > 1 || owner.isProvidedFor)) return [];
  const details = {
    get args(): object {
      const { [field]: _, ...others } = Object(salvage(read()));
      return others;
    },
  };
  const offers = await own(typed, provided, details);
  return Array.from(offers, (offer) => (typeof offer === "string" ? { value: offer } : offer));
}
