import type { Diagnostic, Path } from "../../diagnostics/diagnostic.js";
import { MASK } from "../../diagnostics/redact.js";
import type { Spelling } from "../texts/spell.js";
import { REMARK } from "../texts/styles.js";
import { Broken, brief, errorsOf, type Law } from "./trial.js";

/** A bad value's error lies on it, and a bad key's ends at the sign before it. Other mistakes have no one place. */
function isAtPlace({ code, start, end }: Diagnostic, planted: Spelling["mistakes"][number], text: string): boolean {
  if (planted.start === undefined || planted.end === undefined) return true;
  // As in a shell, an argument whose key has quotes or escapes is placed as a whole.
  if (/^['-].*['\\].*='?$/s.test(text.slice(start, planted.start)) && end >= planted.end) return end <= planted.end + 1;
  if (code === "syntax") return start >= planted.start && start <= planted.end;
  // A value's span takes in its quotes, unless it is only the end of the quoted text.
  const quote = /["']/.test(text.charAt(planted.end)) && text.charAt(planted.start - 1) !== "=" ? 1 : 0;
  if (code !== "unknown-field" && code !== "duplicate-field")
    return start === planted.start - quote && end === planted.end + quote;
  return start < end && /^[^\p{L}\p{N}]+$/u.test(text.slice(end, planted.start).replace(REMARK, ""));
}

/** The key of a secret record is masked. */
const isPath = (found: Path, planted: Path): boolean =>
  found.length === planted.length && found.every((step, at) => step === planted[at] || step === MASK);

/** A text with so many planted mistakes gets as many errors, each with its code, path and place. */
export const mistakes: Law = ({ decode, invalid }) => {
  const { text, mistakes: planted = [] } = invalid ?? {};
  if (text === undefined || planted.length === 0) return false;
  const errors = errorsOf(decode(text));
  const facts = {
    text,
    planted: planted.map(
      ({ code, path, start }) => `${code}${start === undefined ? "" : ` at ${start}`} [${path.join()}]`,
    ),
    errors: brief(errors),
  };
  if (errors.length !== planted.length)
    throw new Broken(`${errors.length > planted.length ? "more" : "fewer"} errors than mistakes`, facts);
  for (const mistake of planted) {
    const alike = errors.filter(({ code, path }) => code === mistake.code && isPath(path, mistake.path));
    if (alike.length === 0) throw new Broken(`no error has the code and path of the ${mistake.code}`, facts);
    if (!alike.some((error) => isAtPlace(error, mistake, text)))
      throw new Broken(`the ${mistake.code} is misplaced`, facts);
  }
  return true;
};
