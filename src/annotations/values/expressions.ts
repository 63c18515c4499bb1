// Rust's expressions, which are only checked. That needs no precedence: any operand may follow any operator.
import { choice, label, optional, type Parser, sequence, token } from "../../combinators/index.js";
import { tokensUpTo } from "../../grammars/attribute/words.js";
import { keyword } from "../rust/scans.js";
import { say } from "../wording.js";
import {
  block,
  bracket,
  inTurn,
  later,
  leading,
  lifetime,
  literal,
  macroArguments,
  many,
  name,
  reserved,
} from "./tokens.js";
import type { Types } from "./types.js";

export function expressionOf({ type, tightType, valuePath, turbofish, binder }: Types): Parser<unknown> {
  const infix = token(/<<=?|>>=?|&&|\|\||[-+*/%^&|<>=!]=|-(?!>)|=(?!>)|[+*%^&|<>]|\/(?!\*)/, "");
  const borrow = choice(inTurn(reserved("raw"), reserved("const", "mut")), reserved("mut"));
  const prefix = choice(/[-!*]/, inTurn("&", optional(borrow)), inTurn("#", bracket(/\[/, "[")));
  const member = label(
    choice(reserved("await"), /\d+(?!\w)/, inTurn(name, optional(inTurn(turbofish, bracket(/\(/, "("))))),
    (messages) => messages.aName,
  );
  const brackets = bracket(/[([]/, "(");
  const suffix = choice("?", brackets, leading(/\.(?!\.)/, member));

  /** In a condition, a brace after a name starts the block, and not the fields of a struct. */
  const condition: Parser<unknown> = later(() => expressionWith(macroArguments, /(?!\{)/));
  const ifElse: Parser<unknown> = later(() =>
    leading(reserved("if"), condition, block, optional(leading(reserved("else"), choice(ifElse, block)))),
  );
  const loopOrBlock = choice(
    leading(reserved("loop"), block),
    leading(reserved("while"), condition, block),
    leading(token(keyword("for"), ""), tokensUpTo(keyword("in")), reserved("in"), condition, block),
    block,
  );
  const blockLike = choice(
    ifElse,
    leading(reserved("match"), condition, block),
    inTurn(choice(reserved("unsafe", "const"), inTurn(reserved("async"), optional(reserved("move")))), block),
    inTurn(optional(inTurn(lifetime, ":")), loopOrBlock),
  );

  /** A pattern, like what stands in brackets, need only balance. */
  const parameter = inTurn(tokensUpTo(/[|,]|(?<!:):(?!:)/), optional(leading(":", type)));
  const parameters = inTurn(
    binder,
    many(reserved("static", "async", "move")),
    leading("|", optional(inTurn(parameter, many(inTurn(",", parameter)), optional(","))), "|"),
  );

  /** `afterPath` is what may follow a path, and `mayStart` tells where an operand that may be left out is there. */
  function expressionWith(afterPath: Parser<unknown>, mayStart: RegExp | string): Parser<unknown> {
    const rest: Parser<unknown> = later(() => whole);
    const maybe = optional(sequence([mayStart, rest]));
    const range = choice(leading("..=", rest), inTurn(/\.\.(?!\.)/, maybe));
    /** Each of these takes all that follows it. */
    const open = choice(
      range,
      leading(parameters, choice(leading("->", tightType, block), rest)),
      leading(reserved("let"), tokensUpTo(/(?<!\.)=/), "=", rest),
      inTurn(reserved("return"), maybe),
      inTurn(reserved("break"), optional(lifetime), maybe),
      inTurn(reserved("continue"), optional(lifetime)),
    );
    const atom = choice(literal, brackets, blockLike, reserved("_"), inTurn(valuePath, optional(afterPath)));
    const closed = inTurn(atom, many(suffix), many(leading(reserved("as"), tightType)));
    const unprefixed = label(choice(open, closed), say("anExpression"));
    const operand = label(choice(leading(prefix, many(prefix), unprefixed), unprefixed), say("anExpression"));
    const whole = inTurn(operand, many(leading(infix, operand)), optional(range));
    return whole;
  }

  return expressionWith(choice(macroArguments, block), "");
}
