import { command, lines, loose } from "../grammars/index.js";
import type { Syntax } from "../grammars/syntax.js";
import { argv, attribute, attributeArgs, chat, logfmt, python } from "../syntaxes/built-in.js";
import { json } from "../syntaxes/json.js";

/** The values of `--syntax`. */
export const SYNTAXES = {
  command,
  attribute,
  attributeArgs,
  json,
  lines,
  logfmt,
  loose,
  python,
  chat,
  argv,
} satisfies Record<string, Syntax>;

export const syntaxNames = Object.keys(SYNTAXES) as [keyof typeof SYNTAXES];
