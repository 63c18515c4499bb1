import type { Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import type { Syntax } from "../../grammars/syntax.js";
import { OPENING } from "../read/places.js";
import { withLiveReferences } from "./references.js";

/** What some reader would run, fill in or unescape between double quotes. */
const ACTIVE = /[\\$`]/;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const WORDS = /[\p{L}\p{N}_]+/gu;

/** The marks around a quoted value, as they were typed: `r#"` and `"#`. */
function marksOf(written: string, text: string): [opening: string, closing: string] | undefined {
  const opening = OPENING.exec(written)?.[0];
  if (opening === undefined) {
    const at = text === "" ? -1 : written.indexOf(text, 1);
    return at > 0 && at + text.length < written.length
      ? [written.slice(0, at), written.slice(at + text.length)]
      : undefined;
  }
  const length = opening.replace(/^[A-Za-z$]*/, "").length;
  return written.length >= opening.length + length ? [opening, written.slice(-length)] : undefined;
}

/**
 * A new scalar, quoted as an old one is, or bare as it is. Undefined where that would need escapes, which only the
 * syntax's own printer can be trusted with.
 */
export function quotedLike(old: Value, fresh: Value, source: string, syntax: Syntax): string | undefined {
  const text = textOf(fresh);
  if (text === undefined) return undefined;
  // What `s.parsed` writes in an attribute is read with quotes or without.
  if ("isSource" in fresh && old.kind !== "string") return text;
  const written = source.slice(old.start, old.end);
  const live = withLiveReferences(written, text, syntax);
  if (live !== undefined) return live;
  if (old.kind === "word" || old.kind === "tokens") {
    // The old value shows which marks can stand without quotes.
    const hasKnownMarks = [...text.replace(WORDS, "")].every((mark) => written.includes(mark)) && !ACTIVE.test(text);
    const isAlike = NAME.test(text) || (hasKnownMarks && text !== "" && !NAME.test(written));
    return fresh.kind === "string" && !fresh.quoted && written !== "" && isAlike ? text : undefined;
  }
  const [opening, closing] = (old.kind === "string" && marksOf(written, old.value)) || [];
  if (opening === undefined || closing === undefined || /\p{C}/u.test(text) || text.includes(closing.charAt(0)))
    return undefined;
  return ACTIVE.test(text) && opening !== "'" && !/^r/i.test(opening) ? undefined : opening + text + closing;
}
