import type { Entry } from "../../ast/nodes.js";
import { hintsOf, keysInAnySyntax } from "../../codec/read/hints.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { struct } from "../../codec/shapes/struct.js";
import { salvage } from "../../diagnostics/result.js";
import { followNames, type Reached } from "../globals.js";
import { isShown, type Parameter, parametersOf } from "../parameters.js";
import { type CommandNode, hasField } from "../tree.js";
import { builtIns, withBuiltIns } from "./built-ins.js";
import type { Program } from "./program.js";
import { isLaterOperand } from "./terms.js";

/** A command line, followed to the command that it names. */
export interface Line extends Reached {
  args: readonly string[];
  /** Its options and operands, without the names of commands. */
  entries: readonly Entry[];
}

/** What may follow a command's name. A command that needs a subcommand takes only globals. */
export function schemaOf(node: CommandNode): AnySchema {
  return node.handles ? node.schema : (node.globals ?? struct({}));
}

export function readLine(program: Program, args: readonly string[]): Line {
  const { root, context, options } = program;
  const start = { node: root, name: { start: 0, end: 0 }, rest: 0 };
  const reached = followNames(start, args, withBuiltIns(program), context, options);
  const { node, syntax, rest } = reached;
  const tree = salvage(
    syntax.parse(args, { hints: hintsOf(schemaOf(node), syntax.traits), start: rest, limits: options.limits }),
  );
  return { ...reached, args, entries: tree?.entries ?? [] };
}

/** All that a command takes, hidden fields too. */
export interface Accepted {
  /** In the order in which they are written. */
  operands: Parameter[];
  /** Its own options, and the globals that it declares itself. */
  own: Parameter[];
  inherited: Parameter[];
  builtIn: Parameter[];
}

export function acceptedBy(program: Program, node: CommandNode): Accepted {
  const schema = schemaOf(node);
  const all = parametersOf(schema, true);
  const last = [...all.filter(isLaterOperand), ...all.filter(({ schema: field }) => field.meta.afterDashes)];
  const options = all.filter((parameter) => !parameter.positional && !last.includes(parameter));
  const isInherited = ({ path }: Parameter): boolean => hasField(node.parent?.globals, String(path[0]));
  return {
    operands: [...all.filter((parameter) => parameter.positional && !last.includes(parameter)), ...last],
    own: options.filter((parameter) => !isInherited(parameter)),
    inherited: options.filter(isInherited),
    builtIn: parametersOf(builtIns(program, keysInAnySyntax(schema), !node.parent), true),
  };
}

/** The options that help, suggestions and completion may name. */
export function shownOptions(program: Program, node: CommandNode): Parameter[] {
  const { own, inherited, builtIn } = acceptedBy(program, node);
  return [...own, ...inherited, ...builtIn].filter(isShown);
}

/** Every command beneath this one that may be named, each before its own subcommands. */
export function descendantsOf(program: Program, node: CommandNode): CommandNode[] {
  return node.visible(program.context).flatMap((child) => [child, ...descendantsOf(program, child)]);
}

/** `help commit` stands for `commit --help`, unless the word could be a command or an operand. */
export function asksHelp(program: Program, [first]: readonly string[]): boolean {
  const { root, context } = program;
  if (first !== "help" || root.children.length === 0 || root.child("help", context)) return false;
  return acceptedBy(program, root).operands.length === 0;
}
