import { groupNode } from "../../ast/build.js";
import type { GroupNode } from "../../ast/nodes.js";
import { codeAt } from "../../ast/text.js";
import {
  build,
  choice,
  dispatch,
  type Parser,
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
import { DEFAULT_TRAITS, oncePerHints, type ParseOptions, type Syntax } from "../syntax.js";
import { OptionTable, printedName } from "./keys.js";
import { OptionReader } from "./options.js";
import { plainWord } from "./plain.js";
import { printArgv } from "./print.js";
import { type Argument, DOLLAR_ESCAPES, givenWords, scanPlain } from "./words.js";

const BACKSLASH = 92;

const SINGLE: Quoting = { marks: "'", exact: true };
const DOUBLE: Quoting = { marks: '"', escapes: ["$", "`", "newline"], otherEscapes: "keep", exact: true };
const DOLLAR: Quoting = { marks: { "$'": "'" }, escapes: DOLLAR_ESCAPES, exact: true };

/** A backslash joins two lines, or takes the next character as it is. */
const escaped = build(/\\(?:\r\n|[\s\S])?/, (text) => (/[\r\n]/.test(text) ? "" : text.slice(-1)));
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
function spellKey(key: string, oneDash: boolean): string {
  const index = key.search(/\.\d+\.|$/);
  return (oneDash ? "-" : "--") + printedName(key.slice(0, index), oneDash) + key.slice(index);
}

/** An array's elements need no splitting, so this stands at the end of their joined text, and reads none of it. */
const endOfArray = build("", (_, place) => place);

function parseArray(args: readonly string[], keys: OptionTable, options: ParseOptions): Result<GroupNode, GroupNode> {
  const { start = 0, limits, messages, strict } = options;
  // Unlike `join`, this copies no text unless a mistake needs it.
  const text = args.reduce((line, arg, at) => (at > 0 ? `${line} ${arg}` : arg), "");
  const line = endOfArray.map((place) =>
    groupNode(undefined, new OptionReader(keys, place, givenWords(args, start)).read(), { start, end: place.end }),
  );
  return parseAll(line, text, { start: text.length, limits, messages, strict });
}

/** Options of `argvSyntax`. */
export interface ArgvOptions {
  /** Long options have one dash, as in `find . -name x`, and letters do not cluster. Two dashes are read too. */
  oneDash?: boolean | undefined;
}

export function argvGrammar({ oneDash = false }: ArgvOptions = {}): Syntax<string | readonly string[]> {
  const keysFor = oncePerHints((hints) => new OptionTable(hints, oneDash));
  const shellLine = oncePerHints((hints) =>
    build(shellWords, (args, place) =>
      groupNode(undefined, new OptionReader(keysFor(hints), place, args).read(), place),
    ),
  );
  return {
    name: "argv",
    traits: { ...DEFAULT_TRAITS, positional: true, spellKey: (key) => spellKey(key, oneDash) },
    description: {
      signs: [" ", "="],
      separator: " ",
      spaceAroundSign: "none",
      oneLine: true,
      quotes: [SINGLE, DOUBLE],
    },
    parse: (input, options = {}) =>
      typeof input === "string"
        ? parseAll(shellLine(options.hints), input, options)
        : parseArray(input, keysFor(options.hints), options),
    print: (group, options) => printArgv(group, keysFor(options?.hints)),
  };
}
