import type { Hints, KeyHint } from "../grammars/syntax.js";
import type { Findings } from "./core/reader.js";
import type { AnySchema } from "./core/schema.js";
import { baseShape, formOf, hasParts, writtenShape } from "./core/shape.js";
import { keysOf } from "./struct/keys.js";
import type { Plan } from "./struct/plan.js";

const openAt = (key: string): KeyHint => ({ key, aliases: [], short: undefined, flag: false, open: true });

function catchAllsOf(plan: Plan, prefix: string): KeyHint[] {
  return plan.catchAlls.map((taken) => {
    const start = prefix + taken.prefix;
    return openAt(start.endsWith(".") ? start.slice(0, -1) : prefix.slice(0, -1));
  });
}

function keyHints(schema: AnySchema, seen: Set<AnySchema>): KeyHint[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  const shape = baseShape(schema);
  if (shape.kind === "union") return shape.members.flatMap((member) => keyHints(member, seen));
  if (shape.kind === "variants") {
    return [...shape.payloads].flatMap(([tag, payload]) => (payload ? [openAt(tag), ...keyHints(payload, seen)] : []));
  }
  if (shape.kind !== "struct" && shape.kind !== "tuple") {
    return formOf(schema) === "fields" || hasParts(schema) ? [openAt("")] : [];
  }
  const listed = keysOf(shape.plan).flatMap(({ key, aliases, schema: field, path }): KeyHint[] => {
    const inner = writtenShape(field);
    if (inner.kind === "struct") return catchAllsOf(inner.plan, `${key}.`);
    if (field.meta.rest && path.length === 1 && formOf(field) !== "list" && !hasParts(field)) return [];
    return [{ key, aliases, short: field.meta.short, flag: field.meta.flag === true, open: hasParts(field) }];
  });
  return [...listed, ...catchAllsOf(shape.plan, "")];
}

/** The most keyless values that can come before free text. */
function freeTextAfter(schema: AnySchema): number | undefined {
  const shape = baseShape(schema);
  const positionals = shape.kind === "struct" || shape.kind === "tuple" ? shape.plan.positionals : [];
  const last = positionals.at(-1)?.schema ?? schema;
  if (!last.meta.rest || formOf(last) === "list") return undefined;
  const isOpenEnded = shape.kind === "struct" && positionals.some((field) => formOf(field.schema) === "list");
  return isOpenEnded ? Number.POSITIVE_INFINITY : Math.max(0, positionals.length - 1);
}

/** By `freeTextAfter`, with -1 for the schema's own. Syntaxes cache by the identity of hints. */
const known = new WeakMap<AnySchema, Map<number | undefined, Hints>>();
const MOST_CACHED = 32;

export function hintsOf(schema: AnySchema): Hints {
  const cached = known.get(schema)?.get(-1);
  if (cached) return cached;
  const unique = new Map(
    keyHints(schema, new Set())
      .toReversed()
      .map((hint) => [`${hint.open}${hint.key}`, hint]),
  );
  const keys = [...unique.values()].reverse();
  const hints = { keys, freeTextAfter: freeTextAfter(schema) };
  known.set(
    schema,
    new Map([
      [-1, hints],
      [hints.freeTextAfter, hints],
    ]),
  );
  return hints;
}

/** The hints that fit one text, once its subcommands and the start of its free text are known. */
export function hintsAfter(schema: AnySchema, { payload = schema, tags, freeTextAt }: Findings): Hints {
  const { keys, freeTextAfter: most } = hintsOf(payload);
  const count = most === undefined ? undefined : tags + (freeTextAt ?? most);
  const byCount = known.get(payload) as Map<number | undefined, Hints>;
  const hints = byCount.get(count) ?? { keys, freeTextAfter: count };
  if (byCount.size < MOST_CACHED) byCount.set(count, hints);
  return hints;
}
