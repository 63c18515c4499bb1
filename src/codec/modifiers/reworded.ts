import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { unchanged } from "../direct/direct.js";
import type { FieldMessages } from "../schema/meta.js";
import type { Layer } from "./layer.js";

/** The help that only says how to write some kind of value. A schema's own wording takes its place too. */
export const generalAdvice = (): Set<string> => new Set();

/** `messages`: a schema's own wording for a bad value or an unknown key. */
export const reworded: Layer = ({ meta: { messages }, read }) =>
  messages && {
    direct: unchanged,
    read(node, reader) {
      const mark = reader.found.length;
      const value = read(node, reader);
      for (const found of reader.found.length > mark ? reader.retract(mark) : []) {
        const message = wordingOf(found, messages);
        const { help = "", ...withoutHelp } = found;
        reader.add(
          message === undefined
            ? found
            : {
                ...(reader.note(generalAdvice).has(help) ? withoutHelp : found),
                message: reader.messages.translate(message),
              },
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
