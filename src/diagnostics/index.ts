export type { Diagnostic, DiagnosticCode, Fix, Path } from "./diagnostic.js";
export { applyFixes } from "./fixes.js";
export type { Messages } from "./messages/catalogue.js";
export { type FormatOptions, formatDiagnostics } from "./render.js";
export type { PartialValue, Result } from "./result.js";
export type { Limits, ReportOptions } from "./settings.js";
