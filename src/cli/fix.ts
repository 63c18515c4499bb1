import { decode } from "../codec/decode.js";
import { type Diagnostic, type Fix, isError } from "../diagnostics/diagnostic.js";
import { applyFixes, spliced } from "../diagnostics/fixes.js";
import { locator } from "../diagnostics/lines.js";
import type { Piece } from "../records/splitter.js";
import type { FixArgs } from "./commands.js";
import { withoutDuplicates } from "./duplicates.js";
import { EXIT } from "./failure.js";
import { cliMessages } from "./messages.js";
import { note, report, strictly } from "./output.js";
import { actionOf, rewrite } from "./rewrite.js";
import { Source } from "./source.js";

/** One fix can bring the next mistake to light, but two fixes must not undo each other for ever. */
const MOST_ROUNDS = 10;

type Check = (piece: Piece) => readonly Diagnostic[];

/** A key that `--unknown warn` lets pass is some other program's, however like one of ours it is. */
const isTolerated = (found: Diagnostic): boolean => found.code === "unknown-field" && !isError(found);

/** The piece's text with the first fix of each place made, and those diagnostics whose fixes they are. */
function fixPiece(piece: Piece, check: Check): [text: string, taken: Diagnostic[]] {
  const diagnostics = check(piece);
  const taken: Diagnostic[] = [];
  let text = piece.text;
  for (const diagnostic of diagnostics.filter((each) => each.fix && !isTolerated(each))) {
    const next = applyFixes(piece.text, [...taken, diagnostic]);
    if (next !== text) taken.push(diagnostic);
    text = next;
  }
  // Fixes of warnings must not break a record that was valid.
  const breaks = taken.length > 0 && !diagnostics.some(isError) && check({ ...piece, text }).some(isError);
  return breaks ? [piece.text, []] : [text, taken];
}

/** Makes one round of fixes, and notes each. What stands between the records, such as line ends, stays as it is. */
async function fixAll(text: string, source: Source, check: Check, notes: string[]): Promise<string> {
  const changes: Fix[] = [];
  for await (const piece of source.piecesIn(text)) {
    const [fixed, taken] = fixPiece(piece, check);
    if (taken.length > 0) changes.push({ start: piece.offset, end: piece.offset + piece.text.length, text: fixed });
    const locate = locator(piece.text);
    for (const { start, message } of taken) {
      const { line, column } = locate(start);
      notes.push(cliMessages.fixed([source.name, piece.line + line - 1, column].filter(Boolean).join(":"), message));
    }
  }
  return spliced(text, changes);
}

export async function run(args: FixArgs): Promise<number> {
  const action = actionOf(args);
  const source = await Source.open(args);
  const { syntax, schema } = source;
  const { unknown, duplicate } = args;
  const check: Check = ({ text, isRecord }) => {
    if (!isRecord) return [];
    if (schema) return decode(schema, text, { syntax, unknown, duplicate }).diagnostics;
    return withoutDuplicates(syntax.parse(text), duplicate, syntax.traits).diagnostics;
  };
  const saved = await source.readWhole();
  if (!saved) return EXIT.badInput;

  let { text } = saved;
  const notes: string[] = [];
  for (let round = 0, before: string | undefined; round < MOST_ROUNDS && text !== before; round++) {
    before = text;
    text = await fixAll(text, source, check, notes);
  }
  let status = await rewrite(source, saved, text, action);
  if (action !== "diff") for (const each of notes) await note(each);

  for await (const piece of source.piecesIn(text)) {
    const remaining = strictly(check(piece), args.strict);
    await report(piece.text, remaining, { file: source.name, line: piece.line });
    if (remaining.some(isError)) status = EXIT.badInput;
  }
  return status;
}
