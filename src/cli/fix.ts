import { decode } from "../codec/decode.js";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { applyFixes } from "../diagnostics/fixes.js";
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

type Check = (text: string) => readonly Diagnostic[];

function checkFor({ unknown, duplicate }: FixArgs, { syntax, schema }: Source): Check {
  if (!schema) return (text) => withoutDuplicates(syntax.parse(text), duplicate, syntax.traits).diagnostics;
  return (text) => decode(schema, text, { syntax, unknown, duplicate }).diagnostics;
}

/** A key that `--unknown warn` lets pass is some other program's, however like one of ours it is. */
const isTolerated = (found: Diagnostic): boolean => found.code === "unknown-field" && !isError(found);

/** The piece's text with the first fix of each place made, and a note on each of those. */
function fixPiece({ text, line }: Piece, check: Check, name: string | undefined): [text: string, notes: string[]] {
  const diagnostics = check(text);
  const locate = locator(text);
  const taken: Diagnostic[] = [];
  let fixed = text;
  for (const diagnostic of diagnostics) {
    const next = diagnostic.fix && !isTolerated(diagnostic) ? applyFixes(text, [...taken, diagnostic]) : fixed;
    if (next !== fixed) taken.push(diagnostic);
    fixed = next;
  }
  // Fixes of warnings must not break a record that was valid.
  if (fixed !== text && !diagnostics.some(isError) && check(fixed).some(isError)) return [text, []];
  const notes = taken.map(({ start, message }) => {
    const place = locate(start);
    return cliMessages.fixed([name, line + place.line - 1, place.column].filter(Boolean).join(":"), message);
  });
  return [fixed, notes];
}

/** Makes one round of fixes. What stands between the records, such as line ends, stays as it is. */
async function fixAll(text: string, source: Source, check: Check, said: string[]): Promise<string> {
  let fixed = "";
  let from = 0;
  for await (const piece of source.recordsIn(text)) {
    const [changed, notes] = fixPiece(piece, check, source.name);
    for (const each of notes) said.push(each);
    fixed += text.slice(from, piece.offset) + changed;
    from = piece.offset + piece.text.length;
  }
  return fixed + text.slice(from);
}

export async function run(args: FixArgs): Promise<number> {
  const action = actionOf(args);
  const source = await Source.open(args);
  const check = checkFor(args, source);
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

  for await (const piece of source.recordsIn(text)) {
    const remaining = strictly(check(piece.text), args.strict);
    await report(piece.text, remaining, { file: source.name, line: piece.line });
    if (remaining.some(isError)) status = EXIT.badInput;
  }
  return status;
}
