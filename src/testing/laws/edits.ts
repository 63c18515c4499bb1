import { decode } from "../../codec/decode.js";
import { edit } from "../../codec/edit/edit.js";
import { getOwn, setOwn } from "../../codec/schema/codec.js";
import { standsAlone } from "../../codec/schema/outline.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { EncodeError } from "../../codec/write/writer.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { isDefault } from "../defaults.js";
import { partsOf } from "../parts.js";
import { Dice } from "../texts/dice.js";
import { REMARK } from "../texts/styles.js";
import { carries } from "../values/carried.js";
import { expectValue } from "./reading.js";
import { Broken, brief, type Law } from "./trial.js";

/** One part of a value, replaced by the same part of another. */
interface Change {
  path: Path;
  to: unknown;
  /** Whether one scalar takes the place of another, in an entry that stays as it is otherwise. */
  isInPlace: boolean;
  /** The whole value after the change. */
  whole: unknown;
}

const isWhole = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Goes down through structs, lists and records for as long as the dice say, and both values have parts. */
function changeOf(schema: AnySchema, value: unknown, other: unknown, dice: Dice): Change | undefined {
  const { shape } = schema.codec;
  if (!isWhole(value) || !isWhole(other) || !["struct", "list", "record"].includes(shape.kind)) return undefined;
  const reachable = partsOf(shape, other).filter(
    ({ steps }) => !Array.isArray(value) || Number(steps[0]) < value.length,
  );
  const part = dice.pick(reachable);
  const step = part?.steps[0];
  if (part === undefined || step === undefined) return undefined;

  const from = getOwn(value, step);
  const deeper = dice.roll(2) === 1 ? changeOf(part.schema, from, part.value, dice) : undefined;
  const isInPlace =
    [from, part.value].every((each) => each !== undefined && !isWhole(each)) &&
    !standsAlone(part.schema) &&
    !isDefault(part.schema, part.value);
  const change = deeper ?? { path: [], to: part.value, isInPlace, whole: part.value };
  const whole = Object.assign(Array.isArray(value) ? [] : {}, {} as Record<string, unknown>);
  for (const [key, each] of Object.entries(value)) setOwn(whole, key, each);
  if (change.whole === undefined) delete whole[step];
  else setOwn(whole, step, change.whole);
  return { ...change, path: [step, ...change.path], whole };
}

const commentsIn = (text: string): number => text.split(REMARK).length - 1;

/** Editing one part of a text changes that part of its value alone, and replacing a scalar keeps every comment. */
export const edits: Law = ({ schema, syntax, sample, text }) => {
  const change = changeOf(schema, sample.value, sample.other, new Dice(sample.rolls.toReversed()));
  if (text === undefined || !change || !carries(syntax, schema, change.whole)) return false;
  const { path, to, isInPlace, whole } = change;
  const facts = { text, path, to };
  try {
    const edited = edit(schema, text, path, to, { syntax });
    if (!edited.ok)
      throw new Broken("an edit finds errors in a valid text", { ...facts, errors: brief(edited.diagnostics) });
    if (isInPlace && commentsIn(edited.value) !== commentsIn(text))
      throw new Broken("an edit loses a comment", { ...facts, edited: edited.value });
    return expectValue(decode(schema, edited.value, { syntax }), whole, { ...facts, edited: edited.value });
  } catch (thrown) {
    if (!(thrown instanceof EncodeError)) throw thrown;
    throw new Broken("a valid edit is refused", { ...facts, reason: thrown.message });
  }
};
