import type { Span } from "../ast/nodes.js";
import type { MappingOptions } from "../codec/core/reader.js";
import type { AnySchema } from "../codec/core/schema.js";
import { decode } from "../codec/decode.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { conclude, failure, type Result, salvage } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { closest } from "../diagnostics/suggest.js";
import type { Syntax } from "../grammars/syntax.js";
import type { Address } from "./address.js";
import { type Origin, resolveArguments } from "./resolve.js";
import { type Route, routeArray, routeText } from "./route.js";
import type { CommandNode } from "./tree.js";
import { type Wording, wordingOf } from "./wording.js";

export type Input = string | readonly string[];

export interface Parsed {
  command: string;
  args: unknown;
}

/** A command that was found, with the way to its arguments. */
export interface Call extends Origin {
  node: CommandNode;
}

/** The router has matched the name, which may be an alias or in another case, so the schema need not. */
function nameless(syntax: Syntax<Input>): Syntax<Input> {
  return {
    ...syntax,
    parse(input, options) {
      const result = syntax.parse(input, options);
      const root = salvage(result);
      if (root) root.name = undefined;
      return result;
    },
  };
}

/** The untyped work behind a router and a program: from a message to a command, its arguments and its output. */
export class Dispatcher {
  readonly syntax: Syntax<Input>;
  readonly wording: Wording;

  constructor(
    readonly root: CommandNode,
    readonly address: Address,
    syntax: Syntax<Input>,
    readonly options: MappingOptions,
  ) {
    this.syntax = syntax.traits.root === "command" ? nameless(syntax) : syntax;
    this.wording = wordingOf(options.messages);
  }

  /** Where the syntax starts to read. */
  startOf({ name, rest }: Route): number {
    return this.syntax.traits.root === "command" ? name.start : rest;
  }

  /** The command that a message calls, the mistake in its name, or nothing if it is meant for someone else. */
  find(input: Input, context: unknown): Call | Result<never, never> | undefined {
    const { root, address } = this;
    const route =
      typeof input === "string" ? routeText(root, address, input, context) : routeArray(root, input, context);
    return route && this.callFor(route, input, context);
  }

  callFor(route: Route, input: Input, context: unknown): Call | Result<never, never> {
    const { node, name, next } = route;
    const text = typeof input === "string" ? input : input.join(" ");
    if (!node.runs || this.wantsSubcommand(route, text, context)) {
      return this.unknownCommand(node, text.slice(next.start, next.end), next, context);
    }
    const { syntax } = this;
    const { limits, messages, unknown, duplicate } = this.options;
    const options = { syntax, start: this.startOf(route), limits, messages, unknown, duplicate };
    return { node, text, name, read: (schema: AnySchema) => decode(schema, input, options) };
  }

  /** After a command that takes no arguments, a word can only be a subcommand. */
  private wantsSubcommand({ node, next }: Route, text: string, context: unknown): boolean {
    if (node.definition.args || next.end === next.start || text[next.start] === "-") return false;
    return node.visible(context).length > 0;
  }

  unknownCommand(parent: CommandNode, typed: string, span: Span, context: unknown): Result<never, never> {
    const { missingCommand, unknownCommand } = this.wording;
    const message = typed === "" ? missingCommand : unknownCommand(typed);
    return failure(errorAt("unknown-command", span, message, this.advice(parent, typed, context)));
  }

  /** The nearest name among the commands that the context may see, or else all of them. */
  advice(parent: CommandNode, typed: string, context: unknown): string | undefined {
    const visible = parent.visible(context);
    const near = closest(
      typed,
      visible.flatMap(({ names }) => names),
    );
    if (near !== undefined) return this.wording.didYouMean(near);
    return visible.length > 0 ? this.wording.validChoices(visible.map(({ name }) => name)) : undefined;
  }

  parse(call: Call | Result<never, never>): Result<Parsed, Partial<Parsed>> {
    if ("ok" in call) return call;
    const command = call.node.fullName;
    const result = call.read(call.node.schema);
    const { diagnostics } = result;
    return result.ok
      ? { ok: true, value: { command, args: result.value }, diagnostics }
      : { ok: false, diagnostics, partial: { command, args: result.partial } };
  }

  async run(call: Call | Result<never, never>, context: unknown): Promise<Result<unknown, never>> {
    if ("ok" in call) return call;
    const { node } = call;
    const result = call.read(node.schema);
    const { diagnostics } = result;
    if (!result.ok) return { ok: false, diagnostics };
    const [args, failures] = await resolveArguments(node, result.value, context, call, this.wording);
    if (failures.length > 0) return conclude(undefined, [...diagnostics, ...failures], settingsOf(this.options));
    return { ok: true, value: await node.definition.run?.(args, context), diagnostics };
  }
}
