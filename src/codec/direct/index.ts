// The direct reader takes plain, valid text straight to its value, with no tree between. It reports nothing: at anything
// that it is not sure of, it gives up, and the tree decides. It knows no kind of schema by name; see `direct.ts`.
import { memoized } from "../../ast/memo.js";
import { settingsOf } from "../../diagnostics/settings.js";
import { type Vouched, vouchedAs } from "../../grammars/plain.js";
import type { SyntaxReader } from "../../grammars/syntax.js";
import { layersOf } from "../modifiers/compose.js";
import { dialectOf } from "../read/dialect.js";
import type { MappingOptions } from "../read/reader.js";
import { type BareSchema, FAILED } from "../schema/codec.js";
import { END } from "./codes.js";
import { Cursor } from "./cursor.js";
import type { Direct, Readers } from "./direct.js";
import { tablesOf } from "./tables.js";
import { asWord } from "./words.js";

/** A kind's own way, with what its modifiers add. If one of them has no way, the schema is read as a word. */
function directOf(schema: BareSchema, readers: Readers): Direct {
  const { codec, meta } = schema;
  const layers = layersOf(codec, meta);
  // The innermost layer is the dialect's.
  const word = asWord((layers[0] ?? codec).read, codec.selfContained !== true);
  const inDialect = dialectOf(readers.tables.traits).direct?.(schema, readers, word);
  let direct: Direct | undefined = inDialect ?? codec.direct?.(readers, word) ?? word;
  for (const layer of layers) direct &&= layer.direct?.(direct, readers);
  return direct ?? asWord(schema.read, true);
}

const readersOf = memoized((vouched: Vouched): Readers | undefined => {
  const tables = tablesOf(vouched);
  if (!tables) return undefined;
  const readers: Readers = { tables, of: memoized((schema: BareSchema) => directOf(schema, readers)) };
  return readers;
});

/** The value that the tree would give with no diagnostic, or `undefined` if it takes the tree to tell. */
export function readDirectly(
  schema: BareSchema,
  text: string,
  syntax: SyntaxReader<never>,
  options: (MappingOptions & { start?: number | undefined }) | undefined,
): unknown {
  const vouched = vouchedAs(syntax);
  // A locale changes what plain digits mean: `1.500` is over a thousand in German.
  const readers = vouched && options?.locale === undefined ? readersOf(vouched) : undefined;
  if (!readers || schema.meta.optional || schema.meta.defaultValue) return undefined;
  const { whole, finish } = readers.of(schema);
  const settings = settingsOf(options);
  const start = options?.start ?? 0;
  if (!whole || text.length > settings.maxLength || !(start >>> 0 === start && start <= text.length)) return undefined;

  const cursor = new Cursor(text, start, readers.tables, settings, options);
  cursor.skipSpace();
  const taken = whole(cursor);
  if (taken === undefined || cursor.skipSpace() !== END || cursor.items > settings.maxItems) return undefined;
  const value = finish ? finish(taken, cursor) : taken;
  return value === FAILED ? undefined : value;
}
