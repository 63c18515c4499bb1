export { argv } from "./argv/grammar.js";
export { attribute, attributeArgs } from "./attribute/grammar.js";
export { chat } from "./chat/grammar.js";
export { command } from "./command/grammar.js";
export { type DescribedSyntax, describeSyntax } from "./described/syntax.js";
export type { Description } from "./description.js";
export type { Hints, KeyHint } from "./hints.js";
export { lines } from "./lines/grammar.js";
export { logfmt } from "./logfmt/grammar.js";
export { type LooseOptions, loose } from "./loose/grammar.js";
export { python } from "./python/grammar.js";
export {
  defineSyntax,
  type ParseOptions,
  PrintError,
  type PrintOptions,
  type Syntax,
  type SyntaxDefinition,
  type Traits,
} from "./syntax.js";
