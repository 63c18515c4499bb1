import type { ErrorNode, Span, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { type Diagnostic, type DiagnosticCode, errorAt, isError } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import type { ReportOptions, Settings } from "../../diagnostics/settings.js";
import type { Traits } from "../../grammars/syntax.js";
import type { Trail } from "../edit/trail.js";
import type { Attempt } from "../shapes/union.js";
import { FAILED, type Failed } from "./codec.js";
import type { AnySchema } from "./schema.js";

/** The options of everything that maps to a value. */
export interface MappingOptions extends ReportOptions {
  /** What to do with a key that the schema lacks. Default: `"error"`. */
  unknown?: "error" | "warn" | "ignore" | undefined;
  /** Which value counts when a key that takes one is repeated. Default: `"error"`. */
  duplicate?: "error" | "first" | "last" | undefined;
}

/** What mapping learns of a text that its syntax needs to know, in `chat` and `argv`. */
export interface Findings {
  /** The payload of the variant that the leading words chose, and how many words those were. */
  payload: AnySchema | undefined;
  tags: number;
  /** How many keyless values after the tags come before free text. */
  freeTextAt: number | undefined;
}

/** The state of one mapping from a tree to a value. */
export class Reader implements Findings {
  /** Paths start empty, and grow on the way out, so that a value without mistakes pays nothing for them. */
  readonly found: Diagnostic[] = [];
  readonly messages: CoreMessages;
  errors = 0;
  payload: AnySchema | undefined = undefined;
  tags = 0;
  freeTextAt: number | undefined = undefined;
  /** The `lazy` schemas under way, innermost last. */
  entered: { schema: AnySchema; node: Value; depth: number }[] | undefined = undefined;
  trail: Trail | undefined = undefined;
  attempts: Map<Value, Attempt[]> | undefined = undefined;

  constructor(
    readonly root: Value,
    readonly traits: Traits,
    private input: string | readonly string[] | undefined,
    readonly settings: Settings,
    readonly options: MappingOptions | undefined,
  ) {
    this.messages = settings.messages;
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

  report(code: DiagnosticCode, span: Span, message: string, help?: string): Failed {
    return this.add(errorAt(code, span, message, help));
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

  unexpected(node: Value): Failed {
    return this.report("unexpected-argument", node, this.messages.unexpectedArgument(this.describe(node)));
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
      const diagnostic = found[at] as Diagnostic;
      found[at] = { ...diagnostic, path: [step, ...diagnostic.path] };
    }
  }

  /** Takes back everything reported since `mark`. */
  retract(mark: number): Diagnostic[] {
    const taken = this.found.splice(mark);
    for (const diagnostic of taken) if (isError(diagnostic)) this.errors--;
    return taken;
  }

  addAll(diagnostics: readonly Diagnostic[]): Failed {
    for (const diagnostic of diagnostics) this.add(diagnostic);
    return FAILED;
  }

  isRoot(node: Value, kind: Traits["root"]): boolean {
    return node === this.root && this.traits.root === kind;
  }
}
