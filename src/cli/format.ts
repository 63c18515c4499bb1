import type { Span } from "../ast/nodes.js";
import { hintsOf } from "../codec/read/hints.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { failure, type Result, success } from "../diagnostics/result.js";
import { PrintError, type PrintOptions, type Syntax } from "../grammars/syntax.js";
import type { FormatArgs } from "./commands.js";
import { EXIT } from "./failure.js";
import { cliMessages } from "./messages.js";
import { loadSchema } from "./modules.js";
import { write } from "./output.js";
import { Source } from "./source.js";
import { plainJson } from "./tree-json.js";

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

export async function run(args: FormatArgs): Promise<number> {
  const source = new Source(args);
  const schema = args.schema === undefined ? undefined : await loadSchema(args.schema);
  const options = { width: args.width, hints: schema && hintsOf(schema, source.syntax.traits) };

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
