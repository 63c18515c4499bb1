// A hover is made of the schema's own words. None of the writer's reach it, so it can show no secret.

import { holds } from "../ast/leaves.js";
import type { Span } from "../ast/nodes.js";
import type { Place } from "../codec/edit/trail.js";
import { locate } from "../codec/locate/locate.js";
import { chainOf, isDeclared, isInRecord } from "../codec/locate/parts.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape, groupName } from "../codec/schema/shape.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { asParameter } from "../commands/completion/offers.js";
import { defaultNote, rangeNote } from "../commands/notes.js";
import { isShown, parametersOf } from "../commands/parameters.js";
import type { Path } from "../diagnostics/diagnostic.js";
import type { Language } from "./language.js";

/** What the schema says of the key, name or value from `start` to `end`. */
export interface Hover extends Span {
  /** Where it goes in the record's value, or in the command's arguments. */
  path: Path;
  /** Plain text: the field's name and kind, and then its description and default, each on a line. */
  text: string;
}

/** What kind of value it is. For a struct, that is its keys. */
function kindOf(schema: AnySchema, { wording }: Language): string {
  if (baseShape(schema).kind !== "struct") return schema.codec.expected(wording);
  const keys = parametersOf(schema, false).filter(isShown);
  return `{ ${keys.map(({ key, required }) => (required ? key : `${key}?`)).join(", ")} }`;
}

const lines = (...all: (string | undefined)[]): string => all.filter(Boolean).join("\n");

function describe(chain: readonly Place[], language: Language): string {
  const { wording, options } = language;
  const { schema } = chain.at(-1) as Place;
  // An item of a list or a record goes by the name of its field.
  const field = chain.findLast(isDeclared) ?? (chain[0] as Place);
  const name = field.key ?? groupName(field.schema);
  const description = schema.meta.description ?? field.schema.meta.description;
  const secret = chain.some((part) => part.schema.meta.secret) || holdsSecret(field.schema);
  return lines(
    (name === undefined ? "" : `${name}: `) + kindOf(schema, language),
    description && wording.translate(description),
    rangeNote(asParameter({ schema, key: name }), wording),
    defaultNote({ ...asParameter(field), secret }, options.syntax.traits, wording),
  );
}

export function hoverIn(text: string, at: number, language: Language): Hover | undefined {
  const named = language.namesIn(text).find((name) => holds(name, at));
  if (named) {
    const { node, start, end } = named;
    const { description } = node.definition;
    const heading = node.runs ? `${node.fullName}: ${kindOf(node.schema, language)}` : node.fullName;
    return { start, end, path: [], text: lines(heading, description && language.wording.translate(description)) };
  }
  const reading = language.argumentsIn(text);
  const position = reading && locate(reading.schema, text, at, reading.options);
  if (!reading || !position?.part || (position.leaf.node.kind === "error" && !position.leaf.entry?.key))
    return undefined;
  const chain = chainOf(position.part);
  // A mistake can put a secret in the place of a key, so the path stops short of the writer's own keys.
  const firstOwn = holdsSecret(reading.schema) ? chain.findIndex(isInRecord) : -1;
  const path = (firstOwn < 0 ? chain : chain.slice(0, firstOwn)).flatMap(({ step }) => step ?? []);
  return { start: position.leaf.start, end: position.leaf.end, path, text: describe(chain, language) };
}
