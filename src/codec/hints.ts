import type { Hints, KeyHint } from "../grammars/hints.js";
import type { Traits } from "../grammars/syntax.js";
import type { Findings } from "./core/reader.js";
import type { AnySchema } from "./core/schema.js";
import { baseShape, formOf, hasParts, writtenShape } from "./core/shape.js";
import { keysOf } from "./struct/keys.js";
import type { Field, Plan } from "./struct/plan.js";
import { LONGEST_DURATION } from "./struct/words.js";

const openAt = (key: string): KeyHint => ({ key, aliases: [], short: undefined, flag: false, open: true });

function catchAllsOf(plan: Plan, prefix: string): KeyHint[] {
  return plan.catchAlls.map((taken) => {
    const start = prefix + taken.prefix;
    return openAt(start.endsWith(".") ? start.slice(0, -1) : prefix.slice(0, -1));
  });
}

function keyHints(schema: AnySchema, takesText: boolean, seen = new Set<AnySchema>()): KeyHint[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  const shape = baseShape(schema);
  if (shape.kind === "union") return shape.members.flatMap((member) => keyHints(member, takesText, seen));
  if (shape.kind === "variants") {
    return [...shape.payloads].flatMap(([tag, payload]) =>
      payload ? [openAt(tag), ...keyHints(payload, takesText, seen)] : [],
    );
  }
  if (shape.kind !== "struct" && shape.kind !== "tuple") {
    return formOf(schema) === "fields" || hasParts(schema) || (shape.kind === "list" && !takesText) ? [openAt("")] : [];
  }
  const listed = keysOf(shape.plan).flatMap(({ key, aliases, schema: field, path }): KeyHint[] => {
    const inner = writtenShape(field);
    if (inner.kind === "struct") return catchAllsOf(inner.plan, `${key}.`);
    if (takesText && field.meta.rest && path.length === 1 && formOf(field) !== "list" && !hasParts(field)) return [];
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
  const wordsOf = ({ schema: field }: Field): number => (baseShape(field).kind === "duration" ? LONGEST_DURATION : 1);
  return isOpenEnded
    ? Number.POSITIVE_INFINITY
    : positionals.slice(0, -1).reduce((sum, field) => sum + wordsOf(field), 0);
}

/** Syntaxes cache by the identity of hints, so these are kept: a schema's own, and those by `freeTextAfter`. */
const ownHints = { positional: new WeakMap<AnySchema, Hints>(), keyed: new WeakMap<AnySchema, Hints>() };
const derivedHints = new WeakMap<Hints, Map<number, Hints>>();
const MOST_DERIVED = 32;

/** Where values can stand without keys, a `rest` field is free text. Elsewhere it is a key like any other. */
export function hintsOf(schema: AnySchema, { positional }: Pick<Traits, "positional"> = { positional: true }): Hints {
  const known = positional ? ownHints.positional : ownHints.keyed;
  const cached = known.get(schema);
  if (cached) return cached;
  const unique = new Map<string, KeyHint>();
  for (const hint of keyHints(schema, positional)) {
    if (!unique.has(`${hint.open}${hint.key}`)) unique.set(`${hint.open}${hint.key}`, hint);
  }
  const hints = { keys: [...unique.values()], freeTextAfter: positional ? freeTextAfter(schema) : undefined };
  known.set(schema, hints);
  return hints;
}

/** The hints that fit one text, once its subcommands and the start of its free text are known. */
export function hintsAfter(schema: AnySchema, traits: Traits, { payload = schema, tags, freeTextAt }: Findings): Hints {
  const own = hintsOf(payload, traits);
  if (own.freeTextAfter === undefined) return own;
  const count = tags + (freeTextAt ?? own.freeTextAfter);
  if (count === own.freeTextAfter) return own;
  const byCount = derivedHints.get(own) ?? new Map<number, Hints>();
  const hints = byCount.get(count) ?? { keys: own.keys, freeTextAfter: count };
  if (byCount.size < MOST_DERIVED) derivedHints.set(own, byCount.set(count, hints));
  return hints;
}
