import { escapeControls, literally, quoted } from "../../diagnostics/escape.js";
import { MASK, withoutPasswords } from "../../diagnostics/redact.js";

/** The texts to keep out of one message. */
export interface Secrets {
  /** Those that the message is about. It may hold them unquoted, or quote a part of them. */
  own: readonly string[];
  /** Those that it can only hold by quoting their surroundings. */
  others: readonly string[];
  /** Whether a quoted word is a key of the schema, which a secret may hold by chance. */
  isName(word: string): boolean;
}

/** Our messages quote with backticks, and those of JavaScript and other libraries with quote marks. */
const QUOTATION = /`([^`]+)`|"([^"]+)"|(?<!\w)'([^']+)'(?!\w)/g;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Messages are short, so only the start of a longer text can be in one. */
const LONGEST = 4096;

/** One mark alone is more likely the syntax that a message is about. */
const isTelling = (text: string): boolean => text.length > 1 || WORD_CHARACTER.test(text);

/** What is left of a text once a suggestion has changed its case, marks and spaces. */
const essence = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Masks a text in any letter case, and as escapes spell it. A short one is masked only as a whole word. */
function replaced(message: string, secret: string): string {
  let result = message;
  for (const form of new Set([secret, escapeControls(secret), JSON.stringify(secret).slice(1, -1)])) {
    if (form.length > result.length) continue;
    const pattern = new RegExp(literally(form), "gi");
    result = result.replace(pattern, (found, at: number, whole: string) => {
      const beside = whole.charAt(at - 1) + whole.charAt(at + form.length);
      return form.length < 6 && WORD_CHARACTER.test(beside) ? found : MASK;
    });
  }
  return result;
}

/** A quotation that was cut short may end in the start of a secret. */
function withoutCutSecret(piece: string, secret: string): string {
  if (!piece.endsWith("…")) return piece;
  const start = escapeControls(secret.slice(0, piece.length));
  for (let at = 0; at < piece.length - 1; at++) {
    if (start.startsWith(piece.slice(at, -1))) return piece.slice(0, at) + MASK;
  }
  return piece;
}

/** A quotation may hold a secret in part, or with other escapes. Any run of so many characters from it is masked. */
function withoutRuns(piece: string, secret: string, length: number): string {
  let shown = "";
  let hiddenTo = 0;
  for (let at = 0; at < piece.length; at++) {
    const isRun = at + length <= piece.length && secret.includes(piece.slice(at, at + length));
    if (at >= hiddenTo) shown += isRun ? MASK : piece.charAt(at);
    if (isRun) hiddenTo = at + length;
  }
  return shown;
}

/** The message without any of the secrets, whoever worded it. A quoted part of one counts from `shortestPart` letters on. */
export function masked(message: string, secrets: Secrets, shortestPart = 1): string {
  const usable = (texts: readonly string[]): string[] =>
    [...new Set(texts.map((text) => text.slice(0, LONGEST)))].filter(isTelling).sort((a, b) => b.length - a.length);
  const own = usable(secrets.own);
  const all = usable([...own, ...secrets.others]);
  const essences = own.map((secret) => essence(secret) + essence(escapeControls(secret)));

  let result = message;
  for (const secret of own) {
    result = result.replaceAll(quoted(secret), `\`${MASK}\``);
    if (secret.length > 2 || /\d/.test(secret)) result = replaced(result, secret);
  }
  result = result.replace(QUOTATION, (whole) => {
    const piece = whole.slice(1, -1);
    const core = essence(piece);
    const isPart =
      core.length >= shortestPart && !secrets.isName(piece) && essences.some((each) => each.includes(core));
    let shown = isPart ? MASK : piece;
    for (const secret of all) {
      if (piece === secret && !own.includes(secret) && secrets.isName(piece)) continue;
      if (secret.length > 3 || own.includes(secret) || /[:=]/.test(piece)) shown = replaced(shown, secret);
      shown = withoutCutSecret(shown, secret);
    }
    if (!secrets.isName(piece)) for (const secret of own) shown = withoutRuns(shown, secret, shortestPart + 4);
    return whole.charAt(0) + shown + whole.charAt(0);
  });
  return withoutPasswords(result);
}
