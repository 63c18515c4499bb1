import type { GroupNode } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { choice } from "../../combinators/index.js";
import { ownSyntax } from "../described/syntax.js";
import type { PlainText } from "../plain.js";
import { printBytes } from "../shared/literals.js";
import { PrintError, type Syntax } from "../syntax.js";
import {
  bytes,
  isPythonName,
  quotesAt,
  STRINGS,
  scanCallName,
  scanComment,
  scanGap,
  scanKeyword,
  scanWord,
  text,
} from "./words.js";

const BOOLEANS = ["True", "False"] as const;
const PLAIN: PlainText = { word: { first: /[A-Za-z_]/, rest: /\w/ }, booleans: BOOLEANS };

export const pythonGrammar: Syntax = ownSyntax(PLAIN, {
  name: "python",
  signs: ["="],
  groupSign: ": ",
  separator: ", ",
  brackets: { call: "()", tuple: "()", group: "{}", list: "[]" },
  tupleComma: true,
  quotes: [STRINGS],
  quoting: "all",
  booleans: BOOLEANS,
  comments: [{ open: "#" }],
  words: { name: scanCallName, key: scanKeyword, value: scanWord },
  traits: { root: "command", positional: true, none: "None", values: "python" },
  read: {
    literals: { "'\"uU": text, bB: bytes, rR: choice(text, bytes) },
    comment: { inside: scanGap, outside: scanComment, firsts: "#\\" },
    quotesAt,
  },
  print: { scalar: (node) => (node.kind === "bytes" ? printBytes(node.value) : undefined), check: checkCall },
});

/** A model may write `from=`, and that is read. It is never printed, since Python would refuse it. */
function checkCall(group: GroupNode): void {
  const { name, entries } = group;
  if (name === undefined) return;
  if (!isPythonName(name)) throw new PrintError("Python has no such name", group);
  const seen = new Set<string>();
  for (const { key, value } of entries) {
    const keyword = key && textOf(key);
    if (keyword === undefined ? seen.size > 0 : seen.has(keyword) || keyword.includes(".") || !isPythonName(keyword)) {
      throw new PrintError(
        "Python takes each key once, after the positional values, and never a reserved word",
        key ?? value,
      );
    }
    if (keyword !== undefined) seen.add(keyword);
  }
}
