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
export * from "./calls/index.js";
export * from "./codec/index.js";
export type { Spanned } from "./combinators/build.js";
export * from "./diagnostics/index.js";
export * from "./grammars/index.js";
export * from "./records/index.js";
export * from "./sources/index.js";
export * from "./syntaxes/index.js";
