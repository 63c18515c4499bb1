import { accessSync, existsSync } from "node:fs";
import loader from "node:module";
import { pathToFileURL } from "node:url";
import { type AnySchema, Schema } from "../codec/schema/schema.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { suggest } from "../diagnostics/suggest.js";
import { reasonOf, UsageError } from "./failure.js";
import { cliMessages } from "./messages.js";
import { resolve } from "./own-package.js";

/** Newer Nodes replace `register` with `registerHooks`. */
function shareOwnPackage(): void {
  const { registerHooks } = loader as { registerHooks?: (hooks: { resolve: typeof resolve }) => unknown };
  if (registerHooks) registerHooks({ resolve });
  else loader.register("./own-package.js", import.meta.url);
}

/** Runs a user's module, and gives its exports. Its imports of `argotkit` get this command's own copy. */
export async function loadModule(path: string): Promise<Record<string, unknown>> {
  try {
    accessSync(path);
    shareOwnPackage();
    return await import(pathToFileURL(path).href);
  } catch (thrown) {
    const needsLoader = (thrown as NodeJS.ErrnoException | undefined)?.code === "ERR_UNKNOWN_FILE_EXTENSION";
    const help = needsLoader && /\.[cm]?tsx?$/.test(path) ? cliMessages.loadTypeScript : undefined;
    throw new UsageError(cliMessages.cannotLoad(path, reasonOf(thrown)), help);
  }
}

export const isSchema = (value: unknown): value is AnySchema => value instanceof Schema;

/** What `--schema` names, with all that its module exports: `path#Name`, or else the default or only one that fits. */
export async function loadExport<T>(
  reference: string,
  fits: (value: unknown) => value is T,
): Promise<[T, Record<string, unknown>]> {
  const [, path = reference, name] = (existsSync(reference) ? null : /^(.+)#([^#]+)$/.exec(reference)) ?? [];
  const exports = await loadModule(path);
  const names = Object.keys(exports).filter((key) => fits(exports[key]));
  const chosen = exports[name ?? (names.length === 1 ? names[0] : undefined) ?? "default"];
  if (fits(chosen)) return [chosen, exports];
  if (names.length === 0) throw new UsageError(cliMessages.noSchema(path), cliMessages.exportSchema);
  if (name === undefined) throw new UsageError(cliMessages.severalSchemas(path), cliMessages.chooseSchema(names));
  throw new UsageError(cliMessages.noSuchSchema(path, name), suggest(name, names, coreMessages));
}

export const loadSchema = async (reference: string): Promise<AnySchema> => (await loadExport(reference, isSchema))[0];
