// Each of the package's syntaxes is its grammar, with the dialect that the codec reads it in.
import { attributes } from "../codec/dialects/attributes.js";
import { code } from "../codec/dialects/code.js";
import { hinted } from "../codec/dialects/hinted.js";
import { options } from "../codec/dialects/options.js";
import { sourceText } from "../codec/dialects/tokens.js";
import { pythonValues } from "../codec/dialects/typed/python.js";
import { conversation } from "../codec/dialects/words/conversation.js";
import { words } from "../codec/dialects/words/family.js";
import { speaking } from "../codec/read/dialect.js";
import { type ArgvOptions, argvGrammar } from "../grammars/argv/grammar.js";
import { attributeArgsGrammar, attributeGrammar } from "../grammars/attribute/grammar.js";
import { chatGrammar } from "../grammars/chat/grammar.js";
import { logfmtGrammar } from "../grammars/logfmt/grammar.js";
import { pythonGrammar } from "../grammars/python/grammar.js";
import type { Syntax } from "../grammars/syntax.js";

/**
 * Command-line arguments by GNU's conventions: `web --replicas 3 -fv`. A string is split as a POSIX shell
 * would split it. For an array, spans point into `args.join(" ")`.
 *
 * @example
 * decode(Deploy, process.argv.slice(2), { syntax: argv });
 */
export const argv: Syntax<string | readonly string[]> = argvSyntax();

/**
 * `argv` for programs with other conventions.
 *
 * @example
 * decode(Find, ". -name x -mtime -7", { syntax: argvSyntax({ oneDash: true }) });
 */
export function argvSyntax(conventions?: ArgvOptions): Syntax<string | readonly string[]> {
  return speaking([words, hinted, options], argvGrammar(conventions));
}

/**
 * Rust's attributes and doc comments: `#[a(b = 1)] #![c] #[d { e = F }]`. Each is one entry of the root.
 *
 * @example
 * decode(s.struct({ retries: s.u8() }).named("job"), "#[job(retries = 2)]", { syntax: attribute });
 */
export const attribute: Syntax = speaking([attributes, sourceText], attributeGrammar);

/**
 * The inside of an attribute, `b = 1, c(d)`, or a whole call of a macro, `name!(b = 1)`.
 *
 * @example
 * decode(s.struct({ retries: s.u8() }), "retries = 2", { syntax: attributeArgs });
 */
export const attributeArgs: Syntax = speaking([sourceText, hinted], attributeArgsGrammar);

/**
 * Arguments as people type them in a chat: `<@1> days:7 --silent free text`.
 *
 * @example
 * decode(Ban, "<@1> Days: 7 “too much spam”", { syntax: chat });
 */
export const chat: Syntax = speaking([words, hinted, conversation], chatGrammar);

/**
 * One line of a structured log: `level=info msg="cache warm" cached`. A key alone is a flag.
 * `decodeRecords` reads a whole log.
 *
 * @example
 * decode(s.struct({ status: s.u16(), cached: s.flag() }), "status=200 cached", { syntax: logfmt });
 */
export const logfmt: Syntax = speaking([words], logfmtGrammar);

/**
 * Calls as Python and language models write them: `get(city='Oslo', days=3, tags=("a",), units=None)`. A list of
 * calls, `[f(a=1), g()]`, is a list of variants.
 *
 * @example
 * decode(s.struct({ city: s.string() }).named("get"), "get(city='Oslo')", { syntax: python });
 */
export const python: Syntax = speaking([code, pythonValues], pythonGrammar);
