import { isInstance } from "../ast/realms.js";
import { type Diagnostic, errorAt, isError } from "./diagnostic.js";
import type { Settings } from "./settings.js";

/** What could be read of a `T`: any field or item may be missing. */
export type PartialValue<T> = T extends Date | URL | Uint8Array | ((...args: never[]) => unknown)
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: PartialValue<T[K]> | undefined }
    : T extends object
      ? { [K in keyof T]?: PartialValue<T[K]> }
      : T;

/** A value with its warnings, or every mistake in source order with what could still be read. */
export type Result<T, Partial = PartialValue<T>> =
  | { ok: true; value: T; diagnostics: readonly Diagnostic[] }
  | { ok: false; diagnostics: readonly Diagnostic[]; partial?: Partial };

export const NO_DIAGNOSTICS: readonly Diagnostic[] = Object.freeze([]);

export function success<T>(value: T): Result<T, never> {
  return { ok: true, value, diagnostics: NO_DIAGNOSTICS };
}

export function failure(...diagnostics: Diagnostic[]): Result<never, never> {
  return { ok: false, diagnostics };
}

/** Sorts and limits the diagnostics. With an error among them, `value` counts as partial. */
export function conclude<T, Partial = T>(value: unknown, found: Diagnostic[], settings: Settings): Result<T, Partial> {
  if (found.length === 0) return success(value as T);
  const ok = !settings.strict && !found.some(isError);
  const all = settings.strict ? found.map((each): Diagnostic => ({ ...each, severity: "error" })) : found;
  const diagnostics = limited(
    all.sort((a, b) => a.start - b.start),
    settings,
    ok,
  );
  if (ok) return { ok, value: value as T, diagnostics };
  return value === undefined ? { ok, diagnostics } : { ok, diagnostics, partial: value as Partial };
}

function limited(sorted: Diagnostic[], { maxDiagnostics, messages }: Settings, ok: boolean): Diagnostic[] {
  if (sorted.length <= maxDiagnostics) return sorted;
  // Warnings make way, so that a failed result always shows why it failed.
  const ranked = [...sorted.filter(isError), ...sorted.filter((diagnostic) => !isError(diagnostic))];
  const dropped = ranked[maxDiagnostics] as Diagnostic;
  const kept = ranked.slice(0, maxDiagnostics).sort((a, b) => a.start - b.start);
  const at = Math.max(dropped.start, kept.at(-1)?.start ?? 0);
  const notice = errorAt("limit", { start: at, end: at }, messages.tooManyDiagnostics(maxDiagnostics));
  return [...kept, { ...notice, severity: ok ? "warning" : "error" }];
}

/** The value of a result, or what could be read of it. */
export function salvage<T, Partial>(result: Result<T, Partial>): T | Partial | undefined {
  return result.ok ? result.value : result.partial;
}

/** A raised depth limit, or a user's unguarded recursion, can still exhaust the stack. */
export function stackExhausted(thrown: unknown, { messages }: Settings): Result<never, never> {
  const overflow = isInstance(thrown, Error) && /call stack|too much recursion/i.test(thrown.message);
  if (!overflow) throw thrown;
  return failure(errorAt("limit", { start: 0, end: 0 }, messages.stackExhausted));
}
