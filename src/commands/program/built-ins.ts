import type { Entry } from "../../ast/nodes.js";
import { keysInAnySyntax } from "../../codec/read/hints.js";
import { flag } from "../../codec/scalars/bool.js";
import { enumOf } from "../../codec/scalars/enum.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { struct } from "../../codec/shapes/struct.js";
import { salvage } from "../../diagnostics/result.js";
import type { KeyHint } from "../../grammars/hints.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Program } from "./program.js";
import { SHELLS } from "./shells.js";

/** The options that a program has without declaring them, less the names and letters that `taken` has. */
export function builtIns({ options, wording }: Program, taken: readonly KeyHint[], isRoot: boolean): AnySchema {
  const withLetter = (letter: string): AnySchema =>
    taken.some(({ key, short, moreShorts = [] }) => [key, short, ...moreShorts].includes(letter))
      ? flag()
      : flag().short(letter);
  const all: Record<string, AnySchema> = { help: withLetter("h").describe(wording.showsHelp) };
  if (isRoot && options.version !== undefined) all.version = withLetter("V").describe(wording.showsVersion);
  if (isRoot && options.completion) {
    all.completion = enumOf(SHELLS).optional().help({ placeholder: "shell" }).describe(wording.showsCompletion);
  }
  const isFree = (name: string): boolean => !taken.some(({ key, aliases }) => key === name || aliases.includes(name));
  return struct(Object.fromEntries(Object.entries(all).filter(([name]) => isFree(name))));
}

const MARK = "\0";

/** Which built-in option an entry is, in a tree that `withBuiltIns` has parsed. */
export function builtInName({ key }: Entry): string | undefined {
  return key?.kind === "word" && key.text.startsWith(MARK) ? key.text.slice(MARK.length) : undefined;
}

const lacksValue = (entry: Entry | undefined): boolean => entry?.value.kind === "error" && entry.end === entry.key?.end;

/**
 * `argv`, which also knows the built-in options. So they count just where the program's own would: not after `--`,
 * nor among the words that are passed through. Their keys get a mark, which no command's own key has.
 */
export function withBuiltIns(program: Program): Syntax<string | readonly string[]> {
  return {
    ...program.syntax,
    parse(input, options) {
      const { keys = [], ...others } = options?.hints ?? { freeTextAfter: undefined };
      const added = keysInAnySyntax(builtIns(program, keys, !options?.start));
      const result = program.syntax.parse(input, { ...options, hints: { ...others, keys: [...keys, ...added] } });
      const root = salvage(result);
      if (!root) return result;
      root.entries = root.entries.flatMap((entry, at, all) => {
        const { key } = entry;
        if (key?.kind !== "word" || !added.some((hint) => hint.key === key.text)) return entry;
        // In `-m -h`, the mistake of `-m` must be reported, and not be covered by help.
        if (lacksValue(all[at - 1])) return [];
        return { ...entry, key: { kind: "word", text: MARK + key.text, start: key.start, end: key.end } };
      });
      return result;
    },
  };
}
