import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { FieldMessages } from "../meta.js";
import type { Layer } from "./layer.js";

/** `messages`: a schema's own wording for a bad value or an unknown key. */
export const reworded: Layer = ({ meta: { messages }, read }) =>
  messages && {
    read(node, reader) {
      const mark = reader.found.length;
      const value = read(node, reader);
      if (reader.found.length > mark) {
        reader.addAll(
          reader.retract(mark).map((found) => ({ ...found, message: wordingOf(found, messages) ?? found.message })),
        );
      }
      return value;
    },
  };

function wordingOf({ code, path }: Diagnostic, { invalid, unknown }: FieldMessages): string | undefined {
  if (code === "unknown-field") return path.length === 1 ? unknown : undefined;
  const isOwn = path.every((step) => typeof step === "number");
  return isOwn && (code === "invalid-value" || code === "out-of-range") ? invalid : undefined;
}
