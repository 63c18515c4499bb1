import type { GroupNode, Value } from "../../ast/nodes.js";
import { type Quoting, type Scan, scanner } from "../../combinators/index.js";
import { wordsOf } from "../described/words.js";
import type { Description } from "../description.js";
import { DEFAULT_TRAITS, type Traits } from "../syntax.js";

export const STRINGS: Quoting = { marks: '"', escapes: [...'"/bfnrt', "uHHHH"], oneLine: true };

export const JSON_TRAITS: Traits = {
  ...DEFAULT_TRAITS,
  flat: false,
  regular: true,
  none: "null",
  quotesText: true,
  values: "json",
};

export const DESCRIPTION: Description = {
  signs: [": "],
  groupSign: ": ",
  separator: ", ",
  brackets: { group: "{}", list: "[]" },
  quotes: [STRINGS],
  comments: [{ open: "//" }, { open: "/*", close: "*/" }],
};

export const scanComment: Scan = wordsOf(DESCRIPTION).comment.inside;

/** More than JSON allows, so that a message can name the whole of a word that is wrong. */
export const scanWord: Scan = scanner(/[^\s,:[\]{}"/]*/);

/** A number as JSON writes one, or `null`. */
export const LITERAL = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|null)$/;

/** What the root group stands for: itself, or the scalar that it holds. */
export function wholeValue(root: GroupNode): Value {
  const [first] = root.entries;
  return root.bracket === undefined && first && !first.key ? first.value : root;
}
