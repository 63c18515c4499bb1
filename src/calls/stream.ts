import { type DecodeOptions, decode } from "../codec/decode.js";
import { dialectOf } from "../codec/read/dialect.js";
import { checkSchema } from "../codec/schema/requirements.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import type { PartialValue, Result } from "../diagnostics/result.js";
import { settingsOf } from "../diagnostics/settings.js";
import { command } from "../grammars/command/grammar.js";
import { writtenAs } from "../grammars/described/words.js";
import { vouchedAs } from "../grammars/plain.js";
import type { Syntax } from "../grammars/syntax.js";
import { Growth } from "./growth.js";
import { Tokenizer } from "./tokens.js";

/** What `decodeStream` gives: the value so far, and at last the result. */
export type StreamStep<T> = { done: false; partial: PartialValue<T> } | (Result<T> & { done: true });

/** In a syntax with a parser of its own, the marks may not tell where a value ends, unless it has promised so. */
function tokenizerFor(syntax: Syntax): Tokenizer | undefined {
  const { description, traits } = syntax;
  if (!description || dialectOf(traits).hasBareWords || traits.verbatim) return undefined;
  return vouchedAs(syntax) || writtenAs(description) !== description ? new Tokenizer(description) : undefined;
}

/** An SDK gives events, and `null` or `undefined` for the text of one that has none. */
const whatIs = (chunk: unknown): string =>
  ArrayBuffer.isView(chunk)
    ? 'bytes: use `setEncoding("utf8")` or a `TextDecoderStream`'
    : `${chunk === null ? chunk : typeof chunk}: give the text of each event, or "" if it has none`;

/**
 * Reads one text as it arrives, such as a model's call. It gives the partial value each time that has grown, and then
 * the result of `decode`. The partial value is one object that changes in place, so copy it to keep a step.
 *
 * @example
 * for await (const step of decodeStream(Reply, chunks, { syntax: json })) {
 *   if (!step.done) show(step.partial);
 *   else if (step.ok) send(step.value);
 * }
 */
export async function* decodeStream<S extends AnySchema>(
  schema: S,
  chunks: Iterable<string> | AsyncIterable<string>,
  options?: Omit<DecodeOptions, "start">,
): AsyncGenerator<StreamStep<Infer<S>>, void, undefined> {
  checkSchema(schema);
  const syntax = options?.syntax ?? command;
  const { maxLength, maxDepth, maxItems } = settingsOf(options);
  const tokenizer = tokenizerFor(syntax);
  // Where the last value of a key counts, none is sure before the end.
  const growth = tokenizer && options?.duplicate !== "last" ? new Growth(schema, syntax, options) : undefined;
  let text = "";
  let items = 0;
  /** The length of the text when the parser last found it within the limits. */
  let cleared = 0;

  for await (const chunk of typeof chunks === "string" ? [chunks] : chunks) {
    if (typeof chunk !== "string") throw new TypeError(`a stream is read from text, not ${whatIs(chunk)}`);
    text += chunk;
    if (text.length > maxLength) break;
    if (!tokenizer) continue;
    for (const token of tokenizer.add(chunk)) {
      growth?.add(token);
      if (token.kind === "separator") items++;
    }
    // Tokens only give cause to ask the parser, which has the last word on a limit.
    if ((tokenizer.depth > maxDepth || items > maxItems) && text.length > 2 * cleared) {
      if (syntax.parse(text, { limits: options?.limits }).diagnostics.some(({ code }) => code === "limit")) break;
      cleared = text.length;
    }
    if (!growth?.hasGrown) continue;
    growth.hasGrown = false;
    yield { done: false, partial: growth.partial as PartialValue<Infer<S>> };
  }
  yield { ...decode(schema, text, options), done: true };
}
