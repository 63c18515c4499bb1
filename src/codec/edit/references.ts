import type { Syntax } from "../../grammars/syntax.js";

/** A reference that only ever gives text. Other forms, such as `${A@P}` and `${A:B}`, can make a shell run something. */
const REFERENCE = /\$(?:[A-Za-z_]\w*|\{[A-Za-z_]\w*(?::?[-+?](?:[\p{L}\w@%+=:,./ -]|\$\{\w+(?::?-[\w:./-]*)?\})*)?\})/u;
/** An escaped character is passed over, so that `\${A}` is no reference. */
const WRITTEN = new RegExp(`\\\\.|${REFERENCE.source}`, "gsu");
/** A reference, or else what has a meaning between double quotes. */
const SPECIAL = new RegExp(`${REFERENCE.source}|["\\\\\`\\n]|\\$(?![\\d\\s]|$)`, "gu");
/** What splits an unquoted word, or runs something. */
const BREAKS_WORD = /^[=#~]|[\s;&|<>()'"\\`$]/;
const HARMLESS = /[\p{L}\p{N}_@%+=:,./-]/gu;

/**
 * A spelling of `text` whose references such as `${HOST}` are still filled in, if those of the value that it replaces
 * were. The syntax's own printer would put it in single quotes, where they are not.
 */
export function withLiveReferences(written: string, text: string, { description }: Syntax): string | undefined {
  if (!text.includes("$") || /^\$?'/.test(written) || /(?![\n\t])\p{C}/u.test(text)) return undefined;
  if (!description?.quotes?.some(({ escapes }) => escapes?.includes("$"))) return undefined;
  const old = written.match(WRITTEN)?.filter((found) => found.startsWith("$")) ?? [];
  if (old.length === 0) return undefined;

  // Without braces, a name that is new may as well be a part of a password.
  const isLive = (reference: string): boolean =>
    old.includes(reference) || (reference.startsWith("${") && !written.includes(`\\${reference}`));
  const live = text.match(SPECIAL)?.filter((found) => found.length > 1 && isLive(found)) ?? [];
  if (live.length === 0) return undefined;

  const rest = text.replace(SPECIAL, (found) => (live.includes(found) && !found.includes(" ") ? "x" : found));
  const hasKnownMarks = [...rest.replace(HARMLESS, "")].every((mark) => written.includes(mark));
  if (!/["'`]/.test(written) && hasKnownMarks && !BREAKS_WORD.test(rest)) return text;
  const escaped = (found: string): string => (found === "\n" ? "\\n" : found.replace(/["\\`$]/g, "\\$&"));
  return `"${text.replace(SPECIAL, (found) => (live.includes(found) ? found : escaped(found)))}"`;
}
