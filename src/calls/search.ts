import type { Span, Value } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { callNames } from "../codec/read/call-names.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { jsonSchemaOf } from "../codec/shapes/standard-types.js";
import { literally } from "../diagnostics/escape.js";
import { writtenAs } from "../grammars/described/words.js";
import { type Description, markOf } from "../grammars/description.js";
import { entriesOf } from "../grammars/shared/brackets.js";
import { lexiconOf } from "../grammars/shared/lexicon.js";
import type { Syntax } from "../grammars/syntax.js";

/** How to tell a schema's calls from the prose around them. */
export interface Search {
  /** Matches where a call may start. */
  opening: RegExp;
  /** The calls in what starts there. It has no tree if it is broken. */
  within(text: string, root: Value | undefined): Span[];
}

const either = (texts: readonly string[]): string => `(?:${texts.map(literally).join("|")})`;

/** In `forget(` and `os.get(` the name is the end of another. A script without spaces has no letter case. */
const NOT_IN_A_NAME = "(?<![\\p{LC}\\d_][.-]?)";

/** The keys of which a schema's objects have some. Undefined if it takes any. */
function keysOf(schema: AnySchema, seen = new Set<object>()): string[] | undefined {
  const shape = baseShape(schema);
  if (seen.has(shape)) return [];
  seen.add(shape);
  if (shape.kind === "variants") return [...shape.payloads.keys()];
  if (shape.kind === "struct") return shape.plan.catchAlls.length > 0 ? undefined : [...shape.plan.routes.keys()];
  if (shape.kind === "standard") {
    const { properties, additionalProperties } = jsonSchemaOf(shape.schema) ?? {};
    return properties && !additionalProperties ? Object.keys(properties) : undefined;
  }
  const parts = shape.kind === "union" ? shape.members.map((member) => keysOf(member, seen)) : [undefined];
  return parts.includes(undefined) ? undefined : (parts as string[][]).flat();
}

/** With no names before brackets, a call is known by its keys. It may stand inside an object that is none. */
function byKeys(item: AnySchema, opener: string, isList: boolean, description: Description): Search {
  const signs = either(description.signs.map(markOf));
  const firstKey = `(?:"[^"\\r\\n]{0,200}"|'?[\\p{L}\\d_-]{1,200}'?)\\s*${signs}`;
  const comments = (description.comments ?? []).map(({ open }) => literally(markOf(open)));
  const keys = keysOf(item);
  const mentionsKey = new RegExp(`(?<!\\w)${keys ? either(keys) : ""}["']?\\s*${signs}`, "u");
  const hasKey = (node: Value): boolean =>
    node.kind === "group" && node.entries.some((entry) => entry.key && (keys?.includes(nameOf(entry) ?? "") ?? true));
  function outermost(node: Value): Span[] {
    const parts = node.kind === "group" || node.kind === "list" ? entriesOf(node) : [];
    const isCall = isList ? parts.some(({ key, value }) => !key && hasKey(value)) : hasKey(node);
    return isCall ? [{ start: node.start, end: node.end }] : parts.flatMap(({ value }) => outermost(value));
  }
  return {
    opening: new RegExp(`${opener}\\s*(?:${[firstKey, ...comments].join("|")})`, "gu"),
    within: (text, root) =>
      root ? outermost(root) : !keys || mentionsKey.test(text) ? [{ start: 0, end: text.length }] : [],
  };
}

export function searchFor(schema: AnySchema, syntax: Syntax): Search {
  const { description, traits } = syntax;
  const { calls, group, list } = lexiconOf(syntax);
  const shape = baseShape(schema);
  const item = shape.kind === "list" && schema.meta.name === undefined ? shape.item : schema;
  const [opener] = calls[0] ?? (traits.values === "json" && group ? group : []);
  if (!description || opener === undefined || traits.root === "attributes")
    throw new TypeError(`findAll() needs a syntax whose texts stand in brackets, which those of ${syntax.name} do not`);
  if (traits.root !== "command") {
    const isList = item !== schema && list !== undefined;
    const lead = isList ? `${literally(list[0])}\\s*` : "";
    return byKeys(item, lead + literally(opener), isList, description);
  }

  const names = callNames(item);
  if (names.length === 0) throw new TypeError("findAll() needs names to look for: use variants, or `named`");
  const prefix = literally(writtenAs(description).namePrefix ?? "");
  return {
    opening: new RegExp(NOT_IN_A_NAME + prefix + either(names) + either(calls.map(([open]) => open)), "gu"),
    within: (text) => [{ start: 0, end: text.length }],
  };
}
