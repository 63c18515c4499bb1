import type { Entry, GroupNode, Span, Value } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { decode } from "../codec/decode.js";
import { hintsOf } from "../codec/read/hints.js";
import { baseShape } from "../codec/schema/shape.js";
import { salvage } from "../diagnostics/result.js";
import { opensQuote } from "../grammars/chat/words.js";
import type { Dispatcher } from "./dispatcher.js";
import { pastGlobals } from "./globals.js";
import { isOnByDefault, isShown, type Parameter, parametersOf, positionalsAt } from "./parameters.js";
import { type Route, routeText } from "./route.js";
import { Spelling } from "./spelling.js";
import { startsWith, valuesFor } from "./values.js";

/** Text to put in place of the span from `start` to `end`. */
export interface Suggestion extends Span {
  text: string;
  /** The command's or the field's description. */
  description?: string;
}

/** Put at the cursor before parsing, so that there is always a node there. */
const PROBE = "z";

function suggestion(text: string, { start, end }: Span, description?: string): Suggestion {
  return description === undefined ? { text, start, end } : { text, start, end, description };
}

/** Completes the arguments of one command. Its trees were parsed with the probe in the text. */
class ArgumentCompleter {
  private readonly spelling: Spelling;

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly text: string,
    private readonly cursor: number,
    private readonly valuesFor: (parameter: Parameter, typed: string) => Promise<string[]>,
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
    const named = unused.filter((parameter) => isShown(parameter) && !(positional && parameter.positional));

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
    const values = await this.valuesFor(parameter, typed);
    return values.map((value) => suggestion(this.spelling.value(value), this.spanOf(node)));
  }

  private keys(parameters: readonly Parameter[], node: Value): Suggestion[] {
    const { spelling, text } = this;
    const typed = text.slice(node.start, this.cursor).replace(/^[-—]+/, "");
    const span = this.spanOf(node);
    const { syntax, wording } = this.dispatcher;
    const hasSign = /[:=]/.test(text.charAt(span.end));
    return parameters.flatMap((parameter) => {
      const { key, schema, open } = parameter;
      const { flag, description, deprecated } = schema.meta;
      if (deprecated !== undefined) return [];
      const whole = flag ? spelling.flag(key) : spelling.key(key).trimEnd();
      const name = whole.replace(/\s*[:=]$/, "");
      const fits = (spelt: string): boolean => startsWith(spelt.replace(/^-+/, ""), typed);
      const texts = fits(name) || fits(key) ? [hasSign ? name : open && syntax.traits.flat ? `${name}.` : whole] : [];
      const negation = isOnByDefault(parameter) && !hasSign ? spelling.flag(key, false) : "";
      if (negation.startsWith("--no-") && fits(negation)) texts.push(negation);
      return texts.map((each) => suggestion(each, span, description && wording.translate(description)));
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

function commandNames({ wording }: Dispatcher, { node, next }: Route, typed: string, context: unknown): Suggestion[] {
  return node.visible(context).flatMap(({ names, summary }) => {
    const name = names.find((candidate) => startsWith(candidate, typed));
    return name === undefined ? [] : suggestion(name, next, summary && wording.translate(summary));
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
  const named = routeText(dispatcher.root, dispatcher.address, probed, context, cursor + PROBE.length);
  if (!named || cursor < named.rest) return [];
  const { options } = dispatcher;
  const [route, syntax] = pastGlobals(
    named,
    probed.slice(0, cursor + PROBE.length),
    dispatcher.syntax,
    context,
    options,
  );
  const { node, next } = route;
  const isAtName = next.start <= cursor && cursor < next.end;
  const typedName = { ...route, next: { start: next.start, end: next.end - PROBE.length } };
  const names = isAtName ? commandNames(dispatcher, typedName, text.slice(next.start, cursor), context) : [];
  if (!node.runs && !node.globals) return names;

  // Named arguments may follow free text, so it is read as words here.
  const hints = { keys: hintsOf(node.schema).keys, freeTextAfter: undefined };
  const reading = { syntax, start: dispatcher.startOf(route), limits: options.limits };
  const root = salvage(syntax.parse(probed, { ...reading, hints }));
  const values = (parameter: Parameter, typed: string): Promise<string[]> =>
    valuesFor(node, parameter, typed, context, () => decode(node.schema, probed, reading));
  const completer = new ArgumentCompleter(dispatcher, text, cursor, values);
  const found = root ? await completer.inGroup(root, parametersOf(node.schema, syntax.traits.flat)) : [];
  return [...new Map([...names, ...found].map((each) => [each.text, each])).values()];
}
