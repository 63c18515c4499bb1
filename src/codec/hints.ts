export { hintsAfter, hintsOf } from "./core/hints.js";
