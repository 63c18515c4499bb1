import { groupNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { located } from "../../combinators/choice.js";
import { type Parser, primitive, succeed } from "../../combinators/parser.js";
import { parseAll } from "../../combinators/run.js";
import { DEFAULT_TRAITS, type Hints, type Syntax } from "../syntax.js";
import { argvKeys, OptionReader, optionName } from "./argv-options.js";
import { printArgv } from "./argv-print.js";
import { type Argument, givenWords, shellWords } from "./shell-words.js";

/** Hints do not list the keys beneath an index, so those are only read as the schema spells them. */
function spellKey(key: string): string {
  const index = key.search(/\.\d+\./);
  return `--${index < 0 ? optionName(key) : optionName(key.slice(0, index)) + key.slice(index)}`;
}

function optionsIn(words: Parser<Argument[]>, hints: Hints | undefined): Parser<GroupNode> {
  return located(words, (args, start, end, input) =>
    groupNode(undefined, new OptionReader(argvKeys(hints), input, args).read(), { start, end }),
  );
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
  traits: { ...DEFAULT_TRAITS, positional: true, spellKey },
  parse(input, options) {
    if (typeof input === "string") return parseAll(optionsIn(shellWords, options?.hints), input, options);
    const words = primitive((text) => succeed(text.length, givenWords(input, options?.start ?? 0)));
    return parseAll(optionsIn(words, options?.hints), input.join(" "), options);
  },
  print: (group, options) => printArgv(group, options?.hints),
};
