import { groupNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { located } from "../../combinators/choice.js";
import { primitive, succeed } from "../../combinators/parser.js";
import { parseAll } from "../../combinators/run.js";
import type { Hints } from "../hints.js";
import { DEFAULT_TRAITS, oncePerHints, type Syntax } from "../syntax.js";
import { argvKeys, OptionReader, optionName } from "./options.js";
import { printArgv } from "./print.js";
import { type Argument, givenWords, shellWords } from "./words.js";

/** Hints do not list the keys beneath an index, so those are only read as the schema spells them. */
function spellKey(key: string): string {
  const index = key.search(/\.\d+\./);
  return `--${index < 0 ? optionName(key) : optionName(key.slice(0, index)) + key.slice(index)}`;
}

function optionsIn(args: readonly Argument[], hints: Hints | undefined, input: string, start: number): GroupNode {
  return groupNode(undefined, new OptionReader(argvKeys(hints), input, args).read(), { start, end: input.length });
}

const shellLine = oncePerHints((hints) =>
  located(shellWords, (args, start, _, input) => optionsIn(args, hints, input, start)),
);

/**
 * Command-line arguments by GNU's conventions: `web --replicas 3 -fv`. A string is split as a POSIX shell
 * would split it. For an array, spans point into `args.join(" ")`.
 *
 * @example
 * decode(Deploy, process.argv.slice(2), { syntax: argv });
 */
export const argv: Syntax<string | readonly string[]> = {
  name: "argv",
  traits: { ...DEFAULT_TRAITS, positional: true, spellKey },
  parse(input, options) {
    if (typeof input === "string") return parseAll(shellLine(options?.hints), input, options);
    const args = givenWords(input, options?.start ?? 0);
    const given = primitive((text, start) => succeed(text.length, optionsIn(args, options?.hints, text, start)));
    return parseAll(given, input.join(" "), options);
  },
  print: (group, options) => printArgv(group, options?.hints),
};
