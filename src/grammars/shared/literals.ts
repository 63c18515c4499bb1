import { SHORT_ESCAPES, UNPRINTABLE } from "../../diagnostics/escape.js";

const PLAIN = /^[ !#-&(-[\]-~]*$/;

export const LONE_SURROGATE = /\p{Cs}/u;

/** Quotes text with Rust's escapes. Only JSON's `\uD800` can spell half of a surrogate pair. */
export function printString(text: string, mark: '"' | "'" = '"'): string {
  if (PLAIN.test(text)) return mark + text + mark;
  const escaped = text.replace(mark === '"' ? /["\\]/g : /['\\]/g, "\\$&").replace(UNPRINTABLE, (char) => {
    const hex = char.charCodeAt(0).toString(16);
    return SHORT_ESCAPES[char] ?? (LONE_SURROGATE.test(char) ? `\\u${hex}` : `\\u{${hex}}`);
  });
  return mark + escaped + mark;
}

export function printBytes(bytes: Uint8Array, single = false): string {
  const mark = single && bytes.length === 1 ? "'" : '"';
  let text = "";
  for (const byte of bytes) {
    const char = String.fromCharCode(byte);
    if (char === mark || char === "\\") text += `\\${char}`;
    else text += byte >= 32 && byte < 127 ? char : (SHORT_ESCAPES[char] ?? `\\x${byte.toString(16).padStart(2, "0")}`);
  }
  return `b${mark}${text}${mark}`;
}
