import { argv, attribute, attributeArgs, chat, command, lines, logfmt, loose, python } from "../grammars/index.js";
import type { Syntax } from "../grammars/syntax.js";

/** The values of `--syntax`. */
export const SYNTAXES = {
  command,
  attribute,
  attributeArgs,
  lines,
  logfmt,
  loose,
  python,
  chat,
  argv,
} satisfies Record<string, Syntax>;

export const syntaxNames = Object.keys(SYNTAXES) as [keyof typeof SYNTAXES];
