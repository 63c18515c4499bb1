import type { Span, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import type { DiagnosticCode, Fix } from "../../diagnostics/diagnostic.js";
import { firstLookAlike, withoutLookAlikes } from "../../diagnostics/look-alikes.js";
import { allClosest, suggest } from "../../diagnostics/suggest.js";
import type { Failed } from "../read/failed.js";
import { isPlainText, respelling } from "../read/places.js";
import type { Reader } from "../read/reader.js";

const LONGEST_NAME = 200;

/** The name that was plainly meant: one that it only looks like, or the closest, unless another is as close. */
export function plainlyMeant(typed: string, names: readonly string[]): string | undefined {
  const plain = withoutLookAlikes(typed.slice(0, LONGEST_NAME));
  if (names.includes(plain)) return plain;
  const [near, ...others] = allClosest(typed, names);
  return others.every((other) => other === near) ? near : undefined;
}

/** Help for text that differs from what was meant only in ways that are hard to see. */
export function lookAlikeHelp(typed: string, meant: string | undefined, { messages }: Reader): string | undefined {
  const alike = meant !== undefined && withoutLookAlikes(typed) === meant ? firstLookAlike(typed) : undefined;
  return alike && messages.looksLike(...alike);
}

/** The one of the names that this is in another Unicode form. Rust compares names in NFC. */
export function inOtherForm(typed: string, names: Iterable<string>): string | undefined {
  if (!/[^ -~]/.test(typed) || typed.length > LONGEST_NAME) return undefined;
  const normal = typed.normalize();
  return [...names].find((name) => name.normalize() === normal);
}

/** Reports a word, or a group's name, that is none of the choices. */
export function reportChoice(
  code: DiagnosticCode,
  node: Value,
  typed: string,
  choices: readonly string[],
  reader: Reader,
): Failed {
  const { messages } = reader;
  const span = node.kind === "group" ? nameSpan(node) : node;
  const message = code === "unknown-command" ? messages.unknownCommand(typed) : messages.unknownChoice(typed);
  const meant = plainlyMeant(typed, choices);
  const fix = meant === undefined ? undefined : renaming(node, span, meant, reader);
  return reader.report(
    code,
    span,
    message,
    lookAlikeHelp(typed, meant, reader) ??
      (meant === undefined ? suggest(typed, choices, messages) : messages.didYouMean(meant)),
    fix,
  );
}

function renaming(node: Value, { start, end }: Span, meant: string, { source }: Reader): Fix[] | undefined {
  const typed = textOf(node);
  if (source === undefined) return undefined;
  if (typed === undefined) return isPlainText(meant) ? [{ start, end, text: meant }] : undefined;
  const written = source.slice(start, end);
  if (written === typed && isPlainText(meant)) return [{ start, end, text: meant }];
  // A tag that is one part of a dotted key has the span of the whole key.
  const parts = written.split(".");
  const at = parts.indexOf(typed);
  if (at < 0 || parts.length === 1) return respelling(node, typed, meant, source);
  if (at !== parts.lastIndexOf(typed) || !isPlainText(meant)) return undefined;
  const from = start + [...parts.slice(0, at), ""].join(".").length;
  return [{ start: from, end: from + typed.length, text: meant }];
}
