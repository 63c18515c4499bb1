import { applyFixes, attribute, command, decode, describeSyntax, lines, python, s } from "argotkit";
import { expect, test } from "vitest";
import { salvage } from "../../src/diagnostics/result.js";
import { commentSpans } from "../../src/grammars/shared/lexicon.js";

const java = describeSyntax({
  name: "java",
  namePrefix: "@",
  signs: ["="],
  separator: ", ",
  brackets: { call: "()", list: "{}" },
  comments: [{ open: "/*", close: "*/" }],
  traits: { root: "command" },
});

test.each([
  ["@Colunm()", "@Column()"],
  ["@Colunm", "@Column"],
  ["@Column(index=@Idnex())", "@Column(index=@Index())"],
])("the fix for the name in %s keeps its prefix", (text, fixed) => {
  const Column = s.variants({ Column: s.struct({ index: s.struct({}).named("Index").optional() }) });
  expect(applyFixes(text, decode(Column, text, { syntax: java }).diagnostics)).toBe(fixed);
});

test.each([
  [command, '#top\nA(x:#fff, # one\n y:"# no", u://host) // end', ["#top", "# one", "// end"]],
  [python, "f(a='#', # one\n b=[1, #two\n])", ["# one", "#two"]],
  [attribute, '/// doc\n#[a(/* x /* y */ */ b = "//")] // end', ["/* x /* y */ */", "// end"]],
  [lines, "# top\nA=b#c # one\nB='#'", ["# top", "# one"]],
  [java, "@A(/* one */ x=1 /* open", ["/* one */"]],
  [command, "# alone", ["# alone"]],
])("the comments of a text have their places (%#)", (syntax, text, comments) => {
  const spans = commentSpans(syntax, text, salvage(syntax.parse(text)));
  expect(spans.map(({ start, end }) => text.slice(start, end))).toEqual(comments);
});
