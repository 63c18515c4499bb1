import { wordNode } from "../../ast/build.js";
import { coreMessages } from "../../diagnostics/messages/core.js";
import { violation } from "../modifiers/checks.js";
import { difference } from "../write/difference.js";
import { mismatchOf } from "../write/writer.js";
import type { BareSchema, ScalarWriter } from "./codec.js";

function refuse(reason: string): never {
  throw new TypeError(`invalid default: ${reason}`);
}

const mismatch = (expected: string, value: unknown): never => refuse(mismatchOf(expected, value));

/** Enough to print a scalar on its own. */
const WRITER: ScalarWriter = {
  dialect: { isFlat: false, isVerbatim: false },
  explicit: false,
  quantity: wordNode,
  mismatch,
  refuse,
};

/** Gives the default back, unless it is plain that the schema could never write it. */
export function validDefault(schema: BareSchema, value: unknown): unknown {
  const { codec, meta } = schema;
  const isOfModifier = (meta.nullable && value === null) || (meta.alone && !difference(value, meta.alone()));
  if (typeof value === "function" || !codec.selfContained || isOfModifier) return value;
  if (!codec.print?.(value, WRITER)) mismatch(codec.expected(coreMessages), value);
  const broken = violation(value, schema, coreMessages);
  return broken ? refuse(broken.message) : value;
}
