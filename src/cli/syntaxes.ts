import { argv, attribute, attributeArgs, chat, command, lines, logfmt, loose } from "../grammars/index.js";
import type { Syntax } from "../grammars/syntax.js";

/** The values of `--syntax`. */
export const SYNTAXES = { command, attribute, attributeArgs, lines, logfmt, loose, chat, argv } satisfies Record<
  string,
  Syntax
>;

export const syntaxNames = Object.keys(SYNTAXES) as [keyof typeof SYNTAXES];
