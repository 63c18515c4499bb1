import { asWarning, isError } from "../../diagnostics/diagnostic.js";
import { unchanged } from "../direct/direct.js";
import { BLANK, Failed } from "../schema/codec.js";
import type { Layer } from "./layer.js";

/** `fallback`: a bad value is replaced, and its errors become warnings. */
export const withFallback: Layer = ({ meta: { fallback }, read }) =>
  fallback && {
    direct: unchanged,
    read(node, reader) {
      const mark = reader.found.length;
      const value = read(node, reader);
      if (value === BLANK || !(value instanceof Failed)) return value;
      // Broken syntax is no bad value: the text around it may have been misread too.
      if (reader.found.slice(mark).some(({ code }) => code === "syntax" || code === "limit")) return value;
      const { fallbackUsed } = reader.messages;
      for (const found of reader.retract(mark)) {
        const help = found.help === undefined ? fallbackUsed : `${found.help} (${fallbackUsed})`;
        reader.add(isError(found) ? asWarning({ ...found, help }) : found);
      }
      return fallback();
    },
  };
