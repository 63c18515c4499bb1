import type { Span } from "../ast/nodes.js";
import { isInstance } from "../ast/realms.js";
import { getOwn, setOwn } from "../codec/schema/codec.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { struct } from "../codec/shapes/struct.js";
import { type Diagnostic, errorAt, type Path } from "../diagnostics/diagnostic.js";
import { MASK } from "../diagnostics/redact.js";
import { type Result, salvage } from "../diagnostics/result.js";
import type { CommandNode } from "./tree.js";
import type { Wording } from "./wording.js";

/** Where a command's arguments came from: a message, or an interaction's options. */
export interface Origin {
  text: string;
  /** Stands in for arguments that have no place, such as defaults. */
  name: Span;
  read(schema: AnySchema): Result<unknown, unknown>;
}

interface Miss {
  path: Path;
  value: unknown;
  reason: string | undefined;
}

/** The arguments with what their resolvers found, and a diagnostic for each that found nothing. */
export async function resolveArguments(
  node: CommandNode,
  args: unknown,
  context: unknown,
  origin: Origin,
  wording: Wording,
): Promise<[args: unknown, failures: Diagnostic[]]> {
  const { resolve } = node.definition;
  if (!resolve || typeof args !== "object" || args === null) return [args, []];
  const resolved: Record<string, unknown> = { ...args };
  const misses: Miss[] = [];

  await Promise.all(
    Object.entries(resolve).map(async ([field, resolver]) => {
      async function lookUp(value: unknown, path: Path): Promise<unknown> {
        const found = await resolver(value, context);
        if (isInstance(found, Error)) misses.push({ path, value, reason: wording.translate(found.message) });
        else if (found === undefined || found === null) misses.push({ path, value, reason: undefined });
        return found;
      }
      const given = getOwn(args, field);
      if (given === undefined) return;
      const found = Array.isArray(given)
        ? Promise.all(given.map((item, index) => lookUp(item, [field, index])))
        : lookUp(given, [field]);
      setOwn(resolved, field, await found);
    }),
  );
  if (misses.length === 0) return [resolved, []];

  const located = origin.read(withSpans(node.schema));
  const places = salvage(located);
  const failures = misses.map(({ path, value, reason }) => {
    // The options of an interaction have no place in any text.
    const span = origin.text === "" ? undefined : spanAt(places, path);
    const typed = span ? origin.text.slice(span.start, span.end) : holdsSecret(node.schema) ? MASK : String(value);
    return { ...errorAt("invalid-value", span ?? origin.name, reason ?? wording.notFound(typed)), path };
  });
  return [resolved, failures];
}

/** The same fields, each keeping its place. Only a failure needs those, so it reads the text again. */
function withSpans(schema: AnySchema): AnySchema {
  const shape = baseShape(schema);
  const fields = (shape.kind === "struct" ? shape.plan.fields : []).map(({ property, key, schema: field }) => {
    const items = field.codec.shape.kind === "list" ? field.codec.mapChildren?.((item) => item.spanned()) : undefined;
    return [property, (items ? field.with({ checks: undefined }, items) : field.spanned()).rename(key)];
  });
  return struct(Object.fromEntries(fields)).with(schema.meta.name === undefined ? {} : { name: schema.meta.name });
}

function spanAt(places: unknown, [field = "", index = 0]: Path): Span | undefined {
  const place = getOwn(Object(places), field);
  const { start, end }: Partial<Span> = Object(Array.isArray(place) ? place[Number(index)] : place);
  return typeof start === "number" && typeof end === "number" && end > start ? { start, end } : undefined;
}
