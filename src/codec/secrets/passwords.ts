import { type Diagnostic, withChanges } from "../../diagnostics/diagnostic.js";
import { MASK, united, withoutPasswords } from "../../diagnostics/redact.js";

/** A URL that has lost its scheme, or has a space in its password. */
const CREDENTIALS = /^(["']?(?:[\w+.-]+:\/\/|(?!mailto:|sip:|npm:))[\w.-]*:)(?!\/\/|\d+\/)(.+)@[\w[]/i;

/** The diagnostic without the password of a URL. No schema says where those are, so they are known by their look. */
export function withoutPassword(diagnostic: Diagnostic, source: string): Diagnostic {
  const { code, start, end, message, help } = diagnostic;
  const typed = code === "invalid-value" ? source.slice(start, end) : "";
  const [, before = "", password] = (typed.includes("@") && CREDENTIALS.exec(typed)) || [];
  const mask = (text: string): string => withoutPasswords(password ? maskedAfterColon(text, password) : text);
  const isClean = (text: string): boolean => mask(text) === text;
  const isSafe = (diagnostic.fix ?? diagnostic.guess ?? []).every(({ text }) => isClean(text));
  if (!password && isSafe && isClean(message) && isClean(help ?? "")) return diagnostic;

  const at = start + before.length;
  return {
    ...withChanges(diagnostic, (changes) => (isSafe ? changes : undefined)),
    message: mask(message),
    ...(help !== undefined && { help: mask(help) }),
    ...(password && { hidden: united([...(diagnostic.hidden ?? []), { start: at, end: at + password.length }]) }),
  };
}

/** The user's name is often the same word, and may be shown. */
function maskedAfterColon(text: string, password: string): string {
  const cut = (whole: string, start: string): string => (password.startsWith(start) ? `:${MASK}` : whole);
  return text.replaceAll(`:${password}@`, `:${MASK}@`).replace(/:([^:`]+)…/, cut);
}
