import { isDeepStrictEqual } from "node:util";
import {
  type AnySchema,
  type Diagnostic,
  decode,
  EncodeError,
  encode,
  formatDiagnostics,
  fromPairs,
  type GroupNode,
  type Hints,
  PrintError,
  type Result,
  type Syntax,
  toPairs,
  type Value,
} from "argotkit";
import fc from "fast-check";
import { textOf } from "../../src/ast/query.js";
import { hintsOf } from "../../src/codec/hints.js";
import { type Spell, type Spelling, spellingsOf } from "../../src/testing/texts/spell.js";
import { mustCarry, mustPrint } from "./limits.js";
import { type Edit, mutate } from "./noise.js";
import type { Subject } from "./syntaxes.js";

/** What one round of the laws draws for a schema. */
export interface Sample {
  value: unknown;
  rolls: number[];
  count: number;
  edits: Edit[];
  noise: string;
}

/** A law that does not hold. The first line of its message says how, and the rest gives the facts. */
export class Broken extends Error {
  constructor(how: string, facts: Record<string, unknown>) {
    super([how, ...Object.entries(facts).map(([name, fact]) => `${name}: ${fc.stringify(fact)}`)].join("\n  "));
  }
}

/** One sample in one syntax. The laws share its valid text. */
export class Trial {
  private made: { spell: Spell | undefined; text: string | undefined } | undefined;

  constructor(
    readonly schema: AnySchema,
    readonly subject: Subject,
    readonly sample: Sample,
  ) {}

  /** Made on first use, so that an exception counts against the law that asked. */
  private get spellings() {
    if (!this.made) {
      const { syntax } = this.subject;
      const spell = syntax && spellingsOf({ schema: this.schema, value: this.sample.value }, syntax);
      this.made = { spell, text: spell?.(this.sample.rolls, { count: 0 })?.text };
    }
    return this.made;
  }

  get text(): string | undefined {
    return this.spellings.text;
  }

  get mutated(): string | undefined {
    return this.text === undefined ? undefined : this.sample.edits.reduce(mutate, this.text);
  }

  get invalid(): Spelling | undefined {
    return this.spellings.spell?.(this.sample.rolls, { count: this.sample.count });
  }
}

/** Throws if it is broken, and gives false if the sample has nothing for it to test. */
export type Law = (trial: Trial) => boolean;

const errorsOf = ({ diagnostics }: Result<unknown, unknown>) =>
  diagnostics.filter(({ severity }) => severity === "error");
const brief = (all: readonly Diagnostic[]) =>
  all.map(({ code, path, start, end, message }) => `${code} at ${start}-${end} [${path.join()}] ${message}`);

function expectValue(result: Result<unknown>, value: unknown, text: unknown): true {
  if (!result.ok) throw new Broken("a valid text is refused", { value, text, errors: brief(errorsOf(result)) });
  if (!isDeepStrictEqual(result.value, value)) throw new Broken("misread", { value, text, read: result.value });
  return true;
}

