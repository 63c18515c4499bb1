import type { Span, Value } from "../../ast/nodes.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { MASK, mayHoldPassword, united, withoutPasswords } from "../../diagnostics/redact.js";
import { type Result, salvage } from "../../diagnostics/result.js";
import type { Syntax, Traits } from "../../grammars/syntax.js";
import { hintsOf } from "../read/hints.js";
import type { AnySchema } from "../schema/schema.js";
import { hiddenIn } from "./hidden.js";
import { masked, type Secrets } from "./mask.js";
import { holdsSecret, namesIn } from "./names.js";
import { Survey, type Withheld } from "./survey.js";

/** What diagnostics are about. A `Reader` is one. */
export interface Subject {
  root: Value | undefined;
  source: string | undefined;
  traits: Traits;
  /** The places of words that the schema does not know and that may be shown, such as the names of a program's commands. */
  shown?: readonly Span[] | undefined;
}

/** How far from its own span a message may quote. */
const REACH = 200;
/** A URL that has lost its scheme, or has a space in its password. */
const CREDENTIALS = /^(["']?(?:[\w+.-]+:\/\/|(?!mailto:|sip:|npm:))[\w.-]*:)(?!\/\/|\d+\/)(.+)@[\w[]/i;

const overlaps = (a: Span, b: Span): boolean =>
  a.start < b.end && b.start < a.end && a.start < a.end && b.start < b.end;

/**
 * The result with nothing in its diagnostics that must not be shown: secrets, the passwords of URLs, and lines that have
 * nothing to do with the mistake. Every result passes through here, so no reader or message needs to know of secrets.
 */
export function concealed<T, Partial>(
  result: Result<T, Partial>,
  schema: AnySchema,
  subject: Subject,
): Result<T, Partial> {
  if (result.diagnostics.length === 0) return result;
  const diagnostics = conceal(result.diagnostics, schema, subject);
  return diagnostics.every((each, at) => each === result.diagnostics[at]) ? result : { ...result, diagnostics };
}

/** The same, for diagnostics that were made about an input after it was decoded, or in place of that. */
export function concealIn<Input extends string | readonly string[]>(
  schema: AnySchema,
  input: Input,
  { syntax, start, shown }: { syntax: Syntax<Input>; start?: number | undefined } & Pick<Subject, "shown">,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const { traits } = syntax;
  const needsTree = diagnostics.length > 0 && holdsSecret(schema);
  const root = needsTree ? salvage(syntax.parse(input, { start, hints: hintsOf(schema, traits) })) : undefined;
  return conceal(diagnostics, schema, {
    root,
    source: typeof input === "string" ? input : input.join(" "),
    traits,
    shown,
  });
}

function conceal(found: readonly Diagnostic[], schema: AnySchema, subject: Subject): Diagnostic[] {
  const { root, source = "", traits } = subject;
  const diagnostics = found.map((each) => withoutPassword(traits.multiline ? offTheLines(each, root) : each, source));
  if (!holdsSecret(schema)) return diagnostics;

  const names = namesIn(schema);
  const survey = new Survey(names, source, diagnostics);
  if (root) survey.visit(root, names.root);
  survey.clear(subject.shown ?? []);
  const spans = hiddenIn(source, rangeOf(root, diagnostics, source), survey, names);
  const hidden = united([...spans, ...diagnostics.flatMap((each) => each.hidden ?? [])]);
  const written = spans.map((span): Withheld => ({ ...span, text: source.slice(span.start, span.end) }));
  const withheld = [...survey.secret, ...survey.doubtful, ...written];

  return diagnostics.map((diagnostic) => {
    const around = { start: diagnostic.start - REACH, end: diagnostic.end + REACH };
    const near = withheld.filter((each) => overlaps(each, around)).slice(0, 2 * REACH);
    // A rule's own code has seen the value of every field.
    const own = diagnostic.code === "rule" ? [...survey.secret] : near.filter((each) => overlaps(each, diagnostic));
    const texts = own.map(({ text }) => text);
    if (hidden.some(({ start, end }) => start <= diagnostic.start && diagnostic.end <= end))
      texts.push(source.slice(diagnostic.start, diagnostic.end));
    const secrets = { own: texts, others: near.map(({ text }) => text), isName: (word: string) => names.has(word) };
    const clean = withoutSecrets(diagnostic, secrets, hidden);
    return hidden.length > 0 ? { ...clean, hidden } : clean;
  });
}

/** A fix that rewrites hidden text would spell it out, or at least a part of it. */
export function withoutSecrets(
  { fix, ...diagnostic }: Diagnostic,
  secrets: Secrets,
  hidden: readonly Span[],
): Diagnostic {
  const { code, message, help, related, path } = diagnostic;
  const mask = (text: string): string => masked(text, secrets);
  const isSafe = fix?.every(
    (change) =>
      !hidden.some((span) => span.start < change.end && change.start < span.end) &&
      !secrets.others.some((secret) => secret.length > 3 && change.text.includes(secret)),
  );
  const key = path.at(-1);
  const hasSecretKey = code === "unknown-field" && secrets.own.some((secret) => secret && String(key).includes(secret));
  return {
    ...diagnostic,
    message: mask(message),
    // Help quotes examples such as `42`, and to mask one would tell that the secret holds it.
    ...(help !== undefined && { help: masked(help, secrets, 5) }),
    ...(related && { related: related.map((other) => ({ ...other, message: mask(other.message) })) }),
    ...(hasSecretKey && { path: [...path.slice(0, -1), MASK] }),
    ...(fix && isSafe && { fix }),
  };
}

/** The text that is this result's business. A tree may be one small part of a large file. */
function rangeOf(root: Value | undefined, diagnostics: readonly Diagnostic[], source: string): Span {
  if (!root) return { start: 0, end: source.length };
  const spans = [root, ...diagnostics, ...(root.kind === "group" ? root.entries.slice(0, 1) : [])];
  const end = spans.reduce((last, span) => Math.max(last, span.end), 0);
  const lineEnd = source.indexOf("\n", end);
  return {
    start: spans.reduce((first, span) => Math.min(first, span.start), root.start),
    end: lineEnd < 0 ? source.length : lineEnd,
  };
}

/** Where each entry has a line, what is missing, or is too long as a whole, falls on some other entry's line. */
function offTheLines(diagnostic: Diagnostic, root: Value | undefined): Diagnostic {
  const { code, start, end } = diagnostic;
  const isOfWhole = start === end ? code === "missing-field" || code === "rule" : code === "limit" && !root;
  return isOfWhole ? { ...diagnostic, placeless: true } : diagnostic;
}

function withoutPassword(diagnostic: Diagnostic, source: string): Diagnostic {
  const { code, start, end, message, help, fix } = diagnostic;
  const isSuspect = code === "invalid-value" && source.slice(start, end).includes("@");
  if (
    !isSuspect &&
    !mayHoldPassword(message) &&
    !mayHoldPassword(help ?? "") &&
    !fix?.some(({ text }) => mayHoldPassword(text))
  )
    return diagnostic;
  const [, before, password] = (isSuspect && CREDENTIALS.exec(source.slice(start, end))) || [];
  const mask = (text: string): string => withoutPasswords(password ? maskedAfterColon(text, password) : text);
  const isSafe = !fix?.some(({ text }) => mask(text) !== text);
  if (!password && isSafe && mask(message) === message && mask(help ?? "") === (help ?? "")) return diagnostic;

  const { fix: _, ...rest } = diagnostic;
  const at = start + (before?.length ?? 0);
  return {
    ...(isSafe ? diagnostic : rest),
    message: mask(message),
    ...(help !== undefined && { help: mask(help) }),
    ...(password && { hidden: [{ start: at, end: at + password.length }] }),
  };
}

/** The user's name is often the same word, and may be shown. */
function maskedAfterColon(text: string, password: string): string {
  const cut = (whole: string, start: string): string => (password.startsWith(start) ? `:${MASK}` : whole);
  return text.replaceAll(`:${password}@`, `:${MASK}@`).replace(/:([^:`]+)…/, cut);
}
