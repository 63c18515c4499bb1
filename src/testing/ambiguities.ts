import fc from "fast-check";
import type { Entry } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { decode } from "../codec/decode.js";
import type { Plan } from "../codec/plan/plan.js";
import { hintsAfter } from "../codec/read/hints.js";
import { getOwn, isPlainObject } from "../codec/schema/codec.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { difference } from "../codec/write/difference.js";
import { writeRoot } from "../codec/write/root.js";
import { TreeWriter } from "../codec/write/tree-writer.js";
import { EncodeError } from "../codec/write/writer.js";
import type { Router } from "../commands/router.js";
import { salvage } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import { PrintError } from "../grammars/syntax.js";
import { isDefault } from "./defaults.js";
import { messageOf, underOneName } from "./messages/arguments.js";
import { heads } from "./messages/heads.js";
import { type AnyInvocation, chosen, type InvocationOptions, lastOf, overridesOf } from "./messages/invocations.js";
import { nodeFor, type Part, partsOf, type Typed, written } from "./parts.js";
import type { RoundTripOptions } from "./round-trip.js";
import { isTrivial } from "./sift.js";
import type { TextOptions } from "./texts/arbitraries.js";
import { ValueBuilder } from "./values/builder.js";
import { plain } from "./values/text.js";

/** A text that is read as one value, though someone who meant another would write it too. */
export interface Ambiguity<T> {
  text: string;
  read: T;
  meant: T;
}

type Search = Pick<RoundTripOptions, "seed" | "numRuns">;

/** Writes as a person does, who leaves a positional field out and takes no care of the ones after it. */
class CarelessWriter extends TreeWriter {
  override fields(plan: Plan, value: object): Entry[] {
    const given = plan.fields.filter(({ schema, property }) => {
      const own = getOwn(value, property);
      return !schema.meta.positional || (own !== undefined && !isDefault(schema, own));
    });
    return super.fields({ ...plan, fields: given.map((field, index) => ({ ...field, index })) }, value);
  }
}

function carelessText(
  schema: AnySchema,
  value: unknown,
  { syntax = command, locale }: TextOptions,
): string | undefined {
  const writer = new CarelessWriter(syntax.traits);
  writer.locale = locale;
  try {
    return syntax.print(writeRoot(schema, value, writer), { hints: hintsAfter(schema, syntax.traits, writer) });
  } catch (thrown) {
    if (thrown instanceof EncodeError || thrown instanceof PrintError) return undefined;
    throw thrown;
  }
}

/** The keys, tags and scalars in the texts of some values. Of each scalar, a few short ones are enough. */
function wordsIn(examples: readonly Typed[]): string[] {
  const bySource = new Map<unknown, Set<string>>();
  const note = (source: unknown, word?: string): unknown =>
    word && bySource.set(source, (bySource.get(source) ?? new Set<string>()).add(word));
  function visit(typed: Typed & Partial<Part>): void {
    note(typed.field, typed.field?.key);
    if (typed.value === undefined) return;
    const { shape, schema, value } = written(typed);
    const node = shape.kind === "string" ? undefined : nodeFor(schema, value);
    node?.kind === "group" ? note(node.name, node.name) : note(schema.codec, node && textOf(node));
    partsOf(shape, value).forEach(visit);
  }
  examples.forEach(visit);
  return [...bySource.values()].flatMap((words) => [...words].sort((a, b) => a.length - b.length).slice(0, 3));
}

/** Values whose texts are made of the words of the schema's other parts, and of the `rivals`. */
function confusables(schema: AnySchema, { overrides }: TextOptions, rivals: string[] = []): fc.Arbitrary<unknown> {
  const valuesIn = (text: typeof plain.text): fc.Arbitrary<unknown> =>
    new ValueBuilder(schema, { overrides }, { ...plain, text, mayMislead: true }).root(Number.POSITIVE_INFINITY);
  const known = wordsIn(fc.sample(valuesIn(plain.text), { seed: 0, numRuns: 40 }).map((value) => ({ schema, value })));
  const word = fc.oneof(fc.constantFrom("x", ...rivals), fc.constantFrom("x", ...known));
  const phrase = fc.array(word, { minLength: 1, maxLength: 2 }).map((words) => words.join(" "));
  return valuesIn(({ min, max }) => phrase.map((text) => text.padEnd(min, "x").slice(0, max)));
}

