export { type Aggregate, type AggregateOptions, aggregate } from "./aggregate.js";
export { applyAttributes } from "./apply/apply.js";
export { annotate, readClass } from "./decorator.js";
export { findItem } from "./find.js";
export type { Item } from "./item.js";
export { type AnnotationOptions, getAnnotation, hasAnnotation, takeAnnotation } from "./query.js";
export type { ItemKind } from "./rust/outline.js";
export { readRust } from "./rust/read.js";
export { type AttributeView, viewAnnotation } from "./view.js";
