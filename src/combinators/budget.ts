import type { ErrorNode } from "../ast/nodes.js";
import { isError } from "../diagnostics/diagnostic.js";
import { diagnosticsIn, halt, session } from "./session.js";

/** Stops one list once it holds more errors than will be reported. */
export class ErrorBudget {
  private counted = 0;
  private kept = 0;

  /** `before` is the session's error count when the list began. */
  constructor(private readonly before: number) {}

  /** The node that ends the parse, if the list is over the limit. */
  exceeded(items: readonly unknown[], input: string, at: number): ErrorNode | undefined {
    const { maxDiagnostics, messages } = session.settings;
    if (session.errors - this.before <= maxDiagnostics || at >= input.length) return undefined;
    // The running count includes errors that backtracking discarded, so look before giving up.
    this.kept += diagnosticsIn(items.slice(this.counted), session.made).filter(isError).length;
    this.counted = items.length;
    session.errors = this.before + this.kept;
    return this.kept > maxDiagnostics ? halt(input, at, messages.tooManyDiagnostics(maxDiagnostics)) : undefined;
  }
}
