import { type Field, mayBeAbsent } from "../../plan/plan.js";
import { baseShape, formOf, hasOwnBrackets } from "../../schema/shape.js";
import { type Runs, runsOf } from "./runs.js";

/** How a field takes values that have no key. */
export interface Intake {
  isList: boolean;
  hasBrackets: boolean;
  mayBeAbsent: boolean;
  isRest: boolean;
  /** Whether it is the free text, which a list of the remaining words is not. */
  isText: boolean;
  runs: Runs | null;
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
