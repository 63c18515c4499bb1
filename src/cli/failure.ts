import util from "node:util";
import { isInstance } from "../ast/realms.js";

export const EXIT = { ok: 0, badInput: 1, badUsage: 2 } as const;

/** Ends the command with a message and exit status 1: for bad input that has no place in a text. */
export class Failure extends Error {
  readonly status: number = EXIT.badInput;

  constructor(
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** Ends the command with a message and exit status 2. */
export class UsageError extends Failure {
  override readonly status = EXIT.badUsage;
}

/** Why a call failed, without the code and path that Node puts around a system error. */
export function reasonOf(thrown: unknown): string {
  if (!isInstance(thrown, Error)) return String(thrown);
  // Bun and Deno lack this function.
  return util.getSystemErrorMap?.().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? thrown.message;
}
