import type { Entry, GroupNode, Span, Value } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { getOwn } from "../codec/core/codec.js";
import type { AnySchema } from "../codec/core/schema.js";
import { baseShape } from "../codec/core/shape.js";
import { hintsOf } from "../codec/hints.js";
import { salvage } from "../diagnostics/result.js";
import { opensQuote } from "../grammars/chat/words.js";
import type { Dispatcher } from "./dispatcher.js";
import { choicesOf, type Parameter, parametersOf } from "./parameters.js";
import { type Route, routeText } from "./route.js";
import { Spelling } from "./spelling.js";
import type { CommandNode } from "./tree.js";

/** Text to put in place of the span from `start` to `end`. */
export interface Suggestion extends Span {
  text: string;
  /** The command's or the field's description. */
  description?: string;
}

/** Put at the cursor before parsing, so that there is always a node there. */
const PROBE = "z";

const startsWith = (text: string, typed: string): boolean => text.toLowerCase().startsWith(typed.toLowerCase());

function suggestion(text: string, { start, end }: Span, description?: string): Suggestion {
  return description === undefined ? { text, start, end } : { text, start, end, description };
}

/** The values that a field could take: its own choices, and those of the command's `complete` function. */
export async function valuesFor(
  { definition }: CommandNode,
  { item, path }: Parameter,
  typed: string,
  context: unknown,
): Promise<string[]> {
  const { complete = {} } = definition;
  const own = path.length === 1 && getOwn(complete, path[0] ?? "") ? complete[path[0] ?? ""] : undefined;
  if (own) return context === undefined && own.length > 1 ? [] : [...(await own(typed, context))];
  return knownValues(item).filter((value) => startsWith(value, typed));
}

function knownValues(schema: AnySchema): string[] {
  const shape = baseShape(schema);
  if (shape.kind === "union") return shape.members.flatMap(choicesOf);
  return shape.kind === "bool" ? ["true", "false"] : choicesOf(schema);
}

/** The positional parameters that the keyless value at `index` may be for. */
function positionalsAt(open: readonly Parameter[], index: number): Parameter[] {
  let [least, most] = [0, 0];
  return open.filter(({ required, repeats }) => {
    if (repeats) most = Number.POSITIVE_INFINITY;
    const fits = least <= index && index <= most;
    least += Number(required);
    most++;
    return fits;
  });
}

