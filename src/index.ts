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
