import { memoized } from "../ast/memo.js";
import { isInstance } from "../ast/realms.js";
import { decode } from "../codec/decode.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { concealIn } from "../codec/secrets/conceal.js";
import { mayShowAsCommand, neighboursIn } from "../codec/secrets/neighbours.js";
import { guarded } from "../codec/secrets/transcript.js";
import { asWarning, type Diagnostic, errorAt, withGuess } from "../diagnostics/diagnostic.js";
import { conclude, failure, type Result, salvage, success } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { lexiconOf } from "../grammars/shared/lexicon.js";
import type { Syntax } from "../grammars/syntax.js";
import type { Address } from "./address.js";
import { readWithDefaults } from "./defaults.js";
import { inSentences } from "./explain.js";
import { enter, pastGlobals } from "./globals.js";
import { helpByName } from "./help.js";
import { asksForHelp, helpNodeOf } from "./help-command.js";
import { correctName, slipsName, unknownCommand } from "./misnamed.js";
import { type Origin, resolveArguments } from "./resolve.js";
import { type NamePath, routeArray, routeText } from "./route.js";
import type { Translate, Translations } from "./translation.js";
import { CommandNode } from "./tree.js";
import { type Wording, wordingOf } from "./wording.js";

export type Input = string | readonly string[];

export interface Parsed {
  command: string;
  args: unknown;
}

export interface DispatchOptions extends MappingOptions {
  before?: ((invocation: Parsed, context: unknown) => unknown) | undefined;
  quiet?: boolean | undefined;
  translations?: Translations | undefined;
}

/** How far a message's names lead, with the syntax that reads on from there and adds the globals on the way. */
export interface Routed extends NamePath {
  syntax: Syntax<Input>;
}

/** A command that was found, with the way to its arguments. */
export interface Call extends Origin {
  node: CommandNode;
  /** Keeps the secrets of a message out of diagnostics that `read` did not make. */
  conceal?(diagnostics: readonly Diagnostic[]): Diagnostic[];
  /** The wording for those. */
  wording?: Wording;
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

const translatedTree = memoized(({ definition }: CommandNode) =>
  memoized((translate: Translate) => new CommandNode(definition, "", undefined, translate)),
);

/** The untyped work behind a router and a program: from a message to a command, its arguments and its output. */
export class Dispatcher {
  readonly syntax: Syntax<Input>;
  readonly wording: Wording;
  /** The commands in the language of the messages. */
  readonly root: CommandNode;
  private readonly helpNode: CommandNode | undefined;

  constructor(
    readonly untranslated: CommandNode,
    readonly address: Address,
    syntax: Syntax<Input>,
    readonly options: DispatchOptions,
  ) {
    this.syntax = syntax.traits.root === "command" ? nameless(syntax) : syntax;
    this.wording = wordingOf(options.messages);
    this.root = options.messages ? translatedTree(untranslated)(this.wording.translateName) : untranslated;
    this.helpNode = helpNodeOf(this.root);
  }

  /** Where the syntax starts to read. */
  startOf({ name, rest }: NamePath): number {
    return this.syntax.traits.root === "command" ? name.start : rest;
  }

  /** Comments may stand before a command's name, unless a prefix must. */
  private pastComments(text: string, from: number): number {
    return this.address.prefixes.length > 0 ? from : lexiconOf(this.syntax).spaceOutside(text, from);
  }

  /** The names that a message starts with, or nothing if it is meant for someone else. They stop at a `cursor`. */
  route(input: Input, context: unknown, from = 0, cursor?: number): Routed | undefined {
    const { root, address } = this;
    const named =
      typeof input === "string"
        ? routeText(root, address, input, context, cursor, this.pastComments(input, from))
        : routeArray(root, input, context);
    if (!named) return undefined;
    const [{ node, name, rest, next }, syntax] = pastGlobals(
      named,
      input.slice(0, cursor),
      this.syntax,
      context,
      this.options,
    );
    return { node, name, rest, next, syntax };
  }

  /** The command that a message calls, the mistake in its name, or nothing if it is meant for someone else. */
  find(input: Input, context: unknown, from = 0, quiet = this.options.quiet): Call | Result<never, never> | undefined {
    const route = this.route(input, context, from);
    if (!route || (quiet && route.node === this.root && !slipsName(route, textOf(input), context))) return undefined;
    return this.callFor(route, input, context);
  }

