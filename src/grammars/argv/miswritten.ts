import type { Key } from "../shared/keys.js";
import type { ArgvWording } from "./doubts.js";
import { nameIn, type OptionTable } from "./keys.js";

/** An argument that is plainly one of the schema's options, but cannot be read as it. */
export interface Miswritten {
  key: Key | undefined;
  /** The start of the argument, which is at fault. */
  typed: string;
  /** What should stand in its place, if that is sure. */
  meant?: string;
  describe(words: ArgvWording): [message: string, help?: string];
}

/** `—force`, as it comes from a web page or a word processor. */
export function withPastedDash(keys: OptionTable, text: string): Miswritten | undefined {
  const option = keys.unpasted(text);
  if (option === undefined) return undefined;
  const [typed, meant] = [nameIn(text), nameIn(option)];
  const name = meant.replace(/^--?/, "");
  const key = keys.listed(name) ?? keys.negated(name) ?? keys.short([...name][0] ?? "");
  return { key, typed, meant, describe: (words) => [words.pastedDash(typed)] };
}

/** `-force` or `-no-force`, which is one mistake, and not so many letters. */
export function lackingDash(keys: OptionTable, text: string): Miswritten | undefined {
  const typed = nameIn(text);
  const name = typed.slice(1);
  // `-out` is no `-o ut`, though `-fv` may be two flags and a key too.
  const own = name.length > 1 ? keys.listed(name) : undefined;
  const negation = name.replace(/^no[-_]?/i, "no-");
  const key = own ?? (keys.hints && keys.negated(negation));
  if (!key || keys.areFlags(name)) return undefined;
  return { key, typed, meant: `--${own ? name : negation}`, describe: (words) => [words.oneDash(typed)] };
}

/** `--name: value`, `--no-force=x`, or a spelling that two keys share. `name` is no key's. */
export function nearlyLong(keys: OptionTable, text: string, name: string): Miswritten | undefined {
  const typed = nameIn(text);
  const [beforeColon = ""] = name.split(":", 1);
  const listed = keys.listed(beforeColon);
  if (listed) {
    const option = text.slice(0, text.indexOf(":"));
    const meant = text === `${option}:` ? option : `${option}=`;
    return { key: listed, typed: `${option}:`, meant, describe: (words) => [words.colonAfterOption(option)] };
  }
  const negated = keys.negated(name);
  if (negated) return { key: negated, typed, describe: (words) => [words.takesNoValue(typed), words.leaveValueOut] };
  const sharers = keys.speltAs(name);
  const options = sharers.map((key) => keys.dashes + key.text);
  return (
    sharers[0] && {
      key: sharers[0],
      typed,
      describe: (words) => [words.sharedSpelling(typed), words.validChoices(options)],
    }
  );
}
