import type { GroupNode, Value } from "../../ast/nodes.js";
import { type Label, lazy, type Parser, type Quoting, type Rule, type Scan } from "../../combinators/index.js";
import { type Description, partsLines } from "../description.js";
import { type PlainText, vouchFor } from "../plain.js";
import type { ExpressionStyle, Scalar } from "../shared/brackets.js";
import { defineReader, type Syntax, type SyntaxReader, type Traits, withPrinter } from "../syntax.js";
import { ExpressionPrinter } from "./expression-print.js";
import { clearOfOperators, expressionsOf } from "./expressions.js";
import { grammarOf } from "./grammar.js";
import { partsOf } from "./parts.js";
import { vouchedIfPlain } from "./plain.js";
import { printerOf } from "./print.js";
import { withOrigin } from "./words.js";

/** The argument of `describeSyntax`. */
export interface DescribedSyntax extends Omit<Description, "oneLine" | "entryPrefixes"> {
  name: string;
  /**
   * The unquoted text of names, keys and values. A name or key is by default letters, digits, `_`, `.` and `-`,
   * and a value is that or a number.
   */
  words?: { name?: RegExp | Scan; key?: RegExp | Scan; value?: RegExp | Scan } | undefined;
  /** What stands before a name, as `@` does in `@Column(…)`. */
  namePrefix?: string | undefined;
  /** For some keys, a mark that is written in place of the key and its sign: `{ id: "#" }`. */
  shorthands?: Readonly<Record<string, string>> | undefined;
  /** Which text is printed in quotes: `"strings"` but not choices and the like, `"all"`, or what is `"needed"`. Default: `"strings"`, if there are quotes. */
  quoting?: "strings" | "all" | "needed" | undefined;
  /** Set where a sign with nothing after it gives empty text, as in `tag=`. */
  emptyValues?: boolean | undefined;
  /** Set where any value can be a key, such as a quoted string. */
  anyKey?: boolean | undefined;
  /** Set where `(a)` is only `a`, and a tuple of one is `(a,)`. */
  tupleComma?: boolean | undefined;
  /** The words for true and false, where those are not `true` and `false`. */
  booleans?: readonly [whenTrue: string, whenFalse: string] | undefined;
  /** By default the printer gets the regular tree, and the syntax is flat if it has brackets for neither groups nor lists. */
  traits?: Partial<Traits> | undefined;
  /** Parsers of your own, where the marks do not say it all. */
  read?:
    | {
        /** Further kinds of value, by the characters that they start with. */
        literals?: Readonly<Record<string, Parser<Value>>>;
        sign?: Rule;
        /** What may follow the name of the whole command, and means nothing. */
        afterName?: Rule;
        /** Where one comment ends, inside the outermost brackets and outside them, and the characters that start one. */
        comment?: { inside: Scan; outside: Scan; firsts?: string | undefined };
        /** @internal The quotes of a literal that starts here, where `quotes` cannot list them all. */
        quotesAt?: (input: string, start: number) => Quoting | undefined;
        /** Advice for stray text after a value. */
        help?: Label;
      }
    | undefined;
  /** Printers of your own. Each gives `undefined` to leave it to the description. */
  print?:
    | {
        scalar?(node: Scalar): string | undefined;
        /** It gets the key and the value as they are printed. */
        sign?(key: string, value: string): string | undefined;
        /** It sees each group before it is printed, and may throw a `PrintError`. */
        check?(group: GroupNode): void;
      }
    | undefined;
}

/** A described syntax that has no dialect yet. */
export function describeGrammar(described: DescribedSyntax): Syntax {
  const { signs, separator, brackets, operators } = described;
  if ((signs.length === 0 && !operators) || signs.some((sign) => sign.trim() === "") || separator === "")
    throw new TypeError("a syntax needs a separator, and a sign that is more than white space");
  if (described.traits?.root === "attributes" || (described.traits?.root === "command" && !brackets?.call)) {
    throw new TypeError("a described syntax is bare arguments, or a command with brackets for its `call`");
  }
  const whole = completed(operators ? clearOfOperators(described, operators) : described);
  const expressions = operators && expressionsOf(whole, operators);
  // The grammar is made at once, so that a mistake in the description throws here.
  const reader = readerOf(whole, grammarOf(whole, { ...partsOf(whole), expressions }));
  return vouchedIfPlain(described, printing(whole, reader, operators && new ExpressionPrinter(whole, operators)));
}

/** One of the package's own syntaxes. Many programs never need its grammar, so that is made on first use. */
export function ownSyntax(plain: PlainText, described: DescribedSyntax): Syntax {
  const whole = completed(described);
  const grammar = lazy(() => grammarOf(whole, partsOf(whole)));
  return printing(whole, vouchFor(plain, readerOf(whole, grammar)));
}

/** Adds the printer that a description gives, and tells those who scan its text what the marks leave unsaid. */
export function printing(whole: DescribedSyntax, reader: SyntaxReader, expressions?: ExpressionStyle): Syntax {
  withOrigin(reader.description as Description, whole);
  // Many programs never print.
  let print: ReturnType<typeof printerOf> | undefined;
  return withPrinter(reader, (root, options) => {
    print ??= printerOf(whole, expressions);
    return print(root, options);
  });
}

/** A description with its defaults filled in. */
function completed(described: DescribedSyntax): DescribedSyntax {
  const { brackets, quotes, quoting = quotes?.length ? "strings" : "needed" } = described;
  const traits = {
    flat: !brackets?.group && !brackets?.list,
    regular: true,
    multiline: partsLines(described),
    ...(quoting === "all" && { quotesText: true }),
    ...described.traits,
  };
  return { ...described, traits, quoting };
}

export function readerOf(whole: DescribedSyntax, parser: Parser<GroupNode>): SyntaxReader {
  const { signs, separator, trailingSeparator, spaceAroundSign, brackets, groupSign, quotes, comments } = whole;
  const { name, operators, traits = {} } = whole;
  const marks = { signs, separator, trailingSeparator, spaceAroundSign, brackets, groupSign, quotes, comments };
  const description = operators ? { ...marks, operators } : marks;
  return defineReader({ name, traits, description }, () => parser);
}
