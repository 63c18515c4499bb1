export { type FoundCall, findAll } from "./find.js";
export { decodeStream, type StreamStep } from "./stream.js";
