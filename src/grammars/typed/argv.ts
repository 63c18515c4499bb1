import { groupNode, keyless, wordNode } from "../../ast/build.js";
import type { Entry, GroupNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { located } from "../../combinators/choice.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { parseAll } from "../../combinators/run.js";
import { DEFAULT_TRAITS, type Hints, type Syntax } from "../syntax.js";
import { argvKeys, OptionReader, optionName } from "./argv-options.js";
import { printArgv } from "./argv-print.js";
import { type Argument, givenWords, shellWords } from "./shell-words.js";

/** Joins the operands from the `first` on, since a shell has already split the text that they were. */
function withFreeText(entries: Entry[], first: number): Entry[] {
  const parts = entries.filter(({ key, value }) => !key && value.kind !== "error").slice(first);
  const [head, last] = [parts[0], parts.at(-1)];
  if (!head || !last || head === last) return entries;
  const text = parts.map(({ value }) => textOf(value)).join(" ");
  const joined = new Set(parts);
  return [...entries.filter((entry) => !joined.has(entry)), keyless(wordNode(text, { ...head, end: last.end }))];
}

function optionsIn(words: Parser<Argument[]>, hints: Hints | undefined): Parser<GroupNode> {
  return located(words, (args, start, end, input) => {
    const entries = new OptionReader(argvKeys(hints), input, args).read();
    const first = hints?.freeTextAfter;
    return groupNode(undefined, first === undefined ? entries : withFreeText(entries, first), { start, end });
  });
}

/**
 * Command-line arguments by GNU's conventions: `web --replicas 3 -fv`. A string is split as a POSIX shell
 * would split it. For an array, spans point into `args.join(" ")`.
 *
 * @example
 * decode(Deploy, process.argv.slice(2), { syntax: argv });
 */
export const argv: Syntax<string | readonly string[]> = {
  name: "argv",
  traits: { ...DEFAULT_TRAITS, positional: true, spellKey: (key) => `--${optionName(key)}` },
  parse(input, options) {
    if (typeof input === "string") return parseAll(optionsIn(shellWords, options?.hints), input, options);
    const words = primitive((text) => succeed(text.length, givenWords(input, options?.start ?? 0)));
    return parseAll(optionsIn(words, options?.hints), input.join(" "), options);
  },
  print: (group, options) => printArgv(group, options?.hints),
};
