import { moved } from "../ast/build.js";
import type { Span } from "../ast/nodes.js";
import { type DecodeOptions, decode } from "../codec/decode.js";
import { checkSchema } from "../codec/schema/requirements.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { spannedValues } from "../codec/write/difference.js";
import { type Diagnostic, withPlaces } from "../diagnostics/diagnostic.js";
import { type Result, salvage } from "../diagnostics/result.js";
import { command } from "../grammars/command/grammar.js";
import { lexiconOf } from "../grammars/shared/lexicon.js";
import { Nesting } from "../grammars/shared/nesting.js";
import { brokenEnd } from "./extent.js";
import { searchFor } from "./search.js";

/** One call's result, with its place. The spans of its diagnostics count from the start of the whole text too. */
export type FoundCall<T> = Result<T> & Span;

/** Looking for the ends of calls may read the text this many times over, and no more, which keeps time linear. */
const REREADS = 8;

function moveSpanned(value: unknown, by: number, seen = new Set<unknown>()): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || seen.has(value)) return;
  seen.add(value);
  if (spannedValues.has(value) && (value as Span).end > 0) Object.assign(value, moved(value as Span, by));
  for (const part of Object.values(value)) moveSpanned(part, by, seen);
}

/** The line that an excerpt shows may hold the secret of another call, so all the text around this one is hidden. */
function hidingAround(found: Diagnostic, call: Span, length: number): Diagnostic {
  const hidden = [{ start: 0, end: call.start }, ...(found.hidden ?? []), { start: call.end, end: length }].filter(
    ({ start, end }) => end > start,
  );
  return hidden.length > 0 ? { ...found, hidden } : found;
}

/**
 * Finds the calls in a text that also holds prose, such as a model's reply. A call is one of the schema's names with its
 * bracket straight after it. In `json` it is an object with one of the schema's keys. A broken call costs no others.
 *
 * @example
 * findAll(Call, "Let me look: get(city='Oslo')", { syntax: python }); // one result, from 13 to 29
 */
export function findAll<S extends AnySchema>(
  schema: S,
  text: string,
  options?: Omit<DecodeOptions, "start">,
): FoundCall<Infer<S>>[] {
  checkSchema(schema);
  if (typeof text !== "string") throw new TypeError(`findAll() takes text, not ${typeof text}`);
  const syntax = options?.syntax ?? command;
  const lexicon = lexiconOf(syntax);
  const { opening, within } = searchFor(schema, syntax);
  const found: FoundCall<Infer<S>>[] = [];

  function nextCall(from: number): number {
    opening.lastIndex = from;
    return opening.exec(text)?.index ?? text.length;
  }

  function add({ start, end }: Span): void {
    const result = decode(schema, text.slice(start, end), options);
    moveSpanned(salvage(result), start);
    const placed = result.diagnostics.map((each) => withPlaces(each, (span) => moved(span, start)));
    const diagnostics = holdsSecret(schema)
      ? placed.map((each) => hidingAround(each, { start, end }, text.length))
      : placed;
    found.push({ ...result, diagnostics, start, end });
  }

  let credit = REREADS * text.length;
  for (let start = nextCall(0); start < text.length; ) {
    const reach = Math.max(nextCall(start + 1), start + credit);
    const rest = text.slice(start, reach);
    const closing = new Nesting(lexicon).follow(rest, 0);
    const tree = closing < 0 ? undefined : syntax.parse(rest.slice(0, closing), { limits: options?.limits });
    const isWhole = tree?.ok || tree?.diagnostics.some(({ code }) => code === "limit");
    const length = isWhole ? closing : brokenEnd(rest, lexicon, (from) => nextCall(start + from) - start);
    for (const span of within(rest.slice(0, length), tree?.ok ? tree.value : undefined)) add(moved(span, start));
    credit += (REREADS + 1) * length - (closing < 0 ? rest.length : closing);
    start = nextCall(start + Math.max(length, 1));
  }
  return found;
}
