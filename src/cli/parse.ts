import { decode } from "../codec/decode.js";
import { hintsOf } from "../codec/hints.js";
import { type Result, success } from "../diagnostics/result.js";
import type { Piece } from "../records/splitter.js";
import { toJson } from "./json.js";
import { loadSchema } from "./modules.js";
import { choiceOf, parseOptions } from "./options.js";
import { write } from "./output.js";
import { SOURCE_OPTIONS, SOURCE_USAGE, Source } from "./source.js";
import { plainJson, treeJson } from "./tree-json.js";

export const summary = "read text and print it as JSON, one line a record";

export const usage = `Usage: argot parse [options] [TEXT | --file FILE]

Prints each record as one line of JSON. Mistakes go to standard error, and the other
records still come out.

Options:
${SOURCE_USAGE}
      --unknown MODE   keys that the schema lacks: error (default), warn or ignore
      --duplicate MODE keys given twice: error (default), first or last
      --ast            print the tree, with its spans

Examples:
  argot parse 'DEPLOY(web, replicas:3)'
  argot parse --syntax logfmt --file app.log
  argot parse --syntax lines --schema config.mjs --file .env`;

const OPTIONS = {
  ...SOURCE_OPTIONS,
  ast: { type: "boolean" },
  unknown: { type: "string" },
  duplicate: { type: "string" },
} as const;

function mapped<T>(result: Result<T, unknown>, json: (value: T) => string): Result<string> {
  return result.ok ? { ...result, value: json(result.value) } : { ok: false, diagnostics: result.diagnostics };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const source = new Source(values, positionals);
  const { syntax } = source;
  const schema = values.schema === undefined ? undefined : await loadSchema(values.schema);
  const options = {
    syntax,
    unknown: choiceOf(values.unknown, ["error", "warn", "ignore"]),
    duplicate: choiceOf(values.duplicate, ["error", "first", "last"]),
  };
  const hints = schema && hintsOf(schema, syntax.traits);

  function json({ text, offset }: Piece): Result<string> {
    if (values.ast) return mapped(syntax.parse(text, { hints }), (root) => treeJson(root, offset));
    if (schema) return mapped(decode(schema, text, options), toJson);
    return mapped(syntax.parse(text), (root) => plainJson(root, syntax.traits));
  }

  return source.convert((piece) => (piece.isRecord ? json(piece) : success(undefined)), write);
}
