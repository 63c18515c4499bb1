export { type Aggregate, type AggregateOptions, aggregate } from "./aggregate.js";
export { annotate, readClass } from "./decorator.js";
export { findItem } from "./find.js";
export type { Item } from "./item.js";
export type { ItemKind } from "./rust/outline.js";
export { readRust } from "./rust/read.js";
