import type { ErrorNode, Span } from "../ast/nodes.js";
import { type Diagnostic, errorAt, isError } from "../diagnostics/diagnostic.js";
import { quoted } from "../diagnostics/escape.js";
import { type Settings, settingsOf } from "../diagnostics/settings.js";
import type { Surroundings } from "./recovery.js";

/** A mistake or a doubt on the way that the parse has taken so far. */
interface Finding {
  diagnostic: Diagnostic;
  /** Where the text that it covers ends. */
  end: number;
  /** Where the parser that found it ended. If stock code starts a parser before that, it has backtracked. */
  reach: number;
  /** How many errors the log holds, up to and including this finding. */
  errors: number;
  /** Set where it accounts for the end of the input, so that the lists around it do not also report that. */
  final: boolean;
  /** Set where it stopped an item short, so that the list around it skips what is left of the item. */
  cut: boolean;
}

interface OpenList {
  list: Surroundings;
  outer: OpenList | undefined;
}

/** The state of one parse. Parsimmon passes only text and a position, so it lives beside the calls. */
export class Session {
  /** Whatever backtracks takes its findings out again, so those left at the end are the ones to report. */
  readonly log: Finding[] = [];
  /** The list that is being read. */
  innermost: OpenList | undefined = undefined;
  depth = 0;
  items = 0;
  /** Set once an error has been handed to stock code, which may backtrack over it without our seeing that. */
  crossed = false;
  /** Set for a second run, in which a parser that would hand an error to stock code fails. */
  rehearsal = false;
  /** The span of the last quoted text. */
  quoteStart = -1;
  quoteEnd = -1;
  /** For each closing quote, the offset from which it is known not to occur. */
  noQuoteAfter: Map<string, number> | undefined = undefined;
  /** The space after the last expression. Unexpected text there may be a mistaken operator, which `explain` tells. */
  stopped: (Span & { explain(at: number, wanted: readonly string[]): Diagnostic }) | undefined = undefined;

  constructor(
    readonly input: string,
    readonly settings: Settings = settingsOf(undefined),
    readonly context?: unknown,
  ) {}

  /** The lists that are being read, innermost last. */
  get lists(): Surroundings[] {
    const lists = [];
    for (let open = this.innermost; open; open = open.outer) lists.push(open.list);
    return lists.reverse();
  }

  get latest(): Finding | undefined {
    return this.log.length > 0 ? this.log[this.log.length - 1] : undefined;
  }

  get errors(): number {
    return this.latest?.errors ?? 0;
  }

  /** Whether there are more errors than will be reported. */
  get full(): boolean {
    return this.log.length > 0 && this.errors > this.settings.maxDiagnostics;
  }

  /** Forgets what was found since the log had this length. */
  rewind(mark: number): void {
    if (this.log.length > mark) this.log.length = mark;
  }

  note(diagnostic: Diagnostic, end: number, final = false): void {
    const errors = this.errors + Number(isError(diagnostic));
    this.log.push({ diagnostic, end, reach: end, errors, final, cut: false });
  }

  /** The error since `mark` that ends exactly at `offset`, if the last thing parsed was one. */
  errorEndingAt(offset: number, mark: number): Diagnostic | undefined {
    const last = this.log.length > mark ? this.latest : undefined;
    return last?.end === offset && isError(last.diagnostic) ? last.diagnostic : undefined;
  }
}

// Two copies of the package share the session, so that an error that one of them recovers from reaches the other.
const shared = globalThis as unknown as Record<symbol, { session: Session }>;
const KEY = Symbol.for("argotkit.session.2");
shared[KEY] ??= { session: new Session("") };

/** Holds the session of the parse under way. */
export const current: { session: Session } = shared[KEY];

export function inSession<T>(session: Session, run: () => T): T {
  const outer = current.session;
  current.session = session;
  try {
    return run();
  } finally {
    current.session = outer;
  }
}

export function errorNode({ start, end }: Span, diagnostic: Diagnostic, final = false): ErrorNode {
  const { session } = current;
  session.note(diagnostic, end, final);
  return { kind: "error", text: session.input.slice(start, end), diagnostic, start, end };
}

/** A value of the user's own may have the kind `"error"` too. */
export const isErrorNode = (value: unknown): value is ErrorNode =>
  (value as ErrorNode | undefined)?.kind === "error" && (value as ErrorNode).diagnostic !== undefined;

/** The mistake of an opening mark whose partner never comes. */
export function unclosed(mark: Span, closing: string): Diagnostic {
  const { input, settings } = current.session;
  const { messages } = settings;
  return errorAt("syntax", mark, messages.unclosed(input.slice(mark.start, mark.end)), messages.addClosing(closing));
}

/** Gives up at a limit: the node takes the rest of the input. */
export function halt(start: number, message: string): ErrorNode {
  const end = current.session.input.length;
  const cause = errorAt("limit", { start, end: Math.min(start + 1, end) }, message);
  return errorNode({ start, end }, cause, true);
}

const NEXT_TOKEN = /[\p{L}\p{N}\p{M}_]{1,61}|[^\r\n]/uy;

/** "expected …, found …", at the word or mark that stands at `start`. */
export function unexpected(start: number, wanted: readonly string[], help?: string): Diagnostic {
  const { input, settings, stopped } = current.session;
  if (stopped && (start === stopped.start || start === stopped.end) && /\S/.test(input.charAt(stopped.end)))
    return stopped.explain(stopped.end, wanted);
  const { messages } = settings;
  NEXT_TOKEN.lastIndex = start;
  const token = NEXT_TOKEN.exec(input)?.[0] ?? "";
  const found = token ? quoted(token) : start < input.length ? messages.endOfLine : messages.endOfInput;
  return errorAt("syntax", { start, end: start + token.length }, messages.expected(wanted, found), help);
}
