import type { GroupNode, Span } from "../ast/nodes.js";
import { decode } from "../codec/decode.js";
import { hintsOf } from "../codec/read/hints.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { concealIn } from "../codec/secrets/conceal.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { guarded } from "../codec/secrets/transcript.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import type { Result } from "../diagnostics/result.js";
import type { Syntax } from "../grammars/syntax.js";

/** Conceals diagnostics that decoding did not make. Its own tell which words have no place, and so may be secrets. */
function concealedBy(schema: AnySchema, text: string, options: { syntax: Syntax }, found: readonly Diagnostic[]) {
  const { diagnostics } = decode(schema, text, options);
  return concealIn(schema, text, options, [...found, ...diagnostics]).slice(0, found.length);
}

/** The tree of a text. A schema tells which words are keys, and keeps its secrets out of the diagnostics. */
export function treeOf(text: string, syntax: Syntax, schema: AnySchema | undefined): Result<GroupNode, GroupNode> {
  if (!schema) return syntax.parse(text);
  const options = guarded(schema, { syntax, hints: hintsOf(schema, syntax.traits), messages: undefined });
  const result = syntax.parse(text, options);
  if (result.diagnostics.length === 0 || !holdsSecret(schema)) return result;
  return { ...result, diagnostics: concealedBy(schema, text, options, result.diagnostics) };
}

/** The parts of a text that must not be shown. */
export function hiddenIn(text: string, syntax: Syntax, schema: AnySchema | undefined): readonly Span[] {
  if (!schema || !holdsSecret(schema)) return [];
  const whole = errorAt("syntax", { start: 0, end: text.length }, "");
  return concealedBy(schema, text, { syntax }, [whole])[0]?.hidden ?? [];
}
