export { argv } from "./argv.js";
export { chat } from "./chat.js";
