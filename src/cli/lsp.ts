import { isRouter, type SchemaOrRouter } from "../editor/service.js";
import type { Syntax } from "../grammars/syntax.js";
import { keepOutputClean, MissingPeer, serveLanguage } from "../lsp/server.js";
import type { LspArgs } from "./commands.js";
import { EXIT, UsageError } from "./failure.js";
import { isSchema, loadExport } from "./modules.js";
import { SYNTAXES } from "./syntaxes.js";

const describesLanguage = (value: unknown): value is SchemaOrRouter => isSchema(value) || isRouter(value);

export async function run({ schema, syntax: name, records, unknown, duplicate, strict }: LspArgs): Promise<number> {
  keepOutputClean();
  const [described, { syntax: own, context }] = await loadExport(schema, describesLanguage);
  const syntax = "traits" in Object(own) ? (own as Syntax) : SYNTAXES[name];
  try {
    await serveLanguage(described, { syntax, records, unknown, duplicate, strict, context });
  } catch (thrown) {
    throw thrown instanceof MissingPeer ? new UsageError(thrown.message) : thrown;
  }
  return EXIT.ok;
}
