// The direct reader takes plain, valid text straight to its value, with no tree between. It reports nothing and runs
// none of the user's code: at anything that it is not sure of, it gives up, and the tree decides.
import { settingsOf } from "../../diagnostics/settings.js";
import { vouchedAs } from "../../grammars/plain.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { MappingOptions } from "../read/reader.js";
import type { AnySchema } from "../schema/schema.js";
import { Cursor } from "./cursor.js";
import { Readers } from "./readers.js";
import { dialectOf } from "./tables.js";

const byParser = new WeakMap<object, Readers | null>();

function readersOf(syntax: Syntax<never>): Readers | undefined {
  let readers = byParser.get(syntax.parse);
  if (readers === undefined) {
    const vouched = vouchedAs(syntax);
    if (!vouched) return undefined;
    const dialect = dialectOf(vouched);
    readers = dialect ? new Readers(dialect) : null;
    byParser.set(syntax.parse, readers);
  }
  return readers?.dialect.traits === syntax.traits ? readers : undefined;
}

/** The value that the tree would give with no diagnostic, or `undefined` if it takes the tree to tell. */
export function readDirectly(
  schema: AnySchema,
  text: string,
  syntax: Syntax<never>,
  options: (MappingOptions & { start?: number | undefined }) | undefined,
): unknown {
  const readers = readersOf(syntax);
  const read = readers?.whole(schema);
  if (!readers || !read) return undefined;
  const settings = settingsOf(options);
  const start = options?.start ?? 0;
  if (text.length > settings.maxLength || !(start >>> 0 === start && start <= text.length)) return undefined;
  const cursor = new Cursor(text, start, readers.dialect, settings, options?.unknown === "ignore");
  const value = read(cursor);
  return cursor.items > settings.maxItems ? undefined : value;
}
