import { fromPairs } from "../codec/pairs.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { isError } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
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
  return entered instanceof Error ? undefined : entered?.context;
}

function knownValues(schema: AnySchema): string[] {
  const shape = baseShape(schema);
  if (shape.kind === "union") return shape.members.flatMap(choicesOf);
  return shape.kind === "bool" ? ["true", "false"] : choicesOf(schema);
}

/**
 * The values that a field could take: those of its `complete` function, or else its own choices. `read` decodes
 * what has been typed, which only a command beneath globals needs.
 */
export async function valuesFor(
  node: CommandNode,
  parameter: Parameter,
  typed: string,
  context: unknown,
  read = (): Given => fromPairs(node.schema, []),
): Promise<string[]> {
  const owner = completerOf(node, parameter);
  const own = owner?.definition.complete?.[parameter.path[0] ?? ""];
  if (!owner || !own) return knownValues(parameter.item).filter((value) => startsWith(value, typed));
  const provided = owner.isProvidedFor ? await contextAt(owner, read(), context) : context;
  // Beneath globals, no context means that the guards have not let this user in.
  const lacksContext = provided === undefined && (own.length > 1 || owner.isProvidedFor);
  return lacksContext ? [] : [...(await own(typed, provided))];
}