/** Completes the arguments of one command. Its trees were parsed with the probe in the text. */
class ArgumentCompleter {
  private readonly spelling: Spelling;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly node: CommandNode,
    private readonly text: string,
    private readonly cursor: number,
    private readonly context: unknown,
  ) {
    this.spelling = new Spelling(dispatcher.syntax);
  }

  async inGroup(group: GroupNode, parameters: Parameter[]): Promise<Suggestion[]> {
    const { positional, bareFlags } = this.dispatcher.syntax.traits;
    const entry = group.entries.find((candidate) => this.holdsCursor(candidate));
    if (!entry) return [];
    const parameterFor = (other: Entry): Parameter | undefined => {
      const name = other.key || bareFlags || other.value.kind === "group" ? nameOf(other) : undefined;
      const found = parameters.find(({ key, aliases }) => key === name || aliases.includes(name ?? ""));
      return other.key || other.value.kind === "group" || found?.schema.meta.flag ? found : undefined;
    };
    const used = new Set(group.entries.map((other) => other !== entry && parameterFor(other)));
    const unused = parameters.filter((parameter) => parameter.repeats || parameter.open || !used.has(parameter));
    const named = unused.filter((parameter) => !(positional && parameter.positional));

    if (entry.key && this.holdsCursor(entry.key)) return this.keys(named, entry.key);
    if (!this.holdsCursor(entry.value)) return [];
    const own = parameterFor(entry);
    if (own || entry.key) return own ? this.inValue(entry.value, own) : [];

    const earlier = group.entries.slice(0, group.entries.indexOf(entry));
    const index = earlier.filter((other) => !other.key && !parameterFor(other)).length;
    const candidates = positionalsAt(positional ? unused.filter((parameter) => parameter.positional) : [], index);
    const values = await Promise.all(candidates.map((parameter) => this.inValue(entry.value, parameter)));
    return [...values.flat(), ...this.keys(named, entry.value)];
  }

  private async inValue(node: Value, parameter: Parameter): Promise<Suggestion[]> {
    if (node.kind === "group" && baseShape(parameter.item).kind === "struct") {
      const inner = parametersOf(parameter.item, false);
      return this.inGroup(
        node,
        inner.map((field) => ({ ...field, path: [...parameter.path, ...field.path] })),
      );
    }
    if (node.kind === "list" || node.kind === "group") {
      const items = node.kind === "list" ? node.items : node.entries.map(({ value }) => value);
      const item = items.find((candidate) => this.holdsCursor(candidate));
      return item ? this.inValue(item, parameter) : [];
    }
    const mark = this.text.charAt(node.start);
    const isQuoted = node.kind === "string" || (node.kind === "error" && (mark === "'" || opensQuote(mark)));
    const typed = this.text.slice(node.start + Number(isQuoted), this.cursor);
    const values = await valuesFor(this.node, parameter, typed, this.context);
    return values.map((value) => suggestion(this.spelling.value(value), this.spanOf(node)));
  }

  private keys(parameters: readonly Parameter[], node: Value): Suggestion[] {
    const { spelling, text } = this;
    const typed = text.slice(node.start, this.cursor).replace(/^[-—]+/, "");
    const span = this.spanOf(node);
    return parameters.flatMap(({ key, schema, open }) => {
      const whole = schema.meta.flag ? spelling.flag(key) : spelling.key(key).trimEnd();
      const name = whole.replace(/\s*[:=]$/, "");
      if (!startsWith(name.replace(/^-+/, ""), typed) && !startsWith(key, typed)) return [];
      const hasSign = /[:=]/.test(text.charAt(span.end));
      const spelt = hasSign ? name : open && this.dispatcher.syntax.traits.flat ? `${name}.` : whole;
      return suggestion(spelt, span, schema.meta.description);
    });
  }

  private holdsCursor({ start, end }: Span): boolean {
    return start <= this.cursor && this.cursor < end;
  }

  /** An error node may reach far past the cursor, over text that should stay. */
  private spanOf({ kind, start, end }: Value): Span {
    return { start, end: kind === "error" ? this.cursor : end - PROBE.length };
  }
}

function commandNames({ node, next }: Route, typed: string, context: unknown): Suggestion[] {
  return node.visible(context).flatMap(({ names, summary }) => {
    const name = names.find((candidate) => startsWith(candidate, typed));
    return name === undefined ? [] : suggestion(name, next, summary);
  });
}

export async function complete(
  dispatcher: Dispatcher,
  text: string,
  at: number,
  context: unknown,
): Promise<Suggestion[]> {
  const cursor = Math.max(0, Math.min(Math.trunc(at) || 0, text.length));
  const probed = text.slice(0, cursor) + PROBE + text.slice(cursor);
  const route = routeText(dispatcher.root, dispatcher.address, probed, context, cursor + PROBE.length);
  if (!route || cursor < route.rest) return [];
  const { node, next } = route;
  const isAtName = next.start <= cursor && cursor < next.end;
  const typedName = { ...route, next: { start: next.start, end: next.end - PROBE.length } };
  const names = isAtName ? commandNames(typedName, text.slice(next.start, cursor), context) : [];
  if (!node.runs) return names;

  const { syntax, options } = dispatcher;
  // Named arguments may follow free text, so it is read as words here.
  const hints = { keys: hintsOf(node.schema).keys, freeTextAfter: undefined };
  const root = salvage(syntax.parse(probed, { hints, start: dispatcher.startOf(route), limits: options.limits }));
  const completer = new ArgumentCompleter(dispatcher, node, text, cursor, context);
  const found = root ? await completer.inGroup(root, parametersOf(node.schema, syntax.traits.flat)) : [];
  return [...new Map([...names, ...found].map((each) => [each.text, each])).values()];
}
