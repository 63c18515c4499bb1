import type { Span } from "../ast/nodes.js";
import { hintsOf } from "../codec/hints.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { cliMessages } from "../diagnostics/messages/cli.js";
import { failure, type Result, success } from "../diagnostics/result.js";
import { PrintError, type PrintOptions, type Syntax } from "../grammars/syntax.js";
import { EXIT, UsageError } from "./failure.js";
import { loadSchema } from "./modules.js";
import { parseOptions } from "./options.js";
import { write } from "./output.js";
import { SOURCE_OPTIONS, SOURCE_USAGE, Source } from "./source.js";
import { plainJson } from "./tree-json.js";

export const summary = "print text back tidy, with its comments";

export const usage = `Usage: argot format [options] [TEXT | --file FILE]

Prints the text back tidy, with its comments. After a mistake, it prints nothing.

Options:
${SOURCE_USAGE}
      --width N        wrap brackets that are wider than this (default: 80)

Examples:
  argot format 'DEPLOY( web,replicas = 3 )'
  argot format --syntax lines --file .env`;

function widthFrom(text = "80"): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(cliMessages.badWidth(text));
}

function unprintable(span: Span, reason: string): Result<never> {
  return failure(errorAt("unprintable", span, cliMessages.cannotPrint(reason)));
}

function tidy(syntax: Syntax, source: string, options: PrintOptions): Result<string | undefined> {
  const { hints } = options;
  const result = syntax.parse(source, { hints });
  if (!result.ok) return failure(...result.diagnostics);
  try {
    const text = syntax.print(result.value, { ...options, source });
    // The output may replace a file, so it is better refused than changed in meaning.
    const again = syntax.parse(text, { hints });
    const same = again.ok && plainJson(again.value, syntax.traits) === plainJson(result.value, syntax.traits);
    return same ? { ...result, value: text || undefined } : unprintable(result.value, cliMessages.readsDifferently);
  } catch (thrown) {
    if (thrown instanceof PrintError) return unprintable(thrown.node, thrown.message);
    throw thrown;
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { ...SOURCE_OPTIONS, width: { type: "string" } });
  const source = new Source(values, positionals);
  const width = widthFrom(values.width);
  const options = {
    width,
    hints: values.schema === undefined ? undefined : hintsOf(await loadSchema(values.schema), source.syntax.traits),
  };

  // Blank lines become one, and go altogether at the start and the end.
  let gap: "" | "\n" | undefined;
  const output: Buffer[] = [];
  const status = await source.convert(
    ({ text, isRecord }) => {
      const result = isRecord ? tidy(source.syntax, text, options) : success(text.trim() || undefined);
      if (!result.ok) return result;
      const value = result.value && (gap ?? "") + result.value;
      gap = value ? "" : gap === undefined ? gap : "\n";
      return { ...result, value };
    },
    (text) => output.push(Buffer.from(text)),
  );
  if (status === EXIT.ok) for (const chunk of output) await write(chunk);
  return status;
}
