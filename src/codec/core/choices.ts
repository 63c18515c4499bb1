import type { Span, Value } from "../../ast/nodes.js";
import { nameSpan, textOf } from "../../ast/query.js";
import type { DiagnosticCode, Fix } from "../../diagnostics/diagnostic.js";
import { closest, suggest } from "../../diagnostics/suggest.js";
import type { Failed } from "./failed.js";
import { isPlainText, respelling } from "./places.js";
import type { Reader } from "./reader.js";

/** The name that was plainly meant: the closest, unless another is as close. */
export function plainlyMeant(typed: string, names: readonly string[]): string | undefined {
  const near = closest(typed, names);
  // Of two that are as close, the first is chosen.
  return near === closest(typed, names.toReversed()) ? near : undefined;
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
  return reader.report(code, span, message, suggest(typed, choices, messages), fix);
}

function renaming(node: Value, { start, end }: Span, meant: string, { source }: Reader): Fix[] | undefined {
  const typed = textOf(node);
  if (typed !== undefined) return respelling(node, typed, meant, source);
  return source !== undefined && isPlainText(meant) ? [{ start, end, text: meant }] : undefined;
}
