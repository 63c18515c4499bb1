// OData's $filter: label eq 'bug' and not (stars lt 5 or contains(title, 'old'))
import { decode, describeSyntax, edit, encode, formatDiagnostics, type Schema, s } from "argotkit";

export const filter = describeSyntax({
  name: "filter",
  signs: [],
  separator: ", ",
  trailingSeparator: false,
  brackets: { call: "()", list: "()" },
  quotes: [{ marks: "'", doubled: true }],
  operators: [
    { infix: ["in"] },
    { prefix: ["not"] },
    { infix: ["gt", "ge", "lt", "le"] },
    { infix: ["eq", "ne"] },
    { infix: ["and"] },
    { infix: ["or"] },
  ],
});

// Each operator and each function is a variant, whose payload is its operands.
const text = s.enum(["title", "label"]);
const ofText = s.tuple([text, s.string()]);
const ofNumber = s.tuple([s.enum(["stars", "forks"]), s.u32()]);
const ofEither = s.union([ofText, ofNumber]);
const Inner: Schema<unknown> = s.lazy(() => Query);
export const Query = s.variants({
  or: s.list(Inner).min(2),
  and: s.list(Inner).min(2),
  not: Inner,
  eq: ofEither,
  ne: ofEither,
  gt: ofNumber,
  ge: ofNumber,
  lt: ofNumber,
  le: ofNumber,
  in: s.tuple([text, s.list(s.string())]),
  contains: ofText,
});

const syntax = filter;
const either = {
  tag: "or",
  value: [
    { tag: "lt", value: ["stars", 5] },
    { tag: "eq", value: ["label", "won't fix"] },
  ],
};
const broken = "lable eq 'bug' adn (stars gt ? or forks ge 1";
const edited = edit(Query, "not (stars  gt  3)", ["value"], either, { syntax });
console.log(encode(Query, { tag: "and", value: [either, { tag: "in", value: ["label", ["a", "b"]] }] }, { syntax }));
console.log(edited.ok && edited.value);
console.log(formatDiagnostics(broken, decode(Query, broken, { syntax }).diagnostics));
