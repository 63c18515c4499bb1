import type { Span } from "../ast/nodes.js";
import { holdsSecret } from "../codec/secrets/names.js";
import { changesOf, type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { escapeControls } from "../diagnostics/escape.js";
import { applyFixes } from "../diagnostics/fixes.js";
import { withoutPasswords } from "../diagnostics/redact.js";
import { meaningOf, parameterAt } from "./arguments.js";
import type { Dispatcher } from "./dispatcher.js";
import { Help } from "./help.js";
import type { CommandNode } from "./tree.js";
import { capitalised, sentence, shortened, type Wording } from "./wording.js";

/** A part of a reply. Any kind may hold a user's text, so a platform must make each of them inert. */
export interface Piece {
  kind: "prose" | "quotation" | "command";
  text: string;
}

export type Line = Piece[];

/** A result of `parse` or `run`, or one of `parseAll` with the place of its line. */
export type Outcome = { diagnostics: readonly Diagnostic[] } & Partial<Span>;

/** The command that a reply is about. */
interface Topic {
  /** The command, or the group in which its name was not found. */
  node: CommandNode;
  /** Absent where the platform shows the arguments itself. */
  usage?: string | undefined;
  /** The message as it was probably meant. */
  corrected?: string | undefined;
}

const MOST_MISTAKES = 3;
/** A corrected name can bring out mistakes in the arguments, so fixes are made more than once. */
const MOST_ROUNDS = 3;
/** A line still fits in a message of any platform once it is escaped. */
const LONGEST_LINE = 300;

/** The catalogue quotes in backticks. As in Markdown, a text that holds some stands between more of them, and spaces. */
const QUOTATION = /(?<!`)(``+) (.+?) \1(?!`)|`([^`]+)`/;

function piecesOf(message: string): Line {
  const parts = shortened(escapeControls(message), LONGEST_LINE).split(QUOTATION);
  // Each quotation leaves its three groups between the parts of prose, and the first is its fence.
  return parts.flatMap((text: string | undefined, at) =>
    text === undefined || at % 4 === 1 ? [] : { kind: at % 4 === 0 ? "prose" : "quotation", text },
  );
}

/** A line of the catalogue with a command in it, which may itself hold backticks. */
function around(template: (command: string) => string, command: string): Line {
  const [before = "", after = ""] = capitalised(template("\0")).split("\0");
  return [...piecesOf(before), { kind: "command", text: shortened(command, LONGEST_LINE) }, ...piecesOf(after)];
}

/** One mistake, as whole sentences. */
function describe(dispatcher: Dispatcher, { node, corrected }: Topic, found: Diagnostic): string {
  const { wording, syntax } = dispatcher;
  const { code, message, help, path } = found;
  const parameter = node.runs && code !== "refused" ? parameterAt(node, syntax.traits, path) : undefined;
  const key = parameter?.key ?? "";
  // An author who has replaced only the plain message wants to see that.
  const { missingField, stillNeeded } = dispatcher.options.messages ?? {};
  if (parameter && message === wording.missingField(key, "field") && (stillNeeded || !missingField)) {
    return sentence(wording.stillNeeded(key, meaningOf(parameter, wording)), wording);
  }
  // With no carets under the text, "must be at most 6" has to say what must.
  const problem = sentence(key !== "" && !message.includes("`") ? wording.inField(key, message) : message, wording);
  return help === undefined || corrected !== undefined ? problem : `${problem} ${sentence(help, wording)}`;
}

/** A sentence for each of the first mistakes, the corrected command, and the usage line. */
export function explanation(dispatcher: Dispatcher, topic: Topic, diagnostics: readonly Diagnostic[]): Line[] {
  const { wording } = dispatcher;
  const { usage, corrected } = topic;
  const errors = diagnostics.filter(isError);
  const refusal = errors.find(({ code }) => code === "refused");
  if (refusal) return [piecesOf(describe(dispatcher, topic, refusal))];

  const mistakes = errors.length > 0 ? errors : diagnostics;
  const lines = mistakes.slice(0, MOST_MISTAKES).map((found) => piecesOf(describe(dispatcher, topic, found)));
  if (mistakes.length > MOST_MISTAKES) lines.push(piecesOf(wording.moreDiagnostics(mistakes.length - MOST_MISTAKES)));
  if (corrected !== undefined) lines.push(around(wording.didYouMeanCommand, corrected));
  if (usage !== undefined && errors.length > 0) lines.push(around(wording.usageLine, usage));
  return lines;
}

/** The message with its fixes and guesses made, if nothing is then wrong with it, and if it is short and has nothing secret in it. */
function correct(dispatcher: Dispatcher, message: string, outcome: Outcome, context: unknown): string | undefined {
  let { diagnostics, start = 0 } = outcome;
  if (diagnostics.some(({ hidden }) => hidden)) return undefined;
  let text = message.slice(0, outcome.end);
  for (let round = 0; round < MOST_ROUNDS && diagnostics.some(changesOf); round++) {
    const offered = diagnostics.map((found) => ({ ...found, fix: changesOf(found) ?? [] }));
    [text, start] = [applyFixes(text, offered).slice(start).trim(), 0];
    const call = text.length <= LONGEST_LINE ? dispatcher.find(text, context) : undefined;
    if (!call || ("node" in call && holdsSecret(call.node.schema))) return undefined;
    ({ diagnostics } = dispatcher.parse(call));
    if (diagnostics.length === 0) return escapeControls(withoutPasswords(text)) === text ? text : undefined;
  }
  return undefined;
}

export function explainMessage(dispatcher: Dispatcher, message: string, outcome: Outcome, context: unknown): Line[] {
  const { root } = dispatcher;
  const corrected = correct(dispatcher, message, outcome, context);
  const node = dispatcher.route(corrected ?? message.slice(outcome.start, outcome.end), context)?.node ?? root;
  const usage = node === root ? undefined : new Help(dispatcher, context).usage(node);
  return explanation(dispatcher, { node, usage, corrected }, outcome.diagnostics);
}

/** A piece for where there is no markup. */
export const unmarked = ({ kind, text }: Piece): string =>
  kind !== "quotation" ? text : text.includes('"') ? `'${text}'` : `"${text}"`;

/** Messages of the catalogue as a reply in whole sentences, with no markup. */
export const inSentences = (messages: readonly string[], wording: Wording): string =>
  messages.map((message) => piecesOf(sentence(message, wording)).map(unmarked).join("")).join(" ");

/** As many whole lines as fit in `limit` once `write` has marked up their pieces. */
export function written(
  lines: readonly Line[],
  write: (piece: Piece) => string,
  limit = Number.POSITIVE_INFINITY,
): string {
  let text = "";
  for (const line of lines) {
    const longer = (text === "" ? "" : `${text}\n`) + line.map(write).join("");
    if (longer.length <= limit) text = longer;
  }
  return text;
}
