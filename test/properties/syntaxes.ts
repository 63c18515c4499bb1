import {
  argv,
  argvSyntax,
  attribute,
  attributeArgs,
  chat,
  command,
  describeSyntax,
  type Hints,
  json,
  lines,
  logfmt,
  loose,
  python,
  type Syntax,
} from "argotkit";
import type { SyntaxTestOptions } from "argotkit/testing";

const NAME = /^[\p{XID_Continue}.-]+$/u;
const PATH = /^[\p{XID_Continue}.-]+(?:::[\p{XID_Continue}.-]+)*$/u;
const RUST_PATH = /^(?:::)?[\p{XID_Start}_]\p{XID_Continue}*(?:::[\p{XID_Start}_]\p{XID_Continue}*)*$/u;
const LOGFMT_KEY = /^[^ ="\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff]+$/u;

const PYTHON_KEYWORDS =
  `False None True __debug__ and as assert async await break class continue def del elif else except
  finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);

const isPythonName = (key: string) =>
  /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(key) && key === key.normalize("NFKC") && !PYTHON_KEYWORDS.includes(key);
const isWellFormed = (text: string) => !/\p{Cs}/u.test(text);
const listedIn = (hints?: Hints) => hints?.keys.flatMap(({ key, aliases }) => [key, ...aliases]).filter(Boolean) ?? [];

/** Whether a syntax that reads keys through `fold` would take this key for another one of the schema's. */
function isRespelt(key: string, hints: Hints | undefined, fold: (key: string) => string) {
  const listed = listedIn(hints);
  return !listed.includes(key) && listed.some((other) => fold(other) === fold(key));
}

/** Whether a text begins with one of the schema's keys and a colon. */
function startsKey(text: string, hints?: Hints) {
  const name = /^([\p{XID_Continue}.-]+)[ \t]*:/u.exec(text)?.[1];
  if (name === undefined) return false;
  return (hints?.keys ?? []).some(({ key, aliases, open }) =>
    [key, ...aliases].some((known) => known === name || (open && (known === "" || name.startsWith(`${known}.`)))),
  );
}

type Subjects = readonly { syntax: Syntax; carries: SyntaxTestOptions["carries"] }[];

const argvCarries = ({ traits }: Syntax): SyntaxTestOptions["carries"] => ({
  key: (key, hints) => /^[^=]+$/.test(key) && !key.includes("\0") && !isRespelt(key, hints, traits.spellKey),
  text: (text) => !text.includes("\0"),
});

/** The syntaxes in which every value is text, each with what its documentation says that it carries. */
export const SYNTAXES: Subjects = [
  { syntax: command, carries: {} },
  { syntax: attribute, carries: { key: (key) => RUST_PATH.test(key), text: isWellFormed } },
  { syntax: attributeArgs, carries: { text: isWellFormed } },
  { syntax: python, carries: { key: isPythonName } },
  { syntax: lines, carries: { key: (key) => PATH.test(key) } },
  { syntax: logfmt, carries: { key: (key) => LOGFMT_KEY.test(key) } },
  {
    syntax: loose,
    carries: {
      key: (key, hints) => listedIn(hints).includes(key) || (NAME.test(key) && !key.endsWith(".")),
      text: (text, hints) =>
        text === text.trim() &&
        !text.includes("\r") &&
        !text
          .split(",")
          .slice(1)
          .some((after) => startsKey(after.trimStart(), hints)),
    },
  },
  {
    syntax: chat,
    carries: {
      key: (key, hints) =>
        NAME.test(key) &&
        (listedIn(hints).includes(key) || /^[\p{L}_]/u.test(key)) &&
        !isRespelt(key, hints, (name) => name.toLowerCase().replace(/[-_]/g, "")),
      text: (text) => !text.includes("\r"),
    },
  },
  { syntax: argv, carries: argvCarries(argv) },
];

const oneDash = { ...argvSyntax({ oneDash: true }), name: "oneDash" };
const formulas = describeSyntax({
  name: "formulas",
  signs: [": "],
  separator: ", ",
  brackets: { call: "()", group: "{}", list: "[]" },
  quotes: [{ marks: '"', escapes: ["n", "r", "t", "uHHHH"] }],
  comments: [{ open: "#" }],
  operators: [{ postfix: ["!"] }, { infix: ["^"], right: true }, { prefix: ["~"] }, { infix: ["&", "|"] }],
});

/** Every law runs on each of these. A new syntax joins here. */
export const UNDER_THE_LAWS: Subjects = [
  ...SYNTAXES,
  { syntax: json, carries: {} },
  { syntax: oneDash, carries: argvCarries(oneDash) },
  { syntax: formulas, carries: undefined },
];
