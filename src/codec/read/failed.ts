import { shared } from "../schema/shared.js";

/** What reading gives in place of a value. The reader holds the reason. */
export const Failed = shared(
  "Failed",
  class {
    constructor(readonly partial?: unknown) {}
  },
);
export type Failed = InstanceType<typeof Failed>;

export const FAILED = new Failed();

/** Empty text, which counts as absent. Nothing has been reported yet. */
export const BLANK = shared("BLANK", new Failed());

/** The value, or what could be read of it. */
export function partOf(read: unknown): unknown {
  return read instanceof Failed ? read.partial : read;
}
