import { type Result, success } from "../diagnostics/result.js";
import type { Piece } from "../records/splitter.js";
import { parseOptions } from "./options.js";
import { write } from "./output.js";
import { SOURCE_OPTIONS, SOURCE_USAGE, Source } from "./source.js";
import { plainJson, treeJson } from "./tree-json.js";

export const summary = "read text and print it as JSON, one line a record";

export const usage = `Usage: argot parse [options] [TEXT | --file FILE]

Prints each record as one line of JSON. Mistakes go to standard error, and the other
records still come out.

Options:
${SOURCE_USAGE}
      --ast            print the tree, with its spans

Examples:
  argot parse 'DEPLOY(web, replicas:3)'
  argot parse --syntax logfmt --file app.log`;

function mapped<T>(result: Result<T, unknown>, json: (value: T) => string): Result<string> {
  return result.ok ? { ...result, value: json(result.value) } : { ok: false, diagnostics: result.diagnostics };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { ...SOURCE_OPTIONS, ast: { type: "boolean" } });
  const source = new Source(values, positionals);
  const { syntax } = source;

  function json({ text, offset }: Piece): Result<string> {
    return mapped(syntax.parse(text), (root) => (values.ast ? treeJson(root, offset) : plainJson(root, syntax.traits)));
  }

  return source.convert((piece) => (piece.isRecord ? json(piece) : success(undefined)), write);
}
