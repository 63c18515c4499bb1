import { isInstance } from "../ast/realms.js";
import { fromPairs } from "../codec/pairs.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { isError } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { Offer } from "./command.js";
import { enter } from "./globals.js";
import { choicesOf, type Parameter } from "./parameters.js";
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

function knownValues(schema: AnySchema): string[] {
  const shape = baseShape(schema);
  if (shape.kind === "union") return shape.members.flatMap(choicesOf);
  return shape.kind === "bool" ? ["true", "false"] : choicesOf(schema);
}

/**
 * What a field could take: the offers of its `complete` function, or else its own choices. `read` decodes what has been
 * typed, and is called only if that is needed.
 */
export async function offersFor(
  node: CommandNode,
  parameter: Parameter,
  typed: string,
  context: unknown,
  read = (): Given => fromPairs(node.schema, []),
): Promise<Exclude<Offer, string>[]> {
  const owner = completerOf(node, parameter);
  const field = parameter.path[0] ?? "";
  const own = owner?.definition.complete?.[field];
  if (!owner || !own)
    return knownValues(parameter.item).flatMap((value) => (startsWith(value, typed) ? { value } : []));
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

/** The same without their labels. */
export async function valuesFor(...asked: Parameters<typeof offersFor>): Promise<string[]> {
  return (await offersFor(...asked)).map(({ value }) => value);
}
