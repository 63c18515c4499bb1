// How a kind of schema, or a modifier, says that it is read directly. This happens in two steps. First the cursor takes
// the whole text, and runs none of the user's code, since it may yet give up. Then the parts that need such code are
// finished. So on valid text a user's function runs once.
import { type BareSchema, FAILED } from "../schema/codec.js";
import type { Cursor, Take, TakeInside } from "./cursor.js";
import type { Tables } from "./tables.js";

/** Makes a value of what was taken. It gives `FAILED` to give up. */
export type Finish = (taken: unknown, cursor: Cursor) => unknown;

/** The places in which a schema can be read directly. Any other is left to the tree. */
export interface Direct {
  /** After a sign, or in a list. */
  value?: Take | undefined;
  /** As the arguments of a name: the `(cpu:2)` of `limits(cpu:2)`. */
  inside?: TakeInside | undefined;
  /** As the whole text. */
  whole?: Take | undefined;
  /** Set where its key alone means true. */
  isSwitch?: boolean | undefined;
  /** Without this, what was taken is the value. */
  finish?: Finish | undefined;
}

/** The direct readers of one syntax. */
export interface Readers {
  readonly tables: Tables;
  of(schema: BareSchema): Direct;
}

export type MakeDirect = (readers: Readers, asWord: Direct) => Direct;

declare module "../schema/codec.js" {
  interface Codec<T> {
    /**
     * How it is read directly. Without this it is read `asWord`: one word or string goes to its own `read`, which is all
     * that a scalar needs.
     */
    direct?: MakeDirect | undefined;
  }
}

/** Adds a step that checks or converts the value. One that runs the user's code must wait until the text is taken. */
export function followedBy(inner: Direct, step: Finish, mustWait: boolean): Direct {
  const { value, inside, whole, finish } = inner;
  if (finish) {
    const both: Finish = (taken, cursor) => {
      const finished = finish(taken, cursor);
      return finished === FAILED ? FAILED : step(finished, cursor);
    };
    return { value, inside, whole, finish: both };
  }
  if (mustWait) return { value, inside, whole, finish: step };
  const atOnce = <T extends Take | TakeInside>(take: T | undefined): T | undefined =>
    take &&
    (((cursor, brackets) => {
      const taken = take(cursor, brackets);
      const result = taken === undefined ? FAILED : step(taken, cursor);
      return result === FAILED ? undefined : result;
    }) as TakeInside as T);
  return { value: atOnce(value), inside: atOnce(inside), whole: atOnce(whole) };
}

/** For a modifier that changes nothing in the reading of plain, valid text. */
export const unchanged = (inner: Direct): Direct => inner;
