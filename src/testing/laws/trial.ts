import fc from "fast-check";
import { decode } from "../../codec/decode.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { type Diagnostic, isError } from "../../diagnostics/diagnostic.js";
import { escapeControls } from "../../diagnostics/escape.js";
import type { Result } from "../../diagnostics/result.js";
import type { Syntax } from "../../grammars/syntax.js";
import { type Spell, type Spelling, spellingsOf } from "../texts/spell.js";
import type { Carries } from "./limits.js";
import { type Mutation, mutate } from "./noise.js";

/** The random choices that the laws need for one try of a schema. */
export interface Sample {
  value: unknown;
  /** Set if the texts in `value` are short words that look like nothing else. */
  isOrdinary: boolean;
  /** A second value, whose parts an edit puts into the first. */
  other: unknown;
  rolls: number[];
  /** How many mistakes to plant. It also chooses among the options that a law may use. */
  count: number;
  mutations: Mutation[];
  noise: string;
}

/** A law that does not hold. The first line of its message says how, and the rest gives the facts. */
export class Broken extends Error {
  /** The same for faults of one kind: how it is broken, and any `reason` among the facts without its names. */
  readonly kind: string;

  constructor(how: string, facts: Record<string, unknown>) {
    const lines = Object.entries(facts).map(([name, fact]) => `${name}: ${escapeControls(fc.stringify(fact))}`);
    super([how, ...lines].join("\n  "));
    const reason = String(facts.reason ?? "").replace(/^cannot encode .*?: (?:.*?carry it: )?/s, "");
    this.kind = reason === "" ? how : `${how}: ${reason.replace(/`.*|\d+/gs, "…")}`;
  }
}

/** Throws if it is broken, and gives false if the sample has nothing for it to test. */
export type Law = (trial: Trial) => boolean;

/** One sample in one syntax. The laws share its texts, each made on first use. */
export class Trial {
  private made: { spell: Spell | undefined; text: string | undefined } | undefined;
  private planted: { spelling: Spelling | undefined } | undefined;
  private readonly results = new Map<string, Result<unknown>>();

  constructor(
    readonly schema: AnySchema,
    readonly sample: Sample,
    readonly syntax: Syntax,
    readonly carries: Carries | undefined,
  ) {}

  private get spellings(): NonNullable<Trial["made"]> {
    if (!this.made) {
      const spell = spellingsOf({ schema: this.schema, value: this.sample.value }, this.syntax);
      this.made = { spell, text: spell?.(this.sample.rolls, { count: 0 })?.text };
    }
    return this.made;
  }

  /** Several laws ask this of one text, and a text with mistakes is slow to read. */
  readonly decode = (text: string): Result<unknown> => {
    const result = this.results.get(text) ?? decode(this.schema, text, { syntax: this.syntax });
    this.results.set(text, result);
    return result;
  };

  /** One of the ways to write the sample's value, if the syntax carries it. */
  get text(): string | undefined {
    return this.spellings.text;
  }

  get mutated(): string | undefined {
    return this.text === undefined ? undefined : this.sample.mutations.reduce(mutate, this.text);
  }

  get invalid(): Spelling | undefined {
    this.planted ??= { spelling: this.spellings.spell?.(this.sample.rolls, { count: this.sample.count }) };
    return this.planted.spelling;
  }
}

export const errorsOf = ({ diagnostics }: Result<unknown, unknown>): Diagnostic[] => diagnostics.filter(isError);

export const brief = (all: readonly Diagnostic[]): string[] =>
  all.map(({ code, path, start, end, message }) => `${code} at ${start}-${end} [${path.join()}] ${message}`);
