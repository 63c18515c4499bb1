import type { Entry } from "../../../ast/nodes.js";
import { asWarning, errorAt, withFix } from "../../../diagnostics/diagnostic.js";
import type { Plan } from "../../plan/plan.js";
import { takesAnyWord } from "../../read/kinds.js";
import type { Reader } from "../../read/reader.js";
import { formOf } from "../../schema/shape.js";

/**
 * Whether an unknown `name:value`, such as `re:zero`, is an item of a positional list of words in a message. If the
 * struct has keys that take values, it may have been meant as one, so this adds a warning.
 */
export function joinsList({ fields, positionals }: Plan, name: string, entry: Entry, reader: Reader): boolean {
  const { source, options, messages } = reader;
  const hasList = positionals.some(({ schema }) => formOf(schema) === "list" && takesAnyWord(schema));
  if (!hasList || source === undefined || (options?.unknown ?? "error") !== "error") return false;
  const text = source.slice(entry.start, entry.end);
  if (fields.some(({ schema }) => !schema.meta.positional && !schema.meta.flag)) {
    const found = errorAt("unknown-field", entry, messages.keyInFreeText(name), messages.quoteToKeep);
    reader.add(asWarning(withFix(found, entry, `"${text}"`)));
  }
  return true;
}
