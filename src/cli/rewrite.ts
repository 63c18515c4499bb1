import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { encodeAs } from "./encoding.js";
import { EXIT, UsageError } from "./failure.js";
import type { SavedText } from "./input.js";
import { cliMessages } from "./messages.js";
import { note, writeText } from "./output.js";
import { replaceFile } from "./replace.js";
import type { Source } from "./source.js";

/** What `fix` or `format` is to do with its result, other than print it. */
export type Action = "write" | "check" | "diff";

export function actionOf(args: Partial<Record<Action, boolean>> & { file?: string }): Action | undefined {
  const [action, other] = (["write", "check", "diff"] as const).filter((each) => args[each]);
  if (action && other) throw new UsageError(cliMessages.oneAction(action, other));
  if (action === "write" && (args.file ?? "-") === "-") throw new UsageError(cliMessages.writeNeedsFile);
  return action;
}

/** Prints the new text of a source, or does as `action` says. A change that is only shown gives exit status 1. */
export async function rewrite(
  source: Source,
  saved: SavedText,
  text: string,
  action: Action | undefined,
): Promise<number> {
  const name = source.name ?? cliMessages.theText;
  if (action === undefined) await writeText(source.name === undefined ? `${text}\n` : text, saved);
  if (action === undefined || text === saved.text) return EXIT.ok;
  if (action === "write") {
    replaceFile(name, encodeAs(text, saved));
    return EXIT.ok;
  }
  if (action === "check") await note(cliMessages.notFormatted(name));
  else {
    // A diff is for people and their logs, and has lines around each change that have nothing to do with it.
    const ending = source.name === undefined ? "\n" : "";
    const [before, after] = [(await source.masked(saved.text)) + ending, (await source.masked(text)) + ending];
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    await writeText(createTwoFilesPatch(name, name, before, after, undefined, undefined, options));
  }
  return EXIT.badInput;
}
