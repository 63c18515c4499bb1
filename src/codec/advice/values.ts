import { stringNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { nameSpan } from "../../ast/query.js";
import { type Fix, remedy, withChanges } from "../../diagnostics/diagnostic.js";
import { firstLookAlike, withoutLookAlikes } from "../../diagnostics/look-alikes.js";
import { isSureSlip } from "../../diagnostics/slips.js";
import { allClosest } from "../../diagnostics/suggest.js";
import type { Advice } from "../read/advisor.js";
import { hasComma, numberRespellings } from "../read/commas.js";
import { Failed } from "../read/failed.js";
import { isPlainText, respelling } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import type { Respellable } from "../scalars/scalar.js";

const LONGEST_RESPELT = 200;

/** The name that a word only looks like, or else the closest. It is not sure where another is as close. */
export function likeliest(typed: string, names: readonly string[], { messages }: Pick<Reader, "messages">) {
  const plain = withoutLookAlikes(typed.slice(0, LONGEST_RESPELT));
  const alike = plain !== typed && names.includes(plain) ? firstLookAlike(typed) : undefined;
  if (alike) return { name: plain, isSure: true, help: messages.looksLike(...alike) };
  const closest = allClosest(typed, names);
  // Dashes count for nothing in the distance, but `-label` may be the opposite of `label`.
  const alikeSigned = closest.filter((each) => each.startsWith("-") === typed.startsWith("-"));
  const [name, ...others] = alikeSigned.length > 0 ? alikeSigned : closest;
  if (name === undefined) return undefined;
  return { name, isSure: others.every((other) => other === name) && isSureSlip(typed, name), help: undefined };
}

export function adviseOnChoice(
  typed: string,
  node: Value,
  choices: readonly string[],
  reader: Pick<Reader, "messages" | "source">,
): Advice | undefined {
  const meant = likeliest(typed, choices, reader);
  if (!meant) return undefined;
  const { name, isSure, help = reader.messages.didYouMean(name) } = meant;
  return { name, help, remedy: remedy(renaming(node, typed, name, reader.source), isSure) };
}

/** A choice may be only part of what its node spans: the inside of quotes, or one step of a dotted key. */
function renaming(node: Value, typed: string, meant: string, source: string | undefined): Fix[] | undefined {
  const { start, end } = node.kind === "group" ? nameSpan(node) : node;
  const written = source?.slice(start, end) ?? "";
  const at = written.indexOf(typed);
  if (at < 0 || !isPlainText(meant)) return node.kind === "group" ? undefined : respelling(node, typed, meant, source);
  return written.includes(typed, at + 1)
    ? undefined
    : [{ start: start + at, end: start + at + typed.length, text: meant }];
}

const MARKS_AT_ENDS = /^[\s,;:="'`“”„‘’]+|[\s,;"'`“”‘’]+$/g;
const SEPARATORS_AT_ENDS = /^[\s,;:=]+|[\s,;]+$/g;
/** Any quote mark but an apostrophe inside a word. */
const QUOTE_MARK = /["`“”„‘]|(?<!\p{L})['’]|['’](?!\p{L})/u;

/** A quote mark at an end stays if there is another inside, since the two may be a pair. */
function trimmed(text: string): string {
  const bare = text.replace(MARKS_AT_ENDS, "");
  return QUOTE_MARK.test(bare) ? text.replace(SEPARATORS_AT_ENDS, "") : bare;
}

/** Offers the small change that makes a refused text a value. */
export function adviseOnValue(text: string, node: Value, scalar: Respellable, mark: number, reader: Reader): void {
  const { found, messages } = reader;
  const error = found[mark];
  if (!error || found.length > mark + 1 || text.length > LONGEST_RESPELT) return;
  const hasMarks = /\W/.test(text);
  const plain = hasMarks ? trimmed(withoutLookAlikes(text)) : text;
  const numbers = hasMarks ? numberRespellings(plain) : [];
  const [meant, rival] = [plain, ...numbers, ...(scalar.respellings?.(plain, reader) ?? [])].filter(
    (other, at, all) => other !== text && other !== "" && all.indexOf(other) === at && parses(other),
  );
  // Text with an `@` may be a URL with a password, which help must not repeat.
  if (meant === undefined || meant.includes("@")) return;

  const alike = firstLookAlike(text);
  const help = alike ? messages.looksLike(...alike) : (meant !== plain && error.help) || messages.didYouMean(meant);
  const words =
    meant !== plain && hasComma(text)
      ? { message: messages.decimalComma(text), help: messages.writeDecimalPoint }
      : { help };
  // In `80 443`, the space may stand for a comma between two values.
  const isSure =
    meant === plain ||
    (rival === undefined && !/\d \d{3}$/.test(plain) && (/\d/.test(plain) || isSureSlip(plain, meant)));
  const changes = respelling(node, text, meant, reader.source);
  found[mark] = { ...(changes ? withChanges(error, () => undefined) : error), ...words, ...remedy(changes, isSure) };

  function parses(other: string): boolean {
    // Source text may be refused for being code, which no respelling cures.
    const value = scalar.parse(
      other,
      node.kind === "tokens" ? { ...node, text: other } : stringNode(other, node),
      reader,
    );
    return reader.retract(mark + 1).length === 0 && value !== undefined && !(value instanceof Failed);
  }
}
