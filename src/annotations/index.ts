export { type Aggregate, type AggregateOptions, aggregate } from "./aggregate.js";
export { applyAttributes } from "./apply/apply.js";
export { annotate, readClass } from "./decorator.js";
export { findItem, type Item, type ItemKind } from "./item.js";
export { type AnnotationOptions, getAnnotation, hasAnnotation, takeAnnotation } from "./query.js";
export { readRust } from "./rust/read.js";
export { type RustExpression, type RustKind, rust } from "./values/rust.js";
export type { RustSegment, RustType } from "./values/types.js";
export { type AttributeView, viewAnnotation } from "./view.js";
