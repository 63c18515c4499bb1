export { string } from "./string.js";
