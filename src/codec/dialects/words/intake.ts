import { memoized } from "../../../ast/memo.js";
import { type Field, mayBeAbsent } from "../../plan/plan.js";
import { kindsOf, type Wordy } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import type { AnySchema } from "../../schema/schema.js";
import { baseShape, formOf, hasOwnBrackets } from "../../schema/shape.js";

/** How a field takes values of several words. */
export interface Runs {
  most: number;
  /** Whether the schema asked for such values, by `spoken` or `words`. */
  isAsked: boolean;
  mayStart(word: string, reader: Reader): boolean;
  mayGoOn(word: string, reader: Reader): boolean;
}

/** Gives nothing for a field whose values are one word each. */
export const runsOf = memoized((schema: AnySchema): Runs | undefined => {
  const shapes = kindsOf(schema).flatMap((kind): (Wordy & { spoken?: boolean })[] => {
    const shape = baseShape(kind);
    return "words" in shape && !kind.meta.quoted ? [shape] : [];
  });
  if (shapes.length === 0 || schema.meta.rest) return undefined;
  return {
    most: Math.max(...shapes.map(({ words = 1 }) => words)),
    isAsked: shapes.some(({ spoken }) => spoken !== false),
    mayStart: (word, { settings }) => shapes.some(({ mayStart }) => mayStart?.(word, settings) ?? true),
    mayGoOn: (word, { settings }) => shapes.some(({ mayGoOn }) => mayGoOn?.(word, settings) ?? true),
  };
});

/** How a field takes values that have no key. */
export interface Intake {
  isList: boolean;
  hasBrackets: boolean;
  mayBeAbsent: boolean;
  isRest: boolean;
  /** Whether it is the free text, which a list of the remaining words is not. */
  isText: boolean;
  runs: Runs | undefined;
}

declare module "../../plan/plan.js" {
  interface Field {
    intake?: Intake | undefined;
  }
}

/** Every text asks for this, so the field keeps it. It cannot be planned, since a `lazy` schema may not exist by then. */
export function intakeOf(field: Field): Intake {
  const { schema } = field;
  field.intake ??= {
    isList: baseShape(schema).kind === "list",
    hasBrackets: hasOwnBrackets(schema),
    mayBeAbsent: mayBeAbsent(schema),
    isRest: schema.meta.rest === true,
    isText: schema.meta.rest === true && formOf(schema) !== "list",
    runs: runsOf(schema),
  };
  return field.intake;
}
