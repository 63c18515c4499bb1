export { argv, argvSyntax, attribute, attributeArgs, chat, logfmt, python } from "./built-in.js";
export { defineSyntax, describeSyntax } from "./custom.js";
export { json } from "./json.js";
