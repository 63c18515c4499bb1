import { cliMessages } from "../diagnostics/messages/cli.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { suggest } from "../diagnostics/suggest.js";
import type { Syntax } from "../grammars/syntax.js";
import { argv, attribute, attributeArgs, chat, command, lines, logfmt, loose } from "../index.js";
import { UsageError } from "./failure.js";

const SYNTAXES: readonly Syntax[] = [command, attribute, attributeArgs, lines, logfmt, loose, chat, argv];

export const syntaxNames: readonly string[] = SYNTAXES.map(({ name }) => name);

/** The syntax for the value of `--syntax`. */
export function syntaxNamed(name = "command"): Syntax {
  const syntax = SYNTAXES.find((known) => known.name === name);
  if (syntax) return syntax;
  throw new UsageError(cliMessages.unknownSyntax(name), suggest(name, syntaxNames, coreMessages));
}