const generalized = (reason: string) => reason.replace(/^.*?carry it: /, "").replace(/`.*|\d+/gs, "…");

const roundTrip: Law = ({ schema, subject, sample: { value, rolls } }) => {
  const { syntax } = subject;
  try {
    if (!syntax) return expectValue(fromPairs(schema, toPairs(schema, value)), value, undefined);
    const text = encode(schema, value, { syntax, width: rolls.length % 3 === 1 ? 20 : undefined });
    return expectValue(decode(schema, text, { syntax }), value, text);
  } catch (thrown) {
    if (!(thrown instanceof EncodeError)) throw thrown;
    if (mustCarry(subject, { schema, value }))
      throw new Broken(`refused: ${generalized(thrown.reason)}`, { value, reason: thrown.message });
    return true;
  }
};

const spellings: Law = ({ schema, subject: { syntax }, sample, text }) =>
  text !== undefined && expectValue(decode(schema, text, { syntax }), sample.value, text);

/** What a tree says. Where it was written and how it was quoted are left out. */
function contentOf(node: Value | undefined, syntax: Syntax): unknown {
  if (node?.kind === "list") return node.items.map((item) => contentOf(item, syntax));
  if (node?.kind === "bytes") return node.value;
  if (node?.kind !== "group") return node && (syntax.traits.flat ? textOf(node) : `${node.kind} ${textOf(node)}`);
  const entries = node.entries.map(({ key, value, inner }) => ({
    key: contentOf(key, syntax),
    value: contentOf(value, syntax),
    inner,
  }));
  // `argv` may move options in front of a `--`, which changes nothing.
  return {
    name: node.name,
    entries:
      syntax.name === "argv"
        ? entries.toSorted((a, b) => Number(a.key === undefined) - Number(b.key === undefined))
        : entries,
  };
}

function expectReprint(syntax: Syntax, text: string, hints: Hints | undefined, width: number | undefined): boolean {
  const first = syntax.parse(text, { hints });
  if (!first.ok) return false;
  const reread = (printed: string): GroupNode => {
    const again = syntax.parse(printed, { hints });
    if (!again.ok)
      throw new Broken("a printed tree does not parse", { text, printed, errors: brief(again.diagnostics) });
    if (isDeepStrictEqual(contentOf(again.value, syntax), contentOf(first.value, syntax))) return again.value;
    throw new Broken("a printed tree parses as another", { text, printed, hinted: hints !== undefined });
  };
  const formatted = syntax.print(first.value, { hints, width, source: text });
  const twice = syntax.print(reread(formatted), { hints, width, source: formatted });
  if (twice !== formatted) throw new Broken("formatting twice changes the text", { text, formatted, twice, width });
  const plain = syntax.print(first.value, { hints, width });
  if (plain !== formatted) reread(plain);
  return true;
}

const reprint: Law = ({ schema, subject, sample, text, mutated }) => {
  const { syntax } = subject;
  if (!syntax) return false;
  const hints = sample.count % 2 === 0 ? hintsOf(schema, syntax.traits) : undefined;
  const width = [undefined, 12, 40][sample.rolls.length % 3];
  const texts = [text, mutated, sample.noise].filter((one) => one !== undefined);
  const tested = texts.map((one) => {
    try {
      return expectReprint(syntax, one, hints, width);
    } catch (thrown) {
      const tree = syntax.parse(one, { hints });
      if (!(thrown instanceof PrintError && tree.ok)) throw thrown;
      if (mustPrint(subject, tree.value, hints))
        throw new Broken(`a parsed tree is refused: ${thrown.message}`, { text: one });
      return false;
    }
  });
  return tested.includes(true);
};

/** A bad value's error lies on it, and a bad key's ends at the sign before it. A missing field has no text. */
function isAtPlace(
  { code, start, end }: Diagnostic,
  planted: Spelling["mistakes"][number],
  text: string,
  isShell: boolean,
): boolean {
  if (planted.start === undefined || planted.end === undefined) return code === "missing-field";
  // An argument whose option is in quotes is placed as a whole.
  const sign = isShell ? /'='?$/.exec(text.slice(0, planted.start)) : null;
  if (sign) return start < sign.index && end > sign.index && end <= planted.end + 1;
  if (code === "syntax") return start >= planted.start && end <= planted.end;
  // A value's span takes in its quotes.
  const quote = /["']/.test(text.charAt(planted.end)) ? 1 : 0;
  if (code !== "unknown-field" && code !== "duplicate-field")
    return start === planted.start - quote && end === planted.end + quote;
  return start < end && /^(?:[\s:=]|\/\* is \*\/)+$/.test(text.slice(end, planted.start));
}

const mistakes: Law = (trial) => {
  const { text, mistakes: planted = [] } = trial.invalid ?? {};
  if (text === undefined || planted.length === 0) return false;
  const errors = errorsOf(decode(trial.schema, text, { syntax: trial.subject.syntax }));
  const facts = {
    text,
    planted: planted.map(({ code, path, start }) => `${code} at ${start} [${path.join()}]`),
    errors: brief(errors),
  };
  if (errors.length !== planted.length)
    throw new Broken(`${errors.length > planted.length ? "more" : "fewer"} errors than mistakes`, facts);
  for (const mistake of planted) {
    const error = errors.find(({ code, path }) => code === mistake.code && isDeepStrictEqual(path, mistake.path));
    if (!error) throw new Broken(`no error has the code and path of the ${mistake.code}`, facts);
    if (!isAtPlace(error, mistake, text, trial.subject.name === "argv"))
      throw new Broken(`the ${mistake.code} is misplaced`, facts);
  }
  return true;
};

const PROTOTYPE_KEYS = Reflect.ownKeys(Object.prototype).length;

function expectSound(result: Result<unknown, unknown>, text: string): void {
  const { diagnostics } = result;
  const fail = (how: string) => new Broken(how, { text, errors: brief(diagnostics) });
  const spans = diagnostics.flatMap((found) => [found, ...(found.related ?? [])]);
  if (!spans.every(({ start, end }) => start >= 0 && start <= end && end <= text.length))
    throw fail("a span is outside the input");
  if (result.ok !== (errorsOf(result).length === 0)) throw fail("`ok` disagrees with the errors");
  if (diagnostics.some(({ start }, at) => start < (diagnostics[at - 1]?.start ?? 0)))
    throw fail("diagnostics are out of order");
  if (Reflect.ownKeys(Object.prototype).length !== PROTOTYPE_KEYS) throw fail("Object.prototype has changed");
}

function expectResult({ schema, subject: { syntax }, sample }: Trial, text: string | undefined): boolean {
  if (text === undefined) return false;
  const options = sample.count === 3 ? ({ unknown: "warn", duplicate: "last" } as const) : {};
  try {
    const result = syntax
      ? decode(schema, text, { ...options, syntax })
      : fromPairs(schema, new URLSearchParams(text), options);
    expectSound(result, text);
    if (sample.count === 4) formatDiagnostics(text, result.diagnostics);
    if (sample.count === 1 && syntax) expectSound(syntax.parse(text), text);
  } catch (thrown) {
    throw thrown instanceof Broken ? thrown : new Broken(`threw ${thrown}`, { text });
  }
  return true;
}

function mutatedQuery({ schema, sample }: Trial): string | undefined {
  try {
    return sample.edits.reduce(mutate, String(new URLSearchParams(toPairs(schema, sample.value))));
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

export const LAWS: Readonly<Record<string, Law>> = {
  roundTrip,
  spellings,
  reprint,
  mistakes,
  mutations: (trial) => expectResult(trial, trial.subject.syntax ? trial.mutated : mutatedQuery(trial)),
  noise: (trial) => expectResult(trial, trial.sample.noise),
};
