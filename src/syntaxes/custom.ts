import { attributes } from "../codec/dialects/attributes.js";
import { code } from "../codec/dialects/code.js";
import { hinted } from "../codec/dialects/hinted.js";
import { options } from "../codec/dialects/options.js";
import { sourceText } from "../codec/dialects/tokens.js";
import { jsonValues } from "../codec/dialects/typed/json.js";
import { pythonValues } from "../codec/dialects/typed/python.js";
import { conversation } from "../codec/dialects/words/conversation.js";
import { words } from "../codec/dialects/words/family.js";
import { speaking } from "../codec/read/dialect.js";
import { type DescribedSyntax, describeGrammar } from "../grammars/described/syntax.js";
import { defineGrammar, type Syntax, type SyntaxDefinition } from "../grammars/syntax.js";

const FAMILIES = [sourceText, words, conversation, hinted, options, attributes, code, jsonValues, pythonValues];

/** A user's syntax gets the dialect that its traits call for. */
function withDialect(syntax: Syntax): Syntax {
  return speaking(
    FAMILIES.filter((family) => family.fits(syntax.traits)),
    syntax,
  );
}

/**
 * Makes a syntax that `decode`, `encode` and the router accept, from a parser and a printer.
 *
 * @example
 * const cookies = defineSyntax({ name: "cookies", parser: cookieJar, print: printCookies });
 * decode(Session, "id=7; theme=dark", { syntax: cookies });
 */
export function defineSyntax(definition: SyntaxDefinition): Syntax {
  return withDialect(defineGrammar(definition));
}

/**
 * Makes a syntax of names, pairs and brackets from its description. Its parser with recovery, its printer, and the
 * spellings for property tests all follow from that.
 *
 * @example
 * const cookies = describeSyntax({ name: "cookies", signs: ["="], separator: "; ", quoting: "needed" });
 * decode(Session, "id=7; theme=dark", { syntax: cookies });
 */
export function describeSyntax(described: DescribedSyntax): Syntax {
  return withDialect(describeGrammar(described));
}
