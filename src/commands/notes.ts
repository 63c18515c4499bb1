import { textOf } from "../ast/query.js";
import type { Shape } from "../codec/schema/codec.js";
import { baseShape } from "../codec/schema/shape.js";
import { TreeWriter } from "../codec/write/tree-writer.js";
import { EncodeError } from "../codec/write/writer.js";
import { excerpt } from "../diagnostics/excerpt.js";
import type { Traits } from "../grammars/syntax.js";
import { boundsOf, type Parameter } from "./parameters.js";
import type { Wording } from "./wording.js";

/** The default of a text may be a secret, and that of a date is often the time of the call. */
const showsDefault = ({ kind, numeric }: Shape): boolean => numeric !== undefined || kind === "enum" || kind === "bool";

/** How many columns a terminal gives a short text. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const whole = { start: 0, end: text.length };
  return excerpt(text, whole, whole).width;
}

/** What help says of a number's bounds. */
export function rangeNote({ item }: Parameter, { between, atLeast, atMost }: Wording): string | undefined {
  const [min, max] = baseShape(item).numeric === "plain" ? boundsOf(item) : [];
  if (min === undefined) return max === undefined ? undefined : atMost(`${max}`);
  return max === undefined ? atLeast(`${min}`) : between(`${min}`, `${max}`);
}

/** A value as people would type it for this field, if it is one word or a list of them. */
export function spelt({ schema, secret }: Parameter, value: unknown, traits: Traits): string | undefined {
  if (secret) return undefined;
  try {
    const node = new TreeWriter(traits).write(schema.with({ alone: undefined }), value);
    const texts = (node.kind === "list" ? node.items : [node]).map(textOf);
    return texts.includes(undefined) ? undefined : texts.join(", ") || undefined;
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}

/** What help says of a default. */
export function defaultNote(parameter: Parameter, traits: Traits, wording: Wording): string | undefined {
  const { flag, count, defaultValue, help } = parameter.schema.meta;
  if (!defaultValue || !(help?.showDefault ?? showsDefault(baseShape(parameter.item)))) return undefined;
  const value = defaultValue();
  const text = (flag || count) && !value ? undefined : spelt(parameter, value, traits);
  return text && wording.defaultsTo(text);
}
