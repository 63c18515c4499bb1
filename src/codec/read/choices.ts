import type { Value } from "../../ast/nodes.js";
import { nameSpan } from "../../ast/query.js";
import { type DiagnosticCode, errorAt } from "../../diagnostics/diagnostic.js";
import type { Failed } from "./failed.js";
import type { Reader } from "./reader.js";

const LONGEST_NAME = 200;
/** So many choices are listed even beside the one that was probably meant. */
const FEW = 6;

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
  const advice = reader.advisor?.choice(typed, node, choices, reader);
  const isListed = advice && choices.length > 1 && choices.length <= FEW && !reader.dialect.isInformal;
  const message =
    code === "unknown-command"
      ? messages.unknownCommand(typed)
      : messages.unknownChoice(typed, isListed ? choices : []);
  const help = advice?.help ?? (choices.length > 0 ? messages.validChoices(choices) : undefined);
  const span = node.kind === "group" ? nameSpan(node) : node;
  return reader.add(Object.assign(errorAt(code, span, message, help), advice?.remedy));
}

/** Reports a command, group or word that has none of the names expected. */
export function reportName(node: Value, name: string, names: readonly string[], reader: Reader): Failed {
  return reportChoice(node === reader.root ? "unknown-command" : "invalid-value", node, name, names, reader);
}
