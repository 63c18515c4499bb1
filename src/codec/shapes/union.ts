import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { changesOf, type Diagnostic, isError } from "../../diagnostics/diagnostic.js";
import { directUnion } from "../direct/shapes.js";
import { type Arguments, type Repeats, scalarIn } from "../read/arguments.js";
import { reportName } from "../read/choices.js";
import { doubtJsonType } from "../read/json-types.js";
import type { Reader } from "../read/reader.js";
import { BLANK, type Codec, Failed } from "../schema/codec.js";
import { keyHintsOf } from "../schema/outline.js";
import { checkSchema } from "../schema/requirements.js";
import { type AnySchema, Schema } from "../schema/schema.js";
import { baseShape, groupName, hasParts } from "../schema/shape.js";
import { writeUnion } from "../write/union.js";

declare module "../schema/codec.js" {
  interface Shapes {
    union: { members: readonly AnySchema[] };
  }
}

interface Outcome {
  value: unknown;
  found: readonly Diagnostic[];
}

/** What a union made of a node. Without these, nested unions would take exponential time. */
interface Attempt extends Outcome {
  members: readonly AnySchema[];
  node: Value;
  probing: boolean;
  couldStretch: boolean;
}

const partsOf = (node: Value): readonly Value[] =>
  node.kind === "list" ? node.items : node.kind === "group" ? node.entries.map(({ value }) => value) : [];

/** Each member pieces its own groups together, so they are compared by what they hold. */
function isSame(a: Value, b: Value): boolean {
  if (a === b) return true;
  const label = (node: Value): string => {
    const { name, prefix, called } = node as Arguments;
    return [node.kind, node.start, name, prefix, called, (node as Repeats).repeated].join();
  };
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return label(a) === label(b) && ours.length === theirs.length && ours.every((part, at) => part === theirs[at]);
}

/** The attempts beneath the outermost union that is being read, by the first part of their node. */
const attemptsSoFar = (): { byAnchor: Map<Value, Attempt[]> | undefined } => ({ byAnchor: undefined });

/** If no member reads the node, a second round brings advice on a word, and the spellings that `mayStretch` guards. */
function readUnion(members: readonly AnySchema[], node: Value, reader: Reader): unknown {
  const { found, unstretched, probing } = reader;
  const mark = found.length;
  const isSifted = reader.advisor !== undefined && textOf(node) !== undefined;
  const read = (): unknown => readOnce(members, node, reader);
  const value = isSifted ? reader.sift(read) : reader.probe(read);
  if (!(value instanceof Failed) || (!isSifted && (probing || reader.unstretched === unstretched))) return value;
  reader.retract(mark);
  return read();
}

function readOnce(members: readonly AnySchema[], node: Value, reader: Reader): unknown {
  const anchor = node.kind === "list" ? node.items[0] : node.kind === "group" ? node.entries[0]?.value : undefined;
  if (anchor === undefined) return choose(members, node, reader);
  const soFar = reader.note(attemptsSoFar);
  if (soFar.byAnchor === undefined) {
    // Only an enclosing union can come back to a node, so the outermost one drops what was kept.
    soFar.byAnchor = new Map();
    const value = choose(members, node, reader);
    soFar.byAnchor = undefined;
    return value;
  }
  const attempts = soFar.byAnchor.get(anchor) ?? [];
  soFar.byAnchor.set(anchor, attempts);
  const { probing, unstretched } = reader;
  const known = attempts.findLast(
    (attempt) => attempt.members === members && attempt.probing === probing && isSame(attempt.node, node),
  );
  if (known) {
    reader.addAll(known.found);
    reader.unstretched += Number(known.couldStretch);
    return known.value;
  }
  const mark = reader.found.length;
  const value = choose(members, node, reader);
  attempts.push({
    members,
    node,
    value,
    found: reader.found.slice(mark),
    probing,
    couldStretch: reader.unstretched > unstretched,
  });
  return value;
}

