import type { Value } from "../../ast/nodes.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../schema/schema.js";
import { describeValue, EncodeError, type Writer } from "./writer.js";

/** What a union made of an object at one place in the value. */
interface Written {
  members: readonly AnySchema[];
  path: Path;
  outcome: Value | EncodeError;
}

const MOST_SEARCHED = 32;

const writtenSoFar = (): Map<object, Written[]> => new Map();

/**
 * Writes a value as the first member that takes it. Each member of an enclosing union comes back to the same
 * object, so the outcome is kept; otherwise the work would double with each level.
 */
export function writeUnion(members: readonly AnySchema[], value: unknown, writer: Writer): Value {
  const { path } = writer;
  // At the top, writing also tells the writer of subcommands and free text, so it cannot be skipped.
  const isKept = typeof value === "object" && value !== null && path.length > writer.top;
  const earlier = isKept ? (writer.note(writtenSoFar).get(value) ?? []) : [];
  const isHere = (known: Written): boolean =>
    known.members === members && known.path.length === path.length && known.path.every((step, at) => step === path[at]);
  // An object may stand in many places, and only the latest can be under way.
  const known = earlier.slice(-MOST_SEARCHED).find(isHere);
  const outcome = known?.outcome ?? firstToWrite(members, value, writer);
  if (isKept && !known) {
    earlier.push({ members, path: [...path], outcome });
    writer.note(writtenSoFar).set(value, earlier);
  }
  if (outcome instanceof EncodeError) throw outcome;
  return outcome;
}

/** If every member refuses, the refusal from deepest inside the value says most. */
function firstToWrite(members: readonly AnySchema[], value: unknown, writer: Writer): Value | EncodeError {
  const { path, depth, top, tags, named } = writer;
  const { length } = path;
  let deepest: EncodeError | undefined;
  for (const member of members) {
    try {
      return writer.write(member, value);
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
      if (thrown.path.length > (deepest?.path.length ?? length)) deepest = thrown;
      path.length = length;
      Object.assign(writer, { depth, top, tags, named });
    }
  }
  return (
    deepest ??
    new EncodeError([...path], `expected a value of one of the union's members, found ${describeValue(value)}`)
  );
}
