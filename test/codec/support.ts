import { decode, encode, formatDiagnostics } from "argotkit";
import { expect } from "vitest";

/** Each diagnostic as `code path «the text that it spans»`. */
export function summary(text, { diagnostics }) {
  return diagnostics.map(({ severity, code, path, start, end }) =>
    [severity === "warning" && "warning", code, path.join("."), `«${text.slice(start, end)}»`]
      .filter(Boolean)
      .join(" "),
  );
}

/** Checks of one schema in one syntax. */
export function using(schema, options = {}) {
  return {
    /** The text gives the value, and the value survives a round trip. */
    reads(text, value) {
      const result = decode(schema, text, options);
      expect(summary(text, result), text).toEqual([]);
      expect(result.value, text).toStrictEqual(value);
      expect(decode(schema, encode(schema, value, options), options).value).toStrictEqual(value);
    },
    refuses(text, ...expected) {
      const result = decode(schema, text, options);
      expect(summary(text, result), text).toEqual(expected);
      expect(result.ok).toBe(false);
    },
    prints: (value) => encode(schema, value, options),
    explains: (text) => formatDiagnostics(text, decode(schema, text, options).diagnostics),
    says: (text) =>
      decode(schema, text, options).diagnostics.map(({ message, help }) => (help ? `${message}; ${help}` : message)),
    decode: (text) => decode(schema, text, options),
  };
}
