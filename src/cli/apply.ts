import { applyAttributes } from "../annotations/apply/apply.js";
import type { ApplyArgs } from "./commands.js";
import { encodeAs } from "./encoding.js";
import { EXIT, UsageError } from "./failure.js";
import { readText } from "./input.js";
import { cliMessages } from "./messages.js";
import { report, writeText } from "./output.js";
import { replaceFile } from "./replace.js";

export async function run({ file: path, surplus, write: replaces, encoding }: ApplyArgs): Promise<number> {
  if (surplus.length > 0) throw new UsageError(cliMessages.oneFileOnly);
  if (replaces && path === "-") throw new UsageError(cliMessages.writeNeedsFile);

  const file = await readText(path, encoding);
  if (!file) return EXIT.badInput;
  const result = applyAttributes(file.text, { limits: { maxLength: file.text.length } });
  await report(file.text, result.diagnostics, { file: file.name });
  if (!result.ok) return EXIT.badInput;

  if (!replaces) await writeText(result.value, file);
  else if (result.value !== file.text) replaceFile(path, encodeAs(result.value, file));
  return EXIT.ok;
}
