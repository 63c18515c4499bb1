import type { StandardSchemaV1 } from "@standard-schema/spec";
import { boolNode, entryOf, inBraces, listNode, stringNode, wordNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { isInstance } from "../../ast/realms.js";
import { errorAt, type Path } from "../../diagnostics/diagnostic.js";
import { endOf } from "../read/arguments.js";
import { doubtJsonType, isPlainlyJson } from "../read/json-types.js";
import type { Reader } from "../read/reader.js";
import { decimalText } from "../scalars/numerals.js";
import { numberNode } from "../scalars/scalar.js";
import { BLANK, FAILED, isPlainObject, reasonOf } from "../schema/codec.js";
import { Schema } from "../schema/schema.js";
import { type Writer, wordOrString } from "../write/writer.js";
import { Draft } from "./standard-draft.js";
import { Wanted } from "./standard-types.js";

declare module "../schema/codec.js" {
  interface Shapes {
    standard: { schema: StandardSchemaV1 };
  }
}

type Issue = StandardSchemaV1.Issue;

/** Candidates change in all refused nodes at once, so a few rounds settle any size of value. */
const MOST_ROUNDS = 40;

function validate(schema: StandardSchemaV1, value: unknown): StandardSchemaV1.Result<unknown> {
  try {
    const result = schema["~standard"].validate(value);
    if (!("then" in result)) return result;
    Promise.resolve(result).catch(() => undefined);
    // Zod also gives a promise when a check throws. Its own `safeParse` lets the exception out.
    (schema as { safeParse?(value: unknown): unknown }).safeParse?.(value);
  } catch (thrown) {
    // The code may have thrown because it expects another type, so the next candidate gets its turn.
    const issue = { message: reasonOf(thrown), code: "invalid_type" };
    if (!issue.message.includes("Encountered Promise")) return { issues: [issue] };
  }
  throw new TypeError("s.standard() needs a schema that validates synchronously");
}

function pathOf({ path = [] }: Issue): Path {
  return path
    .map((step) => (typeof step === "object" ? step.key : step))
    .map((key) => (typeof key === "number" ? key : String(key)));
}

/** The deepest node on an issue's path, and whether the path ends there. */
function locate(root: Draft, issue: Issue): [Draft, boolean] {
  let draft = root;
  for (const step of pathOf(issue)) {
    const child = draft.children.get(String(step));
    if (!child) return [draft, textOf(draft.node) !== undefined];
    draft = child;
  }
  return [draft, true];
}

/** The standard has no codes. These are how Zod, Valibot and ArkType say "wrong type". */
function isTypeIssue(issue: Issue): boolean {
  const { code, kind } = issue as { code?: unknown; kind?: unknown };
  return code === "invalid_type" || code === "domain" || kind === "schema";
}

/** An issue, and those of a union's members that Zod and Valibot keep inside it. */
function withInner(issue: Issue): Issue[] {
  const { errors, issues } = issue as { errors?: unknown; issues?: unknown };
  const inner = [errors ?? issues ?? []].flat(2) as Issue[];
  const below = inner.filter((each) => each.path?.length);
  return [issue, ...below.flatMap((each) => withInner({ ...each, path: [...pathOf(issue), ...pathOf(each)] }))];
}

/** Moves each refused node on. Tells whether any moved. */
function revise(root: Draft, issues: readonly Issue[]): boolean {
  const refused = new Map<Draft, boolean>();
  for (const issue of issues.flatMap(withInner)) {
    const [draft, isOwn] = locate(root, issue);
    if (isOwn) refused.set(draft, refused.get(draft) === true || isTypeIssue(issue));
  }
  return Array.from(refused, ([draft, isWrongType]) => draft.moveOn(isWrongType)).includes(true);
}

function isZero(result: StandardSchemaV1.Result<unknown>): boolean {
  return !result.issues && (result.value === 0 || result.value === 0n || result.value === false);
}

const wantedBy = memoized((schema: StandardSchemaV1) => Wanted.of(schema));

/** What a schema gives for input of no use, which is a value if it has a fallback. */
const forNonsense = memoized((schema: StandardSchemaV1) => validate(schema, Symbol()));

/**
 * A schema with a fallback refuses nothing. Where it offers no JSON Schema, its fallback is the only sign that another
 * candidate should have its turn.
 */
function pastFallback(schema: StandardSchemaV1, { candidates, wanted }: Draft, value: unknown): unknown {
  const fallback = wanted ? undefined : forNonsense(schema);
  if (!fallback || fallback.issues || !Object.is(value, fallback.value)) return value;
  for (const candidate of candidates.slice(1)) {
    const result = validate(schema, candidate());
    if (!result.issues && !Object.is(result.value, value)) return result.value;
  }
  return value;
}

/** Reports each value that was taken as a type that its writer may not have meant. */
function doubtTypes({ node, value, children, wanted }: Draft, reader: Reader): void {
  // A coercing schema makes 0, false or "null" of a null that it does not ask for.
  if (reader.isNone(node) && value !== undefined && wanted?.wouldCoerce(null))
    reader.mismatch(node, reader.messages.aValidValue, reader.messages.giveOrLeaveOut);
  if (children.size === 0) doubtJsonType(node, value, reader);
  if (node.kind === "group") reader.dialect.doubtGroup?.(node, reader);
  // A bare name is fine as one of some choices.
  if (typeof value === "string" && wanted?.takes("\0") !== false) reader.dialect.doubtText?.(node, reader);
  for (const [step, child] of children) {
    const mark = reader.found.length;
    doubtTypes(child, reader);
    reader.nest(mark, Array.isArray(value) ? Number(step) : step);
  }
}

function absentIn(schema: StandardSchemaV1): { value: unknown } | undefined {
  const result = validate(schema, undefined);
  // A coercing schema makes "undefined" or NaN of nothing at all, which is no default.
  const coerces = !result.issues && (result.value === "undefined" || Number.isNaN(result.value));
  return result.issues || coerces ? undefined : { value: result.value };
}

function readStandard(schema: StandardSchemaV1, node: Value, reader: Reader): unknown {
  const wanted = wantedBy(schema);
  const absent = reader.isNone(node) && wanted?.takes(null) === false && absentIn(schema);
  if (absent) return absent.value;
  const before = reader.errors;
  const root = new Draft(node, wanted, reader);
  if (reader.errors > before || reader.full) return FAILED;
  let result = validate(schema, root.value);
  // A coercing schema would make 0 or false of empty text.
  if (textOf(node) === "" && reader.dialect.types !== "binding" && (result.issues?.some(isTypeIssue) ?? isZero(result)))
    return BLANK;
  for (let round = 0; result.issues && round < MOST_ROUNDS && revise(root, result.issues); round++) {
    result = validate(schema, root.value);
  }
  if (!result.issues) {
    if (reader.dialect.types || isPlainlyJson(reader)) doubtTypes(root, reader);
    return reader.errors > before ? FAILED : pastFallback(schema, root, result.value);
  }

  for (const issue of result.issues) {
    const [{ node: place }, isOwn] = locate(root, issue);
    const mark = reader.found.length;
    const wantsNumber = isTypeIssue(issue) && (issue as { expected?: unknown }).expected === "number";
    const span = !isOwn && place.kind === "group" ? endOf(place) : place;
    const help = isOwn ? undefined : reader.messages.missingField(pathOf(issue).join("."));
    reader.add(errorAt(isOwn ? "invalid-value" : "missing-field", span, issue.message, help));
    if (wantsNumber) reader.advisor?.value(textOf(place) ?? "", place, { parse: decimalText }, mark, reader);
    for (const step of pathOf(issue).toReversed()) reader.nest(mark, step);
  }
  return FAILED;
}

function writePlain(value: unknown, writer: Writer, depth: number): Value {
  if (depth > 500) return writer.refuse("it is nested too deeply, or holds itself");
  if (typeof value === "string") return stringNode(value);
  if (typeof value === "boolean") return boolNode(value);
  if (typeof value === "bigint" || Number.isFinite(value))
    return numberNode(Object.is(value, -0) ? "-0" : String(value));
  if (value === null) return wordNode(writer.nullWord);
  if (isInstance(value, Date) && !Number.isNaN(+value)) return stringNode(value.toISOString());
  if (isInstance(value, URL)) return stringNode(value.href);
  if (isInstance(value, Uint8Array)) return { kind: "bytes", value, start: 0, end: 0 };
  if (Array.isArray(value)) return listNode(Array.from(value, (item) => writePlain(item, writer, depth + 1)));
  if (!isPlainObject(value)) return writer.mismatch("plain data", value);
  const pairs = Object.entries(value).filter(([, item]) => item !== undefined);
  const entries = pairs.map(([key, item]) => entryOf(wordOrString(key), writePlain(item, writer, depth + 1)));
  return inBraces(entries);
}

/**
 * A synchronous schema from Zod, Valibot or any other Standard Schema library. Each value is read as the type that the
 * library's JSON Schema asks for, or else as each type in turn. Its issues are placed in the input.
 *
 * @example
 * s.struct({ email: s.standard(z.email()), age: s.standard(z.number().min(18)) });
 */
export function standard<Output>(
  schema: StandardSchemaV1<unknown, Output>,
): Schema<Exclude<Output, undefined>, undefined extends Output ? true : false> {
  return new Schema({
    shape: { kind: "standard", schema },
    form: () => "any",
    expected: (messages) => messages.aValidValue,
    read: (node, reader) => readStandard(schema, node, reader),
    write: (value, writer) => writePlain(value, writer, 0),
    absent: () => absentIn(schema),
  });
}
