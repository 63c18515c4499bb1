import { entryOf, groupNode, keyless, listNode, wordNode } from "../ast/build.js";
import type { Entry, Span, Value } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { fromAst } from "../codec/decode.js";
import type { Route } from "../codec/plan/plan.js";
import type { MappingOptions } from "../codec/read/reader.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { struct } from "../codec/shapes/struct.js";
import { quoted } from "../diagnostics/escape.js";
import { anyOf } from "../diagnostics/messages/phrases.js";
import type { Result } from "../diagnostics/result.js";
import { attributeArgs } from "../syntaxes/built-in.js";
import { type Assortment, LISTS, LITERALS } from "./assortment.js";
import { withDiagnostics } from "./query.js";

const PARTS: readonly string[] = ["args", ...LISTS, ...LITERALS];
const NoArguments = struct({});

function routesOf(schema: AnySchema | undefined): ReadonlyMap<string, Route> {
  const shape = schema && baseShape(schema);
  return shape?.kind === "struct" ? shape.plan.routes : new Map();
}

function asksForDefault(node: Value, route: Route | undefined): boolean {
  const hasDefault = route?.schema.meta.defaultValue !== undefined && baseShape(route.schema).kind !== "bool";
  return hasDefault && node.kind === "word";
}

/** Decodes a view as a group with one key for each part. What no part takes goes to `args`, to be read or refused. */
export function checkParts<S extends AnySchema>(
  sorted: Assortment,
  place: Span,
  requirements: S,
  options: MappingOptions | undefined,
): Result<Infer<S>> {
  const parts = routesOf(requirements);
  const stranger = [...parts.keys()].find((part) => !PARTS.includes(part));
  if (stranger !== undefined) throw new TypeError(`${quoted(stranger)} is no part of a view: expected ${anyOf(PARTS)}`);
  const keys = routesOf(parts.get("args")?.schema);
  const entries: Entry[] = [];
  const rest = [...sorted.args.values()];

  for (const part of LISTS) {
    const taken: Value[] = [];
    for (const node of sorted.nodes(part)) {
      const route = keys.get(nameOf(keyless(node)) ?? "");
      if (parts.has(part) && !route) taken.push(node);
      else if (!asksForDefault(node, route)) rest.push(keyless(node));
    }
    const span = { start: taken[0]?.start ?? 0, end: taken.at(-1)?.end ?? 0 };
    if (taken.length > 0) entries.push(entryOf(wordNode(part, span), listNode(taken, span)));
  }
  for (const part of LITERALS) {
    const node = sorted.literal(part);
    if (node && parts.has(part)) entries.push(entryOf(wordNode(part, node), node));
    else if (node) rest.push(keyless(node));
  }
  rest.sort((a, b) => a.start - b.start);

  const decoding = { ...options, syntax: attributeArgs };
  if (parts.has("args")) entries.push(keyless(groupNode("args", rest, place)));
  const refused = parts.has("args")
    ? []
    : fromAst(NoArguments, groupNode(undefined, rest, place), decoding).diagnostics;
  return withDiagnostics(fromAst(requirements, groupNode(undefined, entries, place), decoding), refused, options);
}