/** The keys on the way to the last thing that was meant, and is not in what was read. What is empty may have no text. */
function lostIn(meant: unknown, read: unknown): string | undefined {
  if (isTrivial(meant) || meant === false || meant instanceof Uint8Array) return undefined;
  if (!Array.isArray(meant) && !isPlainObject(meant)) return difference(meant, read) && "";
  for (const [key, part] of Object.entries(meant).reverse()) {
    const below = lostIn(part, getOwn(Object(read), key));
    if (below !== undefined) return Array.isArray(meant) ? below : `${key}.${below}`;
  }
  return undefined;
}

/** The shortest case of each loss. Each search passes over the losses that are known. */
function search<T>(
  cases: fc.Arbitrary<Ambiguity<T> | undefined>,
  { seed = 0, numRuns = 500 }: Search,
  kindOf = (_read: T): unknown => "",
): Ambiguity<T>[] {
  const found = new Map<string | undefined, Ambiguity<T>>();
  const lossOf = (one?: Ambiguity<T>): string | undefined => {
    const lost = one && lostIn(one.meant, one.read);
    return one && lost !== undefined ? `${kindOf(one.read)} ${lost}` : undefined;
  };
  const isKnown = (one: Ambiguity<T> | undefined): boolean => lossOf(one) === undefined || found.has(lossOf(one));
  for (;;) {
    const [one] = fc.check(fc.property(cases, isKnown), { seed, numRuns }).counterexample ?? [];
    if (!one) return [...found.values()];
    found.set(lossOf(one), one);
  }
}

/**
 * Searches a schema, or the commands of a router, for texts that two meanings could have produced. It gives a short
 * example for each field that can be misread, and for each subcommand that hides a value.
 *
 * @example
 * expect(findAmbiguities(Ban, { syntax: chat })).toEqual([]);
 * findAmbiguities(bot); // [{ text: "!tag list", read: { command: "tag list", … }, meant: { command: "tag", … } }]
 */
export function findAmbiguities<S extends AnySchema>(
  schema: S,
  options?: RoundTripOptions<Infer<S>>,
): Ambiguity<Infer<S>>[];
export function findAmbiguities<Parsed extends AnyInvocation, Context>(
  router: Router<Parsed, Context, unknown, string>,
  options?: InvocationOptions<Parsed, NoInfer<Context>> & Search,
): Ambiguity<Parsed>[];
export function findAmbiguities(
  target: AnySchema | Router<AnyInvocation, unknown>,
  options: object = {},
): Ambiguity<unknown>[] {
  return "dispatcherFor" in target ? inRouter(target, options) : inSchema(target, options);
}

function inSchema(schema: AnySchema, options: RoundTripOptions): Ambiguity<unknown>[] {
  const { syntax, locale } = options;
  const cases = confusables(schema, options).map((meant) => {
    const text = carelessText(schema, meant, options);
    const result = text === undefined ? undefined : decode(schema, text, { syntax, locale });
    return text !== undefined && result?.ok ? { text, read: result.value, meant } : undefined;
  });
  return search(cases, options);
}

function inRouter(
  router: Router<AnyInvocation, unknown>,
  options: InvocationOptions<AnyInvocation, unknown> & Search,
): Ambiguity<unknown>[] {
  const dispatcher = router.dispatcherFor(options.context);
  return chosen(dispatcher, options).flatMap((lineage) => {
    const { schema, children, fullName } = lastOf(lineage);
    const syntax = underOneName(dispatcher.syntax, schema);
    const own = { syntax, locale: dispatcher.options.locale, overrides: overridesOf(options, fullName) };
    const subcommands = children.flatMap(({ names }) => names);
    const cases = fc.tuple(heads(dispatcher, lineage), confusables(schema, own, subcommands)).map(([head, args]) => {
      const tail = carelessText(schema, args, own);
      if (tail === undefined) return undefined;
      const text = messageOf(dispatcher, head, tail);
      const result = router.parse(text, options.context);
      const read = result && (salvage(result) as Partial<AnyInvocation> | undefined);
      // A subcommand hides the value even if it then refuses the message.
      const isTaken = result?.ok || (read?.command ?? fullName) !== fullName;
      return isTaken ? { text, read, meant: { command: fullName, args } } : undefined;
    });
    return search(cases, options, (read) => read?.command);
  });
}
