import { textOf } from "../ast/query.js";
import { baseShape } from "../codec/core/shape.js";
import { EncodeError, Writer } from "../codec/core/writer.js";
import { excerpt } from "../diagnostics/excerpt.js";
import type { Traits } from "../grammars/syntax.js";
import { boundsOf, type Parameter } from "./parameters.js";
import type { Wording } from "./wording.js";

/** The default of a text may be a secret, and that of a date is often the time of the call. */
const SHOWS_DEFAULT = new Set(["integer", "float", "enum", "bool", "duration"]);

/** How many columns a terminal gives a short text. */
export function widthOf(text: string): number {
  const whole = { start: 0, end: text.length };
  return excerpt(text, whole, whole).width;
}

/** What help says of a number's bounds. */
export function rangeNote({ item }: Parameter, { between, atLeast, atMost }: Wording): string | undefined {
  const { kind } = baseShape(item);
  const [min, max] = kind === "integer" || kind === "float" ? boundsOf(item) : [];
  if (min === undefined) return max === undefined ? undefined : atMost(`${max}`);
  return max === undefined ? atLeast(`${min}`) : between(`${min}`, `${max}`);
}

/** What help says of a default. */
export function defaultNote({ schema }: Parameter, traits: Traits, wording: Wording): string | undefined {
  const { flag, defaultValue } = schema.meta;
  if (!defaultValue || !SHOWS_DEFAULT.has(baseShape(schema).kind)) return undefined;
  try {
    const text = textOf(schema.write(defaultValue(), new Writer(traits)));
    return text === undefined || (flag && text === "false") ? undefined : wording.defaultsTo(text);
  } catch (thrown) {
    if (thrown instanceof EncodeError) return undefined;
    throw thrown;
  }
}
