import { attribute, attributeArgs } from "../../grammars/attribute/grammar.js";
import { command } from "../../grammars/command/grammar.js";
import type { KeyHint } from "../../grammars/hints.js";
import { argv, chat, lines, logfmt, loose } from "../../grammars/index.js";
import { printString } from "../../grammars/shared/literals.js";
import type { Syntax } from "../../grammars/syntax.js";
import type { Slip } from "./mistakes.js";

/** The other ways to write what a syntax prints. The first sign and separator are the printer's own. */
export interface Style {
  signs: readonly string[];
  separators: readonly string[];
  /** What may come before the whole text, and after it. */
  margins: readonly (readonly [before: string, after: string])[];
  /** Spellings of a value's text. */
  quote(text: string): string[];
  /** Spellings of a key that takes a value. */
  keys?(hint: KeyHint): string[];
  /** Ways to write a value that are syntax errors. */
  brokenValues?: readonly Slip[];
  closers?: readonly string[];
}

/** Text that needs no escape between any marks. */
export const isTame = (text: string): boolean => /^[\p{L}\d][\p{L}\d_. ]*$/u.test(text);

const between =
  (...marks: string[]) =>
  (text: string): string[] =>
    isTame(text) ? marks.map(([open, close = open]) => `${open}${text}${close}`) : [];

const raw = (text: string): string[] => (/"#|[\r\p{Cs}]/u.test(text) ? [] : [`r#"${text}"#`]);

/** What the comments in generated texts say. */
export const REMARK = "note this";

const BYTE_ORDER_MARK = "\ufeff";
const PADDED: Style["margins"] = [
  [BYTE_ORDER_MARK, ""],
  [" ", " "],
  ["", "\n"],
  ["", "\r\n"],
];

const UNCLOSED: Slip = { does: "open", text: '"~', closer: '"' };

const rust: Style = {
  signs: [" = ", "=", "  =  ", ` /* ${REMARK} */ = `],
  separators: [", ", ",", " , ", ",\n    ", ", // note this\n"],
  margins: [...PADDED, ["// note this\n", ""]],
  quote: raw,
  brokenValues: [{ does: "replace", text: '"~\\~"' }, UNCLOSED],
};

const STYLES = new Map<Syntax, Style>([
  [
    command,
    {
      closers: [")"],
      signs: [":", ": ", "=", " = "],
      separators: [", ", ",", " , ", ",\n  ", ",\r\n", ", # note this\n"],
      margins: [...PADDED, ["# note this\n", ""]],
      quote: (text) => [
        printString(text, "'"),
        JSON.stringify(text),
        ...raw(text),
        ...between("“”")(text),
        ...(/^\p{L}+$/u.test(text) ? [text] : []),
      ],
      brokenValues: [{ does: "replace", text: '"~\\~"' }, UNCLOSED],
    },
  ],
  [attribute, { ...rust, brokenValues: rust.brokenValues?.slice(0, 1) ?? [] }],
  [attributeArgs, rust],
  [
    lines,
    {
      signs: ["=", " = "],
      separators: ["\n", "\r\n", "\r", "\n\n", " # note this\n", "\n# note this\n", "\nexport "],
      margins: [...PADDED, ["# note this\n", ""]],
      quote: between('"', "'"),
      brokenValues: [{ does: "replace", text: '"~"~' }, UNCLOSED],
    },
  ],
  [
    logfmt,
    {
      signs: ["="],
      separators: [" ", "  ", "\t"],
      margins: PADDED,
      quote: between('"'),
      brokenValues: [{ does: "replace", text: '"~"~' }, UNCLOSED],
    },
  ],
  [loose, { signs: [":", ": ", " : "], separators: [", ", ",", " , ", ",\n"], margins: PADDED, quote: () => [] }],
  [
    chat,
    {
      signs: [":", ": ", "="],
      separators: [" ", "  ", "\n", "\u00a0"],
      margins: [...PADDED, ["", " \u{e0000}"]],
      quote: between('"', "“”", "«»", "「」"),
      keys: ({ key }) => (/^[a-z]\w*$/i.test(key) ? [key.toUpperCase(), `--${key}`] : []),
      brokenValues: [{ does: "replace", text: '"~"~' }, UNCLOSED],
    },
  ],
  [
    argv,
    {
      brokenValues: [UNCLOSED],
      signs: [" ", "=", "  "],
      separators: [" ", "  ", " \\\n  "],
      margins: PADDED,
      quote: between('"', "'"),
      keys: ({ short }) => (short !== undefined && /^[a-z]$/i.test(short) ? [`-${short}`] : []),
    },
  ],
]);

/** A syntax of the user's has none. Its texts still vary in order, aliases and defaults. */
export const styleOf = (syntax: Syntax): Style | undefined => STYLES.get(syntax);
