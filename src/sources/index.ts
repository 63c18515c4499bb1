export { fromSources } from "./from-sources.js";
export type { Source } from "./source.js";
