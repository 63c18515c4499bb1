export { lines } from "./lines.js";
export { logfmt } from "./logfmt.js";
export { type LooseOptions, loose } from "./loose.js";