function choose(members: readonly AnySchema[], node: Value, reader: Reader): unknown {
  if (node.kind === "error") return reader.adopt(node);
  const mark = reader.found.length;
  let best: Outcome | undefined;
  let bestCost = Number.POSITIVE_INFINITY;
  let isBlank = false;
  /** People in a chat are told how to write the first member that is no choice. The message lists the choices. */
  let help: string | undefined;
  for (const member of members) {
    if (best && baseShape(member).kind === "string" && isKeyAlone(node, members, reader)) continue;
    const value = member.read(node, reader);
    if (!(value instanceof Failed)) return value;
    const found = reader.retract(mark);
    // Which member came nearest matters only to a message.
    if (reader.isWordless) continue;
    isBlank ||= value === BLANK;
    if (reader.dialect.isInformal && namesOf(member).length === 0) help ??= found[0]?.help;
    const cost = value === BLANK ? Number.POSITIVE_INFINITY : costOf(found, node);
    if (cost < bestCost) [best, bestCost] = [{ value, found }, cost];
  }
  if (best) {
    reader.addAll(best.found);
    return best.value;
  }
  if (isBlank) return BLANK;
  const names = members.flatMap(namesOf);
  const name = node.kind === "group" ? node.name : textOf(node);
  const allNamed = members.every((member) => namesOf(member).length > 0);
  if (name !== undefined && allNamed) return reportName(node, name, names, reader);
  return reader.mismatch(node, expectedOf(members, reader.messages), help);
}

/** `rename(serialize)` lacks the value of a member's field. It is not the text "serialize". */
function isKeyAlone(node: Value, members: readonly AnySchema[], reader: Reader): boolean {
  const word = scalarIn(node, reader);
  if (word === node || word.kind !== "word" || reader.dialect.isFlat) return false;
  return members.map(baseShape).some((shape) => shape.kind === "struct" && shape.plan.routes.has(word.text));
}

/** How far a member is from fitting. One that refused the node outright says nothing useful, and costs most. */
function costOf(found: readonly Diagnostic[], node: Value): number {
  const errors = found.filter(isError);
  if (errors.some(({ code }) => code === "limit")) return -1;
  // A list that takes the node as its one item refuses it as outright as that item does.
  const isWhole = ({ end, path }: Diagnostic): boolean =>
    path.length === 0 ||
    textOf(node) !== undefined ||
    (end === node.end && path.every((step) => typeof step === "number"));
  const isOutright = (error: Diagnostic): boolean =>
    error.code === "unknown-command" ||
    (error.code === "invalid-value" &&
      error.start === node.start &&
      isWhole(error) &&
      (!changesOf(error) || node.kind === "group"));
  if (errors.some(isOutright)) return Number.POSITIVE_INFINITY;
  return errors.reduce((cost, { code, path }) => cost + (code === "unknown-field" ? 2 : 1) + 1 / (path.length + 2), 0);
}

function namesOf(member: AnySchema): string[] {
  const shape = baseShape(member);
  if (shape.kind === "enum") return shape.members.map(({ spelling }) => spelling);
  const name = groupName(member);
  return name !== undefined ? [name] : shape.kind === "variants" ? [...shape.payloads.keys()] : [];
}

function expectedOf(members: readonly AnySchema[], messages: Reader["messages"]): string {
  return messages.alternatives([...new Set(members.map(({ codec }) => codec.expected(messages)))]);
}

function unionCodec(members: readonly AnySchema[]): Codec {
  return {
    shape: { kind: "union", members },
    form: () => "any",
    keylessParts: () => members,
    // A union that holds itself would be searched for ever.
    hasParts: (depth) => depth >= 4 || members.some((member) => hasParts(member, depth + 1)),
    keyHints: (search) => members.flatMap((member) => keyHintsOf(member, search)),
    expected: (messages) => expectedOf(members, messages),
    read(node, reader) {
      const mark = reader.found.length;
      const value = readUnion(members, node, reader);
      if (reader.found.length === mark) doubtJsonType(node, value, reader);
      return value;
    },
    write: (value, writer) => writeUnion(members, value, writer),
    direct: (readers, asWord) => directUnion(members, readers, asWord),
    mapChildren: (change) => unionCodec(members.map(change)),
  };
}

/**
 * The first member that can read the value. Put `s.string()` last, since it reads any text.
 *
 * @example
 * s.union([s.int(), s.enum(["auto"])]);
 */
export function union<const Members extends readonly AnySchema[]>(
  members: Members,
): Schema<Members[number]["~types"]["value"]> {
  if (members.length === 0) throw new TypeError("a union needs members");
  for (const member of members) checkSchema(member, "a member of a union");
  return new Schema(unionCodec([...members]));
}
