export type { ArgvOptions } from "./argv/grammar.js";
export { command } from "./command/grammar.js";
export type { DescribedSyntax } from "./described/syntax.js";
export type { Description } from "./description.js";
export type { Hints, KeyHint } from "./hints.js";
export { lines } from "./lines/grammar.js";
export { type LooseOptions, loose } from "./loose/grammar.js";
export {
  type ParseOptions,
  PrintError,
  type PrintOptions,
  type Syntax,
  type SyntaxDefinition,
  type Traits,
} from "./syntax.js";
