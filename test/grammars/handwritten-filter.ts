// A syntax with operators whose parser and printer are written by hand: label = "bug" and not stars = 0
import type { Value } from "argotkit";
import { defineSyntax, PrintError } from "argotkit";
import * as c from "argotkit/combinators";

const space = /\s*/;
const field = c.word(/(?!(?:and|or|not)\b)\w+/, "a field");
const operand = c.recover(c.choice(c.stringLiteral, c.numberLiteral), { until: " " });
const test = c.call(field, c.groupOf(c.sequence(["=", operand], { space })), { space });
const term: c.Parser<Value> = c.lazy(() => c.choice(test, c.enclosed("(", formula, ")")));
const formula = c.operators(term, [{ prefix: ["not"] }, { infix: ["and"] }, { infix: ["or"] }]);

// Each operator and each test is a variant, which a printer gets as a named group: and(label("bug"), stars(0)).
function print(node: Value, isInner = false): string {
  if (node.kind === "string" || node.kind === "number") return "text" in node ? node.text : JSON.stringify(node.value);
  if (node.kind !== "group" || node.entries.some(({ key }) => key)) throw new PrintError("this is no filter", node);
  const { name, entries } = node;
  const parts = entries.map(({ value }) => print(value, name !== undefined));
  if (name === "and" || name === "or") return isInner ? `(${parts.join(` ${name} `)})` : parts.join(` ${name} `);
  return name === undefined ? parts.join("") : name === "not" ? `not ${parts[0]}` : `${name} = ${parts[0]}`;
}

const parser = c.groupOf(c.series(formula, { min: 1, max: 1, keepItems: true }));
const traits = { flat: false, positional: true, regular: true };
export const filter = defineSyntax({ name: "filter", parser, print: (root) => print(root), traits });
