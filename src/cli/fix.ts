import { decode } from "../codec/decode.js";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import { applyFixes } from "../diagnostics/fixes.js";
import { locator } from "../diagnostics/lines.js";
import type { Piece } from "../records/splitter.js";
import type { FixArgs } from "./commands.js";
import { withoutDuplicates } from "./duplicates.js";
import { encodeAs } from "./encoding.js";
import { EXIT, UsageError } from "./failure.js";
import { cliMessages } from "./messages.js";
import { loadSchema } from "./modules.js";
import { note, report, strictly, write } from "./output.js";
import { replaceFile } from "./replace.js";
import { Source } from "./source.js";

/** One fix can bring the next mistake to light, but two fixes must not undo each other for ever. */
const MOST_ROUNDS = 10;

type Check = (text: string) => readonly Diagnostic[];

async function checkFor({ schema: module, unknown, duplicate }: FixArgs, { syntax }: Source): Promise<Check> {
  if (module === undefined)
    return (text) => withoutDuplicates(syntax.parse(text), duplicate, syntax.traits).diagnostics;
  const schema = await loadSchema(module);
  return (text) => decode(schema, text, { syntax, unknown, duplicate }).diagnostics;
}

/** The piece's text with the first fix of each place made, and a note on each of those. */
function fixPiece({ text, line }: Piece, check: Check, name: string | undefined): [text: string, notes: string[]] {
  const locate = locator(text);
  const taken: Diagnostic[] = [];
  let fixed = text;
  for (const diagnostic of check(text)) {
    const next = diagnostic.fix ? applyFixes(text, [...taken, diagnostic]) : fixed;
    if (next !== fixed) taken.push(diagnostic);
    fixed = next;
  }
  const notes = taken.map(({ start, message }) => {
    const place = locate(start);
    return cliMessages.fixed([name, line + place.line - 1, place.column].filter(Boolean).join(":"), message);
  });
  return [fixed, notes];
}

/** Makes one round of fixes. What stands between the records, such as line ends, stays as it is. */
async function fixAll(text: string, source: Source, check: Check): Promise<string> {
  let fixed = "";
  let from = 0;
  for await (const piece of source.recordsIn(text)) {
    const [changed, notes] = fixPiece(piece, check, source.name);
    for (const each of notes) await note(each);
    fixed += text.slice(from, piece.offset) + changed;
    from = piece.offset + piece.text.length;
  }
  return fixed + text.slice(from);
}

export async function run(args: FixArgs): Promise<number> {
  const source = new Source(args);
  const { file = "-" } = args;
  if (args.write && file === "-") throw new UsageError(cliMessages.writeNeedsFile);
  const check = await checkFor(args, source);
  const saved = await source.readWhole();
  if (!saved) return EXIT.badInput;

  let { text } = saved;
  for (let round = 0, before: string | undefined; round < MOST_ROUNDS && text !== before; round++) {
    before = text;
    text = await fixAll(text, source, check);
  }
  if (source.name === undefined) await write(`${text}\n`);
  else if (!args.write) await write(process.stdout.isTTY ? text : encodeAs(text, saved));
  else if (text !== saved.text) replaceFile(file, encodeAs(text, saved));

  let status: number = EXIT.ok;
  for await (const piece of source.recordsIn(text)) {
    const remaining = strictly(check(piece.text), args.strict);
    await report(piece.text, remaining, { file: source.name, line: piece.line });
    if (remaining.some(isError)) status = EXIT.badInput;
  }
  return status;
}
