import { conditionsOf } from "../annotations/apply/pieces.js";
import { descendants, type Item } from "../annotations/item.js";
import { decodeUses, namesReadBy } from "../annotations/query.js";
import { readRust } from "../annotations/rust/read.js";
import { type Use, usesNamed } from "../annotations/uses.js";
import type { AnySchema } from "../codec/schema/schema.js";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { salvage } from "../diagnostics/result.js";
import type { OutlineArgs } from "./commands.js";
import { EXIT, reasonOf, UsageError } from "./failure.js";
import { readText } from "./input.js";
import { loadSchema } from "./modules.js";
import { outlineJson, outlineText } from "./outline-print.js";
import { failed, report, strictly, write } from "./output.js";

function namesOf(schema: AnySchema): string[] {
  try {
    return namesReadBy(schema);
  } catch (thrown) {
    throw new UsageError(reasonOf(thrown));
  }
}

/** The uses that apply together: the unconditional ones, with those of each condition in turn. */
function builds(uses: Use[], source: string): Use[][] {
  const always = uses.filter(({ conditions }) => conditions.length === 0);
  const byCondition = new Map<string, Use[]>();
  for (const use of uses) {
    const condition = conditionsOf(use, source).join();
    if (condition !== "" && !byCondition.get(condition)?.push(use)) byCondition.set(condition, [...always, use]);
  }
  const conditional = [...byCondition.values()].map((together) =>
    together.sort((a, b) => a.entry.start - b.entry.start),
  );
  return always.length > 0 ? [always, ...conditional] : conditional;
}

/** Decodes every use in a file. The values are those of the unconditional uses. */
function check(root: Item, schema: AnySchema, names: string[]): [Map<Item, unknown>, Diagnostic[]] {
  const values = new Map<Item, unknown>();
  const found = new Map<string, Diagnostic>();
  for (const item of descendants(root)) {
    for (const uses of builds(usesNamed(item.attributes, names), item.source)) {
      const result = decodeUses(item, uses, schema);
      if (result.ok && uses.every(({ conditions }) => conditions.length === 0)) values.set(item, result.value);
      for (const diagnostic of result.diagnostics) found.set(`${diagnostic.start} ${diagnostic.message}`, diagnostic);
    }
  }
  return [values, [...found.values()]];
}

export async function run(options: OutlineArgs): Promise<number> {
  const schema = options.schema === undefined ? undefined : await loadSchema(options.schema);
  const checked = schema && namesOf(schema);
  const print = options.json ? outlineJson : outlineText;

  async function outline(path: string): Promise<number> {
    const file = await readText(path, options.encoding);
    if (!file) return EXIT.badInput;
    const result = readRust(file.text, { limits: { maxLength: file.text.length } });
    const root = salvage(result);
    const [values, misuses] = root && schema && checked ? check(root, schema, checked) : [undefined, []];
    if (root) await write(print(root, { file: file.name, names: options.attribute ?? checked, values }));
    const diagnostics = strictly(
      [...result.diagnostics, ...misuses].sort((a, b) => a.start - b.start),
      options.strict,
    );
    await report(file.text, diagnostics, { file: file.name });
    return diagnostics.some(isError) ? EXIT.badInput : EXIT.ok;
  }

  let status: number = EXIT.ok;
  for (const path of options.files.length > 0 ? options.files : ["-"]) {
    // One file that cannot be read does not stop the others.
    status = Math.max(status, await outline(path).catch(failed));
  }
  return status;
}
