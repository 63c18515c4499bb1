import { memoized } from "../../ast/memo.js";
import type { Syntax } from "../../grammars/syntax.js";
import { TreeWriter } from "../write/tree-writer.js";
import type { WriteMode, Writer } from "../write/writer.js";

/** All that an edit asks of a syntax. The rest it learns from the text, and from what the syntax prints. */
export interface Idiom {
  /** Without brackets, every entry stands in the root, under a dotted key if need be. */
  hasBrackets: boolean;
  /** Whether a value can go by its position. */
  takesKeyless: boolean;
  /** Whether it has no brackets for a list, and so repeats its key. */
  repeatsKeys: boolean;
  /** Whether its text goes on to other readers, of which nothing is known but that they take what the text has now. */
  hasOtherReaders: boolean;
  /** Whether the root is one command, which may have other text around it. */
  isCommand: boolean;
  /** Whether the root is a run of attributes, which may be those of other schemas. */
  isAttributes: boolean;
  /** Whether each entry of the root has a line. */
  hasLines: boolean;
  writer(mode: WriteMode): Writer;
}

export const idiomOf = memoized(({ traits, description }: Syntax): Idiom => {
  const { root, flat, positional, verbatim, multiline } = traits;
  return {
    hasBrackets: !flat,
    takesKeyless: positional,
    repeatsKeys: flat || (description !== undefined && description.brackets?.list === undefined),
    hasOtherReaders: verbatim,
    isCommand: root === "command",
    isAttributes: root === "attributes",
    hasLines: multiline || root === "attributes",
    writer: (mode) => new TreeWriter(traits, mode),
  };
});
