export { build, type Details, type Place, type Spanned, spanned, validate } from "./build.js";
export { choice, dispatch, followedBy, label, lazy, optional } from "./choice.js";
export type { Escape } from "./escapes.js";
export { operators, type Precedence } from "./operators.js";
export type { Label, Parser, Scan } from "./parser.js";
export { type Quoting, quoted, stringLiteral } from "./quoted.js";
export { depthGuard, recover } from "./recovery.js";
export { type Lookahead, type Rule, scanner } from "./rules.js";
export { currentContext, type Prefix, parseAll, parsePrefix, type RunOptions } from "./run.js";
export { rustScans } from "./rust/lexer.js";
export { bytesLiteral, charLiteral, identifier, path, rawStringLiteral } from "./rust/literals.js";
export { tokenRun, tokenTree } from "./rust/token-run.js";
export {
  chain,
  committed,
  type PunctuatedOptions,
  punctuated,
  repeat,
  type SequenceOptions,
  sequence,
} from "./sequence.js";
export { type DelimitedOptions, delimited, enclosed, series } from "./series.js";
export { bare, boolLiteral, matched, numberLiteral, operator, spacing, token, word } from "./tokens.js";
export { type CallOptions, call, groupOf, type KeyValueOptions, keyValue, listOf } from "./tree.js";
