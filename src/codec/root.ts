export { writeRoot } from "./core/root.js";
