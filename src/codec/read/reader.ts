import type { Entry, ErrorNode, GroupNode, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Diagnostic, type DiagnosticCode, errorAt, type Fix, isError } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import type { ReportOptions, Settings } from "../../diagnostics/settings.js";
import type { Traits } from "../../grammars/syntax.js";
import type { DuplicatePolicy } from "../schema/meta.js";
import type { Advisor } from "./advisor.js";
import { type Dialect, dialectOf } from "./dialect.js";
import { FAILED, type Failed } from "./failed.js";
import type { Findings } from "./findings.js";
import { Memory } from "./memory.js";

/** The options of everything that maps to a value. */
export interface MappingOptions extends ReportOptions {
  /** What to do with a key that the schema lacks. Default: `"error"`. */
  unknown?: "error" | "warn" | "ignore" | undefined;
  /** Which value counts when a key that takes one is repeated. Default: `"error"`. */
  duplicate?: DuplicatePolicy | undefined;
}

/** Follows a reading, to learn where each part of the value stands. `edit` has one. */
export interface Follower {
  holds(container: Value, added?: object): void;
  enter(
    step: string | number,
    key: string | undefined,
    schema: object,
    given: Entry | readonly Entry[] | undefined,
  ): void;
  leave(): void;
}

declare module "./dialect.js" {
  // Each of these looks at something that has been read, and may add a warning.
  interface Dialect {
    /** Empty text that counted as absent. */
    doubtEmpty?(node: Value, reader: Reader): void;
    /** A value that was read as text. */
    doubtText?(node: Value, reader: Reader): void;
    /** A group that was read as fields. */
    doubtGroup?(group: GroupNode, reader: Reader): void;
  }
}

const same = (span: Span): Span => span;

/** The state of one mapping from a tree to a value. */
export class Reader extends Memory implements Findings {
  /** Paths start empty, and grow on the way out, so that a value without mistakes pays nothing for them. */
  readonly found: Diagnostic[] = [];
  readonly messages: CoreMessages;
  readonly dialect: Dialect;
  /** Whether the values came as separate words or pairs, which have no quotes. */
  readonly cameApart: boolean;
  errors = 0;
  payload: Findings["payload"] = undefined;
  tags = 0;
  freeTextAt: number | undefined = undefined;
  /** The last group whose name a schema asked for. */
  named: Value | undefined = undefined;
  trail: Follower | undefined = undefined;
  advisor: Advisor | undefined = undefined;
  /** How many diagnostics were taken back, which measures the work that went into readings that were dropped. */
  retracted = 0;
  /** Set while one of several ways to read a node is tried. */
  probing = false;
  /** Set where nobody will see a diagnostic, so that a scalar need not word its refusal. */
  isWordless = false;
  /** How many readings `mayStretch` has turned down. */
  unstretched = 0;
  /** Turns a span of this reader's text into one of the whole input, where that text lies inside a value. */
  outermost: (span: Span) => Span = same;
  private outer: Reader | undefined = undefined;

  constructor(
    readonly root: Value,
    readonly traits: Traits,
    private input: string | readonly string[] | undefined,
    readonly settings: Settings,
    readonly options: MappingOptions | undefined,
  ) {
    super();
    this.messages = settings.messages;
    this.dialect = dialectOf(traits);
    this.cameApart = traits.flat && typeof input !== "string";
  }

  /** The text that spans point into. An argument vector is joined only if someone asks. */
  get source(): string | undefined {
    if (typeof this.input === "object") this.input = this.input.join(" ");
    return this.input;
  }

  /** Whether there are more errors than will be shown, so that work can stop. */
  get full(): boolean {
    return this.errors > this.settings.maxDiagnostics;
  }

  get warnedEnough(): boolean {
    return this.found.length - this.errors > this.settings.maxDiagnostics;
  }

  add(diagnostic: Diagnostic): Failed {
    const error = isError(diagnostic);
    if (error ? this.full : this.warnedEnough) return FAILED;
    this.found.push(diagnostic);
    if (error) this.errors++;
    return FAILED;
  }

