import type { Span } from "../ast/nodes.js";
import { escapeControls } from "./escape.js";

/** The codes that Argot reports. Your own parsers may add others. */
export type DiagnosticCode =
  | "syntax"
  | "unknown-field"
  | "missing-field"
  | "duplicate-field"
  | "invalid-value"
  | "out-of-range"
  | "unexpected-argument"
  | "unknown-command"
  | "rule"
  | "limit"
  | (string & {});

/** Property names and list indices that lead to a part of a value. */
export type Path = readonly (string | number)[];

/** Text to put in the place of a span. */
export interface Fix extends Span {
  text: string;
}

/** One mistake, with its place in the text and in the value. */
export interface Diagnostic extends Span {
  code: DiagnosticCode;
  severity: "error" | "warning";
  message: string;
  help?: string;
  /** The changes that are sure to correct the mistake, so that a tool may make them unseen. `applyFixes` does. */
  fix?: readonly Fix[];
  /** Changes that are only likely to be meant, for a person to accept. A diagnostic never has both this and a `fix`. */
  guess?: readonly Fix[];
  path: Path;
  /** From `fromSources`: the name of the source that the span points into. */
  source?: string;
  /** From `fromPairs`, where there is no text to point into: the key of the pair at fault. */
  key?: string;
  /** The parts of the text that must not be shown, since they are or may be secret. They are in order and do not overlap. */
  hidden?: readonly Span[];
  /** Set where the mistake is on no line of the text, as a missing key of a .env file is. No line is then shown. */
  placeless?: true;
  /** Other places that explain this one, such as the first use of a repeated key. */
  related?: readonly (Span & { message: string })[];
}

export function errorAt(code: DiagnosticCode, { start, end }: Span, message: string, help?: string): Diagnostic {
  const diagnostic: Diagnostic = { code, severity: "error", message, start, end, path: [] };
  if (help !== undefined) diagnostic.help = help;
  return diagnostic;
}

export function withFix(diagnostic: Diagnostic, { start, end }: Span, text: string): Diagnostic {
  return { ...diagnostic, fix: [{ start, end, text }] };
}

export function withGuess(diagnostic: Diagnostic, { start, end }: Span, text: string): Diagnostic {
  return { ...diagnostic, guess: [{ start, end, text }] };
}

/** The changes that a diagnostic offers: a fix, a guess or neither. */
export type Remedy = Pick<Diagnostic, "fix" | "guess">;

export function remedy(changes: readonly Fix[] | undefined, isSure: boolean): Remedy {
  if (changes === undefined) return {};
  return isSure ? { fix: changes } : { guess: changes };
}

/** The changes on offer, whether sure or not. */
export const changesOf = ({ fix, guess }: Remedy): readonly Fix[] | undefined => fix ?? guess;

/** The diagnostic with its fix or guess passed through `revise`, which drops it by giving `undefined`. */
export function withChanges(
  { fix, guess, ...plain }: Diagnostic,
  revise: (changes: readonly Fix[]) => readonly Fix[] | undefined,
): Diagnostic {
  const changes = fix ?? guess;
  return { ...plain, ...remedy(changes && revise(changes), fix !== undefined) };
}

/** The diagnostic with every span that it holds passed through `move`. */
export function withPlaces(diagnostic: Diagnostic, move: <T extends Span>(span: T) => T): Diagnostic {
  const found = withChanges(move(diagnostic), (changes) => changes.map(move));
  if (found.hidden) found.hidden = found.hidden.map(move);
  if (found.related) found.related = found.related.map(move);
  return found;
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: "warning" };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** `steps[0].run` */
export function formatPath(path: Path): string {
  const steps = path.map((step, at) => (typeof step === "number" ? `[${step}]` : at === 0 ? step : `.${step}`));
  return escapeControls(steps.join(""));
}
