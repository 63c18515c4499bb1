import { applyAttributes } from "../annotations/apply/apply.js";
import { rustCommandMessages } from "../diagnostics/messages/annotations.js";
import { encodeAs } from "./encoding.js";
import { EXIT, UsageError } from "./failure.js";
import { readText } from "./input.js";
import { parseOptions } from "./options.js";
import { report, write } from "./output.js";
import { replaceFile } from "./replace.js";

export const summary = "carry out the apply_attr directives of a Rust file";

export const usage = `Usage: argot apply [options] [FILE]

Prints the file (default: standard input) with its apply_attr directives carried out
and removed. After a mistake, it prints and changes nothing.

Options:
  -w, --write          replace the file, in one step
      --encoding NAME  the encoding, where it is not UTF-8 and no mark names it

Example:
  argot apply --write src/lib.rs`;

const OPTIONS = { write: { type: "boolean", short: "w" }, encoding: { type: "string" } } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const [path = "-", extra] = positionals;
  if (extra !== undefined) throw new UsageError(rustCommandMessages.oneFileOnly);
  if (values.write && path === "-") throw new UsageError(rustCommandMessages.writeNeedsFile);

  const file = await readText(path, values.encoding);
  if (!file) return EXIT.badInput;
  const result = applyAttributes(file.text, { limits: { maxLength: file.text.length } });
  await report(file.text, result.diagnostics, { file: file.name });
  if (!result.ok) return EXIT.badInput;

  if (!values.write) await write(process.stdout.isTTY ? result.value : encodeAs(result.value, file));
  else if (result.value !== file.text) replaceFile(path, encodeAs(result.value, file));
  return EXIT.ok;
}