  report(code: DiagnosticCode, span: Span, message: string, help?: string, fix?: readonly Fix[]): Failed {
    const found = errorAt(code, span, message, help);
    if (fix) found.fix = fix;
    return this.add(found);
  }

  /** Takes a syntax error on, so that it gets the path of the field that it broke. */
  adopt({ diagnostic }: ErrorNode): Failed {
    return this.add(diagnostic);
  }

  /** "expected …, found …" */
  mismatch(node: Value, expected: string, help?: string): Failed {
    if (node.kind === "error") return this.adopt(node);
    return this.report("invalid-value", node, this.messages.expected([expected], this.describe(node)), help);
  }

  unexpected(node: Value, help?: string): Failed {
    return this.report("unexpected-argument", node, this.messages.unexpectedArgument(this.describe(node)), help);
  }

  describe(node: Value): string {
    const text = textOf(node);
    if (text !== undefined) return text === "" ? this.messages.nothing : quoted(text);
    if (node.kind === "group") return node.name === undefined ? this.messages.aGroup : quoted(`${node.name}(…)`);
    return node.kind === "list" ? this.messages.aList : this.messages.someBytes;
  }

  /** Puts `step` before the path of everything reported since `mark`. */
  nest(mark: number, step: string | number): void {
    const { found } = this;
    for (let at = mark; at < found.length; at++) {
      // Diagnostics have many shapes, which engines copy much faster this way than with a spread.
      const copy = Object.assign({}, found[at]);
      copy.path = [step, ...copy.path];
      found[at] = copy;
    }
  }

  /** Takes back everything reported since `mark`. */
  retract(mark: number): Diagnostic[] {
    const taken = this.found.splice(mark);
    this.retracted += taken.length;
    for (const diagnostic of taken) if (isError(diagnostic)) this.errors--;
    return taken;
  }

  addAll(diagnostics: readonly Diagnostic[]): Failed {
    for (const diagnostic of diagnostics) this.add(diagnostic);
    return FAILED;
  }

  /** A reader for a tree that one of this one's values holds. It has its own diagnostics, and leaves no trail. */
  inside(root: Value, traits: Traits, source: string | undefined): Reader {
    const inner = new Reader(root, traits, source, this.settings, this.options);
    inner.notes = this.allNotes();
    inner.advisor = this.advisor;
    inner.probing = this.probing;
    inner.outermost = this.outermost;
    inner.outer = this;
    return inner;
  }

  /** Tries a reading that may be dropped for another, such as one member of a union. */
  probe<T>(read: () => T): T {
    const { probing } = this;
    this.probing = true;
    const value = read();
    this.probing = probing;
    return value;
  }

  /** A probe whose errors nobody will see, so that no advice is worked out for them. */
  sift<T>(read: () => T): T {
    return this.unadvised(() => this.probe(read));
  }

  /** Spares the search for advice, where no diagnostic will be shown. */
  unadvised<T>(read: () => T): T {
    const { advisor } = this;
    this.advisor = undefined;
    const value = read();
    this.advisor = advisor;
    return value;
  }

  /**
   * Whether to accept a spelling that the first release refused, such as `250us`. During a probe the answer is no:
   * that text may have been printed for a later member of a union, or as free text, and it must keep that value.
   */
  mayStretch(): boolean {
    if (this.probing) for (let reader: Reader | undefined = this; reader; reader = reader.outer) reader.unstretched++;
    return !this.probing;
  }

  /** A key as its writers spell it: `--dry-run` for `dryRun`. */
  spellKey(key: string): string {
    return this.traits.spellKey(key);
  }

  /** Whether the text could have had quotes. A shell takes them off a program's arguments, and pairs never had any. */
  get hasQuotes(): boolean {
    return !this.cameApart && !this.traits.quoteless && !this.dialect.hasOptions;
  }

  /** Whether it is the word that a `nullable` field reads as null. */
  isNull(node: Value): boolean {
    return node.kind === "word" && node.text === (this.traits.none ?? "null");
  }

  /** Whether it is the syntax's own word for nothing, which is never text. */
  isNone(node: Value): boolean {
    const { none } = this.traits;
    return none !== undefined && node.kind === "word" && node.text === none;
  }
}
