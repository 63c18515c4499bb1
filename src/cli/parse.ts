import type { GroupNode } from "../ast/nodes.js";
import { decode } from "../codec/decode.js";
import { type Result, success } from "../diagnostics/result.js";
import type { Piece } from "../records/splitter.js";
import type { ParseArgs } from "./commands.js";
import { withoutDuplicates } from "./duplicates.js";
import { toJson } from "./json.js";
import { write } from "./output.js";
import { Source } from "./source.js";
import { plainJson, treeJson } from "./tree-json.js";

function mapped<T>(result: Result<T, unknown>, json: (value: T) => string): Result<string> {
  return result.ok ? { ...result, value: json(result.value) } : { ok: false, diagnostics: result.diagnostics };
}

export async function run(args: ParseArgs): Promise<number> {
  const { ast, unknown, duplicate } = args;
  const source = await Source.open(args);
  const { syntax, schema } = source;
  const options = { syntax, unknown, duplicate };

  const treeOf = (text: string): Result<GroupNode, GroupNode> =>
    withoutDuplicates(source.treeOf(text), schema ? undefined : duplicate, syntax.traits);

  function json({ text, offset }: Piece): Result<string> {
    if (ast) return mapped(treeOf(text), (root) => treeJson(root, offset));
    if (schema) return mapped(decode(schema, text, options), toJson);
    return mapped(treeOf(text), (root) => plainJson(root, syntax.traits));
  }

  return source.convert((piece) => (piece.isRecord ? json(piece) : success(undefined)), write);
}
