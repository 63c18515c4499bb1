export type {
  BoolNode,
  BytesNode,
  CharNode,
  Entry,
  ErrorNode,
  GroupNode,
  ListNode,
  NumberNode,
  Span,
  StringNode,
  TokensNode,
  Value,
  WordNode,
} from "./ast/nodes.js";
export * as s from "./codec/builders.js";
export type { FieldMessages } from "./codec/core/meta.js";
export type { MappingOptions } from "./codec/core/reader.js";
export type { AnySchema, Infer, Schema } from "./codec/core/schema.js";
export { EncodeError } from "./codec/core/writer.js";
export { type DecodeOptions, decode, type FromAstOptions, fromAst } from "./codec/decode.js";
export { edit } from "./codec/edit/edit.js";
export { type EncodeOptions, encode, toAst } from "./codec/encode.js";
export { fromPairs, type PairSource, toPairs } from "./codec/pairs.js";
export type { CustomScalar } from "./codec/scalars/custom.js";
export { toStandardSchema } from "./codec/standard-schema.js";
export type { KeyCase } from "./codec/struct/key-case.js";
export type { StructSchema } from "./codec/struct/struct.js";
export type { Spanned } from "./combinators/choice.js";
export type { Diagnostic, DiagnosticCode, Path } from "./diagnostics/diagnostic.js";
export { defaultMessages, type Messages } from "./diagnostics/messages/catalogue.js";
export { type FormatOptions, formatDiagnostics } from "./diagnostics/render.js";
export type { PartialValue, Result } from "./diagnostics/result.js";
export type { Limits, ReportOptions } from "./diagnostics/settings.js";
export { attribute, attributeArgs } from "./grammars/attribute.js";
export { command } from "./grammars/command.js";
export * from "./grammars/flat/index.js";
export {
  defineSyntax,
  type Hints,
  type KeyHint,
  type ParseOptions,
  PrintError,
  type PrintOptions,
  type Syntax,
  type SyntaxDefinition,
  type Traits,
} from "./grammars/syntax.js";
export * from "./grammars/typed/index.js";
export * from "./records/index.js";
