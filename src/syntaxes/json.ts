import { jsonValues } from "../codec/dialects/typed/json.js";
import { speaking } from "../codec/read/dialect.js";
import { jsonGrammar } from "../grammars/json/grammar.js";
import type { Syntax } from "../grammars/syntax.js";

/**
 * JSON, which may also have comments and trailing commas. A value's JSON type counts: `"7"` is text and `7` a number.
 *
 * @example
 * decode(s.struct({ port: s.u16() }), '{"port": 80}', { syntax: json });
 */
export const json: Syntax = speaking([jsonValues], jsonGrammar);
