import type { Span } from "../ast/nodes.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { failure, type Result } from "../diagnostics/result.js";
import { isSlipOf, respelt } from "../diagnostics/slips.js";
import { closest } from "../diagnostics/suggest.js";
import type { NamePath } from "./route.js";
import type { CommandNode } from "./tree.js";
import type { Wording } from "./wording.js";

/** What an unknown name was meant to be: a name that it misspells, or one that lost the space before a number. */
export function correctName(parent: CommandNode, typed: string, context: unknown): string | undefined {
  const names = parent.visible(context).flatMap((child) => child.names);
  const digit = typed.search(/\d/);
  const stem = typed.slice(0, Math.max(0, digit));
  // Every short word is like a name of one letter.
  const longer = names.filter(({ length }) => length > 1);
  return names.includes(stem.toLowerCase()) ? `${stem} ${typed.slice(digit)}` : closest(typed, longer);
}

/** Whether the word at which the names stopped is one of them but for a slip, and so hardly a word of its own. */
export function slipsName({ node, next }: NamePath, text: string, context: unknown): boolean {
  if (node.children.length === 0) return false;
  const typed = text.slice(next.start, next.end).replace(/\p{P}+$/u, "");
  const [name = "", number] = correctName(node, typed, context)?.split(" ") ?? [];
  return name.length > 1 && (number !== undefined || isSlipOf(typed, name));
}

/** The nearest name among the commands that the context may see, or else all of them. */
export function adviceOnName(
  parent: CommandNode,
  typed: string,
  context: unknown,
  wording: Wording,
): string | undefined {
  const meant = correctName(parent, typed, context);
  if (meant !== undefined) return wording.didYouMean(meant);
  const visible = parent.visible(context);
  return visible.length > 0 ? wording.validChoices(visible.map(({ shownName }) => shownName)) : undefined;
}

export function unknownCommand(
  parent: CommandNode,
  typed: string,
  span: Span,
  context: unknown,
  wording: Wording,
): Result<never, never> {
  const message = typed === "" ? wording.missingCommand : wording.unknownCommand(typed);
  const found = errorAt("unknown-command", span, message, adviceOnName(parent, typed, context, wording));
  const meant = span.end > span.start ? correctName(parent, typed, context) : undefined;
  if (meant === undefined) return failure(found);
  const changes = [{ start: span.start, end: span.end, text: meant }];
  return failure({ ...found, ...respelt(typed, meant.replace(" ", ""), changes) });
}
