import { boolNode, groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { either } from "../../combinators/choice.js";
import { type Parser, primitive, runAt, succeed } from "../../combinators/parser.js";
import { series } from "../../combinators/repeat.js";
import { failFor } from "../../combinators/scan.js";
import { errorNode, session, syntaxError, tracked } from "../../combinators/session.js";
import { asWarning, type Diagnostic, errorAt } from "../../diagnostics/diagnostic.js";
import type { Hints } from "../hints.js";
import type { KeyTable } from "../shared/keys.js";
import { defineSyntax, type Syntax } from "../syntax.js";
import { chatKeys, type Head, headAt } from "./keys.js";
import { printChat } from "./print.js";
import { chatValue, endsWord, scanGap, scanPlain, scanProse, scanWord } from "./words.js";

const isUnclosed = (node: Value): boolean => node.kind === "error" && node.diagnostic.start === node.start;

/** A value. After a mark that never closes, the words up to the next known key were meant as part of it. */
function recoveringValue(keys: KeyTable): Parser<Value> {
  return primitive((input, start) => {
    const reply = runAt(chatValue, input, start);
    if (!reply.status || reply.value.kind !== "error" || !isUnclosed(reply.value)) return reply;
    let end = scanPlain(input, start);
    for (let at = scanGap(input, end); at < input.length && !headAt(keys, input, at)?.key; at = scanGap(input, end)) {
      end = scanPlain(input, at);
    }
    return succeed(end, errorNode(input, { start, end }, reply.value.diagnostic));
  });
}

/** A named argument whose head `accepts` lets through. */
function named(keys: KeyTable, accepts: (head: Head, input: string) => boolean): Parser<Entry> {
  const value = recoveringValue(keys);

  function valueAfter(head: Head, input: string): Value {
    const { node, key, signed, dashed, end } = head;
    if (!signed && (key?.flag ?? keys.seemsFlag(head.name))) return boolNode(!head.negated, node);
    const at = scanGap(input, end);
    const isApart = at > end || at === input.length;
    if (isApart && dashed && input[end - 1] === "=") return wordNode("", { start: end, end });
    const reply = isApart && headAt(keys, input, at)?.key ? undefined : runAt(value, input, at);
    if (reply?.status) return reply.value;
    if (!key || (!signed && !keys.hints)) return boolNode(true, node);
    return syntaxError(input, node, session.settings.messages.needsValue(node.spelling ?? node.text));
  }

  return primitive((input, start) => {
    const head = headAt(keys, input, start);
    if (!head || !accepts(head, input)) return failFor(start, "aKey");
    const node = valueAfter(head, input);
    const end = Math.max(head.end, node.end);
    return succeed(end, { key: head.node, value: node, start, end });
  });
}

/** Text as it was typed, up to the run of named arguments that ends the message. */
function freeText(keys: KeyTable): Parser<Entry> {
  const known = named(keys, (head) => head.key !== undefined);

  function closingArgument(input: string, at: number): Entry | undefined {
    const reply = runAt(known, input, at);
    if (!reply.status) return undefined;
    // A sentence may end in a colon.
    const dangles = reply.value.value.start === at && reply.value.value.end < reply.index;
    return dangles ? undefined : reply.value;
  }

  function nearMiss(input: string, at: number): Diagnostic | undefined {
    const head = headAt(keys, input, at);
    const meant = head && !head.key ? keys.nearest(head.name) : undefined;
    if (!head || !meant) return undefined;
    const { keyInFreeText, didYouMean } = session.settings.messages;
    return tracked(asWarning(errorAt("unknown-field", head.node, keyInFreeText(head.name), didYouMean(meant.text))));
  }

  return primitive((input, start) => {
    const warnings: Diagnostic[] = [];
    let first: Value | undefined;
    let end = start;
    for (let at = start; at < input.length; ) {
      const prose = scanProse(input, at);
      const argument = prose > at ? undefined : closingArgument(input, at);
      if (prose > at) {
        end = prose;
      } else if (!argument) {
        const warning = warnings.length > session.settings.maxDiagnostics ? undefined : nearMiss(input, at);
        if (warning) warnings.push(warning);
        const reply = runAt(chatValue, input, at);
        const node = reply.status && !isUnclosed(reply.value) ? reply.value : undefined;
        first ??= node;
        end = node?.end ?? scanPlain(input, at);
      }
      at = scanGap(input, argument?.end ?? end);
    }
    if (first?.kind === "string" && first.start === start && first.end === end) return succeed(end, keyless(first));
    const text = wordNode(input.slice(start, end), { start, end });
    if (warnings.length > 0) text.warnings = warnings;
    return succeed(end, keyless(text));
  });
}

function chatArguments(hints: Hints | undefined): Parser<GroupNode> {
  const keys = chatKeys(hints);
  const value = recoveringValue(keys);
  const text = freeText(keys);
  /** How many more keyless values come before free text, in the parse under way. */
  let beforeText = -1;

  const argument = named(keys, (head, input) => {
    if (head.key) return true;
    if (beforeText === 0) return false;
    const isWordLike = !head.dashed && (beforeText > 0 || endsWord(input, head.end));
    return !isWordLike || keys.nearest(head.name) !== undefined;
  });
  const unnamed = primitive<Entry>((input, start) => {
    if (beforeText-- === 0) return runAt(text, input, start);
    const reply = runAt(value, input, start);
    return reply.status ? succeed(reply.index, keyless(reply.value)) : reply;
  });
  const entries = series({ item: either(argument, unnamed), space: scanGap, skip: scanWord, broken: keyless });

  return primitive((input, start) => {
    beforeText = hints?.freeTextAfter ?? -1;
    const reply = runAt(entries, input, start);
    return reply.status ? succeed(reply.index, groupNode(undefined, reply.value, { start, end: reply.index })) : reply;
  });
}

/**
 * Arguments as people type them in a chat: `<@1> days:7 --silent free text`.
 *
 * @example
 * decode(Ban, "<@1> Days: 7 “too much spam”", { syntax: chat });
 */
export const chat: Syntax = defineSyntax({
  name: "chat",
  parser: chatArguments,
  print: (group, { hints }) => printChat(group, hints, chat),
  traits: { positional: true, informal: true },
});
