// The tokens that Rust's types and expressions share.
import type { ErrorNode, StringNode } from "../../ast/nodes.js";
import { scanNumber } from "../../ast/text.js";
import {
  bytesLiteral,
  choice,
  committed,
  depthGuard,
  label,
  lazy,
  optional,
  type Parser,
  quoted,
  type Rule,
  rawStringLiteral,
  repeat,
  rustScans,
  type Scan,
  scanner,
  sequence,
  token,
  tokenTree,
} from "../../combinators/index.js";
import { quoted as inBackticks } from "../../diagnostics/escape.js";
import { character, isKeyword, space } from "../../grammars/attribute/words.js";
import { RUST_STRINGS } from "../../grammars/shared/literals.js";
import { keyword } from "../rust/scans.js";

/** Rules in turn, with any space and comments between them. */
export const inTurn = (...rules: Rule[]): Parser<unknown> => sequence(rules, { space });

/** The same, where the first rule shows that the others must follow. */
export const leading = (...rules: Rule[]): Parser<unknown> => committed(rules, { space });

export const many = (rule: Rule): Parser<unknown> => repeat(rule, { space });

/** A rule that holds itself. */
export const later = <T>(define: () => Parser<T>): Parser<T> => lazy(() => depthGuard(define()) as Parser<T>);

/** One of these keywords. */
export const reserved = (...texts: string[]): Parser<string> =>
  choice(...texts.map((text) => token(keyword(text), inBackticks(text))));

/** `try` and `gen` are names in the editions that most code is written in. */
const isReserved = (name: string): boolean =>
  /^(?:_|unsafe)$/.test(name) || (isKeyword(name) && !/^(?:try|gen)$/.test(name));

const scanName: Scan = (input, start) => {
  const end = rustScans.identifier(input, start);
  return isReserved(input.slice(start, end)) ? start : end;
};

export const name: Parser<string> = token(scanName, (say) => say.aName);
export const lifetime: Parser<string> = token(/'[\p{XID_Start}_]\p{XID_Continue}*(?!['\p{XID_Continue}])/u, "");

/** A bracket with all that it holds, which need only balance. */
export const bracket = (opening: RegExp, wanted: string): Parser<unknown> =>
  label(sequence([new RegExp(`(?=${opening.source})`), tokenTree]), inBackticks(wanted));

export const block: Parser<unknown> = bracket(/\{/, "{");
export const macroArguments: Parser<unknown> = inTurn("!", bracket(/[([{]/, "("));

export const stringLiteral: Parser<StringNode | ErrorNode> = choice(quoted(RUST_STRINGS), rawStringLiteral);

const isNumeral = scanner(/(?:0x_*[\da-fA-F][\da-fA-F_]*|0o_*[0-7][0-7_]*(?!\d)|0b_*[01][01_]*(?!\d)|(?!0[xob])\d)/);
const scanNumeral: Scan = (input, start) => (isNumeral(input, start) > start ? scanNumber(input, start) : start);

const anyString = sequence([optional("c"), stringLiteral]);

export const literal: Parser<unknown> = label(
  choice(scanNumeral, reserved("true", "false"), anyString, bytesLiteral, character),
  "",
);
