import { groupNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import {
  build,
  choice,
  dispatch,
  matched,
  type Parser,
  type Place,
  parseAll,
  type Quoting,
  quoted,
  repeat,
  type Scan,
  scanner,
  series,
  token,
} from "../../combinators/index.js";
import type { Result } from "../../diagnostics/result.js";
import type { Hints } from "../hints.js";
import { DEFAULT_TRAITS, oncePerHints, type ParseOptions, type Syntax } from "../syntax.js";
import { argvKeys, optionName } from "./keys.js";
import { OptionReader } from "./options.js";
import { printArgv } from "./print.js";
import { type Argument, DOLLAR_ESCAPES, givenWords } from "./words.js";

const SPACE = 32;
const BACKSLASH = 92;

const SINGLE: Quoting = { marks: "'", exact: true };
const DOUBLE: Quoting = { marks: '"', escapes: ["$", "`", "newline"], otherEscapes: "keep", exact: true };
const DOLLAR: Quoting = { marks: { "$'": "'" }, escapes: DOLLAR_ESCAPES, exact: true };

/** A backslash joins two lines, or takes the next character as it is. */
const escaped = build(/\\(?:\r\n|[\s\S])?/, (text) => (/[\r\n]/.test(text) ? "" : text.slice(-1)));
const scanPlain = scanner(/[^ \t\r\n'"\\$]+/);
const piece = dispatch(
  { "'": quoted(SINGLE), '"': quoted(DOUBLE), $: choice(quoted(DOLLAR), "$"), "\\": escaped },
  token(scanPlain),
);

/** Pieces with nothing between them are one word. Nothing is expanded, and `#` starts no comment. */
const shellWord = build(repeat(piece), (pieces, { start, end }): Argument => {
  const word: Argument = { text: "", quoted: false, error: undefined, start, end };
  for (const each of pieces) {
    if (typeof each === "string") word.text += each;
    else if (each.kind === "string") [word.text, word.quoted] = [word.text + each.value, true];
    else word.error ??= each;
  }
  return word;
});

/** Most words are one plain piece, which this reads in a single step. */
const plainWord = matched((input, start): Argument | undefined => {
  const end = scanPlain(input, start);
  const isWhole = end > start && (end === input.length || input.charCodeAt(end) === SPACE);
  return isWhole ? { text: input.slice(start, end), quoted: false, error: undefined, start, end } : undefined;
}, "");

const scanWhite = scanner(/[ \t\r\n]*/);
const scanJoints = scanner(/(?:[ \t\r\n]+|\\[\r\n]){0,999}/);

/** White space, and backslashes that join two lines. */
const space: Scan = (input, start) => {
  const end = scanWhite(input, start);
  return codeAt(input, end) === BACKSLASH ? scanJoints(input, end) : end;
};

const shellWords: Parser<Argument[]> = build(
  series(choice(plainWord, shellWord), { space, startsItem: /--?[a-z]/i }),
  (words) => words.map((each) => ("kind" in each ? { ...each, text: "", quoted: false, error: each } : each)),
);

/** Hints do not list the keys beneath an index, so those are only read as the schema spells them. */
function spellKey(key: string): string {
  const index = key.search(/\.\d+\./);
  return `--${index < 0 ? optionName(key) : optionName(key.slice(0, index)) + key.slice(index)}`;
}

function optionsIn(args: readonly Argument[], hints: Hints | undefined, place: Place): GroupNode {
  return groupNode(undefined, new OptionReader(argvKeys(hints), place, args).read(), place);
}

const shellLine = oncePerHints((hints) => build(shellWords, (args, place) => optionsIn(args, hints, place)));

/** The array that is being read. A parser gets only text, and making a parser for each array would be slow. */
let given: { words: readonly Argument[]; hints: Hints | undefined; start: number } = {
  words: [],
  hints: undefined,
  start: 0,
};

/** An array's elements need no splitting, so this stands at the end of their joined text, and reads none of it. */
const givenLine = build("", (_, place) => {
  const group = optionsIn(given.words, given.hints, place);
  group.start = given.start;
  return group;
});

function parseArray(args: readonly string[], options: ParseOptions | undefined = {}): Result<GroupNode, GroupNode> {
  const { hints, start = 0, limits, messages, strict } = options;
  // Unlike `join`, this copies no text unless a mistake needs it.
  const text = args.reduce((line, arg, at) => (at > 0 ? `${line} ${arg}` : arg), "");
  const outer = given;
  given = { words: givenWords(args, start), hints, start };
  const result = parseAll(givenLine, text, { start: text.length, limits, messages, strict });
  given = outer;
  return result;
}

export const argvGrammar: Syntax<string | readonly string[]> = {
  name: "argv",
  traits: { ...DEFAULT_TRAITS, positional: true, spellKey },
  description: { signs: [" ", "="], separator: " ", spaceAroundSign: "none", oneLine: true, quotes: [SINGLE, DOUBLE] },
  parse: (input, options) =>
    typeof input === "string" ? parseAll(shellLine(options?.hints), input, options) : parseArray(input, options),
  print: (group, options) => printArgv(group, options?.hints),
};
