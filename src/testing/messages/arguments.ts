import type fc from "fast-check";
import { groupNode, keyless } from "../../ast/build.js";
import { decode } from "../../codec/decode.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { formOf } from "../../codec/schema/shape.js";
import type { Dispatcher } from "../../commands/dispatcher.js";
import type { Syntax } from "../../grammars/syntax.js";
import { type Attempt, attempts } from "../texts/arbitraries.js";
import type { ArbitraryOptions } from "../values/arbitrary.js";
import type { Head } from "./heads.js";

/** Holds the place of a command's name, in a syntax that prints the name with the arguments. */
const NAME = "zqnamez";

/** The router's syntax, made to print every root under one name. The router reads any name there. */
export function underOneName(syntax: Syntax, schema: AnySchema): Syntax {
  if (syntax.traits.root !== "command") return syntax;
  const isTagged = formOf(schema) === "variants";
  return {
    ...syntax,
    print: (root, options) =>
      syntax.print(groupNode(NAME, isTagged && root.name !== undefined ? [keyless(root)] : root.entries), options),
  };
}

/** The texts of one command's arguments, with `count` mistakes that the router's options do not forgive. */
export function argumentTexts(
  { syntax: own, options }: Dispatcher,
  schema: AnySchema,
  overrides: ArbitraryOptions["overrides"],
  count: number,
): fc.Arbitrary<Attempt> {
  const { unknown = "error", duplicate = "error", strict, limits, locale } = options;
  const syntax = underOneName(own, schema);
  const forgiven = [
    ...(unknown === "error" ? [] : ["unknown-field", "unexpected-argument"]),
    ...(duplicate === "error" ? [] : ["duplicate-field"]),
  ];
  const texts = attempts(schema, { syntax, overrides, locale }, { count, forgiven, continues: true });
  if (!strict && !limits) return texts;

  // A strict router refuses a text that only earns a warning, and any router one that is past its limits.
  const isRefused = (text: string): boolean =>
    decode(schema, text, { syntax, limits, locale }).diagnostics.some(
      ({ code, severity }) => code === "limit" || (strict && severity === "warning"),
    );
  return texts.map((attempt) =>
    attempt.text !== undefined && isRefused(attempt.text) ? { value: undefined } : attempt,
  );
}

/** A whole message, from its start and the text of its arguments. */
export function messageOf({ syntax }: Dispatcher, { before, name, after }: Head, args: string): string {
  if (syntax.traits.root === "command") return before + name + args.slice(args.indexOf(NAME) + NAME.length);
  return before + name + after + (/^\s|^$/.test(args) ? args : ` ${args}`);
}
