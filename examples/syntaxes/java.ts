// Java's annotations: @Column(name = "x", tags = {"a"})
import { decode, describeSyntax, edit, encode, formatDiagnostics, s } from "argotkit";

export const java = describeSyntax({
  name: "java",
  namePrefix: "@",
  signs: [" = "],
  separator: ", ",
  trailingSeparator: false,
  brackets: { call: "()", list: "{}" },
  quotes: [{ marks: '"', escapes: [..."btnfr'", "uHHHH", "OOO"], oneLine: true }],
  comments: [{ open: "//" }, { open: "/*", close: "*/" }],
  traits: { root: "command", positional: true },
});

const Index = s.struct({ columns: s.list(s.string()), unique: s.bool().default(false) }).named("Index");
const Column = s.struct({ name: s.string(), tags: s.list(s.string()), index: Index.optional() }).named("Column");

const syntax = java;
const broken = '@Column(name = "x" tags = {"a", 1 2}, index = @Index(colums = {}))';
const edited = edit(Column, '@Column(name = "x" /* old */, tags = {"a"})', ["tags", 1], "b", { syntax });
console.log(encode(Column, { name: "x", tags: ["a"], index: { columns: ["id"], unique: true } }, { syntax }));
console.log(edited.ok && edited.value);
console.log(formatDiagnostics(broken, decode(Column, broken, { syntax }).diagnostics));
