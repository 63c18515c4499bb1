import type { ErrorNode, Span } from "../ast/nodes.js";
import {
  asWarning,
  type Diagnostic,
  type DiagnosticCode,
  errorAt,
  type Fix,
  remedy,
} from "../diagnostics/diagnostic.js";
import type { CoreMessages } from "../diagnostics/messages/core.js";
import { cursor, factsOf, forStock, fromStep, hit, inWords, type Label, type Parser, runAt } from "./parser.js";
import { courseOf, parserOf, type Read, type Rule } from "./rules.js";
import { current, errorNode, isErrorNode, unexpected } from "./session.js";

/** What a diagnostic of your own may say beside its message. */
export interface Details {
  /** The text to underline. Default: all that the parser read. */
  at?: Span | undefined;
  /** The span of the error node. Default: all that the parser read. */
  covers?: Span | undefined;
  /** Default: `"syntax"`. */
  code?: DiagnosticCode | undefined;
  help?: string | undefined;
  fix?: readonly Fix[] | undefined;
  guess?: readonly Fix[] | undefined;
}

/** Where a parser's match stands, and the way to report a mistake in it. */
export class Place implements Span {
  /** @internal */
  constructor(
    readonly input: string,
    readonly start: number,
    readonly end: number,
  ) {}

  /** The catalogue, with the caller's replacements. */
  get messages(): CoreMessages {
    return current.session.settings.messages;
  }

  /** The limit on entries and items. Lists keep to it by themselves. */
  get maxItems(): number {
    return current.session.settings.maxItems;
  }

  /** Whether there are more errors than will be shown, so that a long loop can stop. */
  get full(): boolean {
    return current.session.full;
  }

  /** Reports a mistake, and gives the node that stands for the broken text. The parse goes on. */
  error(message: string, details: Details = {}): ErrorNode {
    return errorNode(details.covers ?? this, this.diagnostic(message, details));
  }

  /** Reports "expected …, found …" for the word at the start of a span, and gives a node for the whole span. */
  unexpected(wanted: readonly string[], covers: Span = this): ErrorNode {
    return errorNode(covers, unexpected(covers.start, wanted));
  }

  /** Reports a doubt, which leaves the result ok. It gives nothing once there are more than will be shown. */
  warn(message: string, details: Details = {}): Diagnostic | undefined {
    const { session } = current;
    if (session.log.length - session.errors > session.settings.maxDiagnostics) return undefined;
    const warning = asWarning(this.diagnostic(message, details));
    session.note(warning, this.end);
    return warning;
  }

  private diagnostic(message: string, { at = this, code = "syntax", help, fix, guess }: Details): Diagnostic {
    return Object.assign(errorAt(code, at, message, help), remedy(fix ?? guess, fix !== undefined));
  }
}

/**
 * Makes something of a rule's value. `place` has its span, and can report mistakes and doubts.
 *
 * @example
 * const byte = build(token(/\d+/), (digits, place) => (+digits < 256 ? +digits : place.error("this is above 255")));
 */
export function build<R extends Rule, U>(rule: R, make: (value: Read<R>, place: Place) => U): Parser<U> {
  const course = courseOf(rule);
  return fromStep(
    (input, start) => {
      const value = course.read(input, start);
      const { end } = cursor;
      return end < 0 ? (undefined as never) : hit(end, make(value, new Place(input, start, end)));
    },
    { parts: [rule] },
  );
}

/**
 * Gives an error node with your own message in place of a value that fails the test.
 *
 * @example
 * const even = validate(numberLiteral, ({ text }) => Number(text) % 2 === 0, "this must be even");
 */
export function validate<T = string>(
  rule: Rule<T>,
  test: (value: T) => boolean,
  message: Label,
): Parser<T | ErrorNode> {
  return build(rule, (value, place) =>
    isErrorNode(value) || test(value as T) === true
      ? (value as T)
      : place.error(inWords(message).join(), { code: "invalid-value" }),
  );
}

/** A value with the span of the text that it was read from. */
export interface Spanned<T> extends Span {
  value: T;
}

/**
 * Adds offsets to a parser's value. Use it in place of Parsimmon's `.mark()` and `.node()`.
 *
 * @example
 * parseAll(spanned(Parsimmon.digits), "42"); // { value: "42", start: 0, end: 2 }
 */
export function spanned<T = string>(rule: Rule<T>): Parser<Spanned<T>> {
  const parser = parserOf(rule);
  if (factsOf(parser)) return build(parser, (value, { start, end }) => ({ value: value as T, start, end }));
  // The reply of a stock parser says what else it would have taken, which a later error needs.
  return forStock((input, start) => {
    const reply = runAt(parser, input, start);
    return reply.status ? { ...reply, value: { value: reply.value, start, end: reply.index } } : reply;
  });
}
