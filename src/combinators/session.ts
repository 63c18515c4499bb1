import type { ErrorNode, Span } from "../ast/nodes.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { type Settings, settingsOf } from "../diagnostics/settings.js";

/** The state of one parse. Parsimmon passes only text and a position, so it lives beside the calls. */
export class Session {
  depth = 0;
  /** A bit for each kind of closing bracket that an enclosing list waits for. */
  awaited = 0;
  /** How many brackets are open. */
  brackets = 0;
  /** At least as many as the errors in the tree so far: backtracking may have discarded some. */
  errors = 0;
  /** Every diagnostic made, kept or discarded. Without any, the tree needs no search. */
  made: Set<Diagnostic> | undefined;
  /** The newest error, which text skipped straight after it joins. */
  latest: ErrorNode | undefined;
  /** Set when `latest` is a quote mark that never closes. */
  openQuote = false;
  /** Set when an error has accounted for the end of the input, so enclosing lists stay quiet. */
  finished = false;
  /** For each closing quote, the offset from which it is known not to occur. */
  noQuoteAfter: Map<string, number> | undefined;

  constructor(
    readonly settings: Settings,
    /** False under a stock `.parse()`, where one session serves many inputs and may remember nothing. */
    readonly own: boolean,
  ) {}
}

export let session = new Session(settingsOf(undefined), false);

/** Makes `next` the current session, and returns the one to restore. */
export function swapSession(next: Session): Session {
  const previous = session;
  session = next;
  return previous;
}

/** Registers a diagnostic. It is reported if it is still in the tree when the parse ends. */
export function tracked(diagnostic: Diagnostic): Diagnostic {
  if (session.own) {
    session.made ??= new Set();
    session.made.add(diagnostic);
  }
  return diagnostic;
}

export function errorNode(input: string, { start, end }: Span, diagnostic: Diagnostic): ErrorNode {
  const node: ErrorNode = { kind: "error", text: input.slice(start, end), diagnostic: tracked(diagnostic), start, end };
  session.errors++;
  session.latest = node;
  session.openQuote = false;
  return node;
}

/** An error that covers exactly what it complains of. */
export function syntaxError(input: string, span: Span, message: string, help?: string): ErrorNode {
  return errorNode(input, span, errorAt("syntax", span, message, help));
}

/** An error at an opening mark whose partner never comes. */
export function unclosed(input: string, mark: Span, closing: string): ErrorNode {
  const { messages } = session.settings;
  return syntaxError(input, mark, messages.unclosed(input.slice(mark.start, mark.end)), messages.addClosing(closing));
}

/** Gives up at a limit: the node takes the rest of the input. */
export function halt(input: string, start: number, message: string): ErrorNode {
  session.finished = true;
  const diagnostic = errorAt("limit", { start, end: Math.min(start + 1, input.length) }, message);
  return errorNode(input, { start, end: input.length }, diagnostic);
}

/** The error that ends exactly at `offset`, if the last thing parsed was one. */
export function errorEndingAt(offset: number): ErrorNode | undefined {
  const { latest, own } = session;
  return own && latest?.end === offset && latest.start < offset ? latest : undefined;
}

const NEXT_TOKEN = /[\p{L}\p{N}\p{M}_]{1,61}|[^\r\n]/uy;

/** "expected …, found …", at the word or mark that stands at `start`. */
export function unexpected(input: string, start: number, wanted: readonly string[], help?: string): Diagnostic {
  const { messages } = session.settings;
  NEXT_TOKEN.lastIndex = start;
  const token = NEXT_TOKEN.exec(input)?.[0] ?? "";
  const found = token ? quoted(token) : start < input.length ? messages.endOfLine : messages.endOfInput;
  return errorAt("syntax", { start, end: start + token.length }, messages.expected(wanted, found), help);
}

/** The tracked diagnostics that a parsed value still holds, whatever shape a user's parser gave it. */
export function diagnosticsIn(value: unknown, made: ReadonlySet<unknown> | undefined): Diagnostic[] {
  const found: Diagnostic[] = [];
  const seen = new Set<object>();
  const pending = made ? [value] : [];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null || ArrayBuffer.isView(next) || seen.has(next)) continue;
    const children = Array.isArray(next) || next instanceof Map || next instanceof Set ? next : Object.values(next);
    const before = pending.length;
    if (made?.has(next)) found.push(next as Diagnostic);
    else for (const child of children) if (typeof child === "object") pending.push(child);
    // Leaves cannot form a cycle, and are most of a tree.
    if (pending.length > before || found.at(-1) === next) seen.add(next);
  }
  return found.reverse();
}