  callFor(route: Routed, input: Input, context: unknown): Call | Result<never, never> {
    const { node, name, next, syntax } = route;
    const { helpNode } = this;
    const text = textOf(input);
    if (helpNode?.admits(context) && node !== this.root && asksForHelp(route, text)) {
      return { node: helpNode, text, name, read: () => success({ command: node.fullName }) };
    }
    const { limits, messages, locale, unknown, duplicate, strict } = this.options;
    const given = { syntax, start: this.startOf(route), limits, messages, locale, unknown, duplicate, strict };
    const options = guarded(node.schema, given, neighboursIn(this.root));
    const wording = wordingOf(options.messages);
    const decoded = (schema: AnySchema): Result<unknown, unknown> =>
      readWithDefaults(node, schema, context, (each) => decode(each, input, options));
    // A word that is nearly a subcommand may be an argument all the same, if it can be read as one.
    const isMisnamed = (): boolean => slipsName(route, text, context) && !decoded(node.schema).ok;
    if (!node.runs || this.wantsSubcommand(route, text, context) || isMisnamed()) {
      const typed = text.slice(next.start, next.end);
      const { diagnostics } = unknownCommand(node, typed, next, context, wording);
      // What follows a misspelt name may be a secret of the command that was meant.
      const meant = node.child(correctName(node, typed, context) ?? "", context);
      const shown = mayShowAsCommand(this.root, typed) ? [next] : [];
      const start = this.startOf({ ...route, name: next, rest: shown.length > 0 ? next.end : next.start });
      return failure(...concealIn((meant ?? node).schema, input, { ...options, start, shown }, diagnostics));
    }
    const doubt = this.questionMark(route, text);
    const conceal = (found: readonly Diagnostic[]): Diagnostic[] =>
      concealIn(node.schema, input, { ...options, isAuthored: true }, found);
    const read = (schema: AnySchema): Result<unknown, unknown> => {
      const result = decoded(schema);
      return doubt
        ? conclude(salvage(result), [...conceal([doubt]), ...result.diagnostics], settingsOf(options))
        : result;
    };
    return { node, text, name, read, conceal, wording };
  }

  /** `!clear?` may be a question about the command, and not an order to run it. */
  private questionMark({ node, name, rest }: NamePath, text: string): Diagnostic | undefined {
    if (rest === name.end || !/[?？]$/.test(text.slice(name.end, rest))) return undefined;
    const { questionAfterCommand, didYouMean } = this.wording;
    const mark = { start: name.end + text.slice(name.end, rest).search(/[^\p{L}\p{N}_]+$/u), end: rest };
    return withGuess(asWarning(errorAt("syntax", mark, questionAfterCommand, didYouMean(node.shownName))), mark, "");
  }

  /** After a command that takes no arguments, a word can only be a subcommand. */
  private wantsSubcommand({ node, next }: NamePath, text: string, context: unknown): boolean {
    if (node.definition.args || next.end === next.start || text[next.start] === "-") return false;
    return node.visible(context).length > 0;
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
    const failed = (...found: Diagnostic[]): Result<never, never> =>
      conclude(undefined, [...diagnostics, ...(call.conceal?.(found) ?? found)], settingsOf(this.options));

    const { wording = this.wording } = call;
    const verdict = await this.options.before?.({ command: node.fullName, args: result.value }, context);
    const entered = isInstance(verdict, Error) ? verdict : await enter(node, result.value, context);
    if (isInstance(entered, Error))
      return failed(errorAt("refused", call.name, this.wording.translate(entered.message)));
    if (!entered) return failed(errorAt("unknown-command", call.name, this.wording.noSuchCommand));
    const [args, failures] = await resolveArguments(node, entered.args, entered.context, call, wording);
    if (failures.length > 0) return failed(...failures);
    const value =
      node === this.helpNode
        ? helpByName(this, (args as { command: string }).command, context, (said) => inSentences(said, this.wording))
        : await node.definition.run?.(args, entered.context, { warnings: diagnostics });
    return { ok: true, value, diagnostics };
  }
}

const textOf = (input: Input): string => (typeof input === "string" ? input : input.join(" "));
