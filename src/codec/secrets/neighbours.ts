import { memoized } from "../../ast/memo.js";
import type { AnySchema } from "../schema/schema.js";
import { holdsSecret, type Neighbours, wordsOf } from "./names.js";
import { isSpeltAsName } from "./survey.js";

/** A command, with those beneath it. */
interface CommandTree {
  schema: AnySchema;
  names: readonly string[];
  children: readonly CommandTree[];
}

const allIn = (command: CommandTree): CommandTree[] => [command, ...command.children.flatMap(allIn)];

/** What `guarded` must know of a router or a program, if any of its commands has a secret. */
export const neighboursIn = memoized((root: CommandTree): Neighbours | undefined => {
  const commands = allIn(root);
  const schemas = commands.map(({ schema }) => schema).filter(holdsSecret);
  return schemas.length > 0 ? { schemas, names: commands.flatMap(({ names }) => names).filter(Boolean) } : undefined;
});

/** Whether a word that names no command is plainly a try at one, and not the argument of a command that was forgotten. */
export function mayShowAsCommand(root: CommandTree, typed: string): boolean {
  const neighbours = neighboursIn(root);
  if (!neighbours) return true;
  const known = wordsOf(root.schema, neighbours);
  if (known.near(typed) === "public") return true;
  return !known.mayStray && isSpeltAsName(typed) && !known.cue.test(typed);
}
