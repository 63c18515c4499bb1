import type { Span } from "../ast/nodes.js";
import { Layout } from "../codec/edit/layout.js";
import { hintsOf } from "../codec/read/hints.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { failure, type Result, success } from "../diagnostics/result.js";
import { PrintError } from "../grammars/syntax.js";
import type { FormatArgs } from "./commands.js";
import { EXIT } from "./failure.js";
import { cliMessages } from "./messages.js";
import { writeText } from "./output.js";
import { actionOf, rewrite } from "./rewrite.js";
import { Source } from "./source.js";
import { plainJson } from "./tree-json.js";

function tidy(source: Source, text: string, width: number, layout: Layout): Result<string | undefined> {
  const { syntax, schema } = source;
  const hints = schema && hintsOf(schema, syntax.traits);
  const unprintable = (span: Span, reason: string): Result<never> =>
    failure({ ...errorAt("unprintable", span, cliMessages.cannotPrint(reason)), hidden: source.hiddenIn(text) });

  const result = source.treeOf(text);
  if (!result.ok) return failure(...result.diagnostics);
  try {
    const printed = syntax.print(result.value, { width, hints, source: text });
    // The output may replace a file, so it is better refused than changed in meaning.
    const meaning = plainJson(result.value, syntax.traits);
    const same = [layout.withOwnLineEnds(printed), printed].find((each) => {
      const again = syntax.parse(each, { hints });
      return again.ok && plainJson(again.value, syntax.traits) === meaning;
    });
    if (same === undefined) return unprintable(result.value, cliMessages.readsDifferently);
    return { ...result, value: same || undefined };
  } catch (thrown) {
    if (thrown instanceof PrintError) return unprintable(thrown.node, thrown.message);
    throw thrown;
  }
}

export async function run(args: FormatArgs): Promise<number> {
  const action = actionOf(args);
  const source = await Source.open(args);
  const saved = action && (await source.readWhole());
  if (action && !saved) return EXIT.badInput;
  // A file that is replaced or checked keeps the line ends that its first line has.
  const { lineBreak } = new Layout(saved?.text ?? "");
  const layout = new Layout(lineBreak);

  // Blank lines become one, and go altogether at the start and the end.
  let gap: string | undefined;
  const output: string[] = [];
  const status = await source.convert(
    ({ text, isRecord }) => {
      const result = isRecord
        ? tidy(source, text, args.width, layout)
        : success(layout.withOwnLineEnds(text.trim()) || undefined);
      if (!result.ok) return result;
      const value = result.value && (gap ?? "") + result.value;
      gap = value ? "" : gap === undefined ? gap : lineBreak;
      return { ...result, value };
    },
    (text) => output.push(text),
    saved?.text,
    lineBreak,
  );
  if (status !== EXIT.ok) return status;
  if (saved)
    return rewrite(source, saved, source.name === undefined ? output.join("").trimEnd() : output.join(""), action);
  for (const chunk of output) await writeText(chunk);
  return status;
}
