export { de } from "./de.js";
export { es } from "./es.js";
export { ja } from "./ja.js";
