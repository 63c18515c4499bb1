// Pandoc's attributes: {#id .cls key="v"}
import { decode, describeSyntax, edit, encode, formatDiagnostics, s } from "argotkit";

export const pandoc = describeSyntax({
  name: "pandoc",
  signs: ["="],
  spaceAroundSign: "none",
  separator: " ",
  brackets: { call: "{}" },
  shorthands: { id: "#", class: "." },
  quotes: [{ marks: "\"'", escapes: [], otherEscapes: "keep" }],
  quoting: "needed",
  words: { key: /\p{L}[\p{L}\p{N}_:.-]*/u, value: /[^\s{}"'=\\]+/ },
});

const Block = s.struct({ id: s.string(), class: s.list(s.string()).default([]), caption: s.string().optional() });

const syntax = pandoc;
const broken = '{#fig caption="A map" clas=wide';
const edited = edit(Block, "{#fig .wide}", ["caption"], "A map", { syntax });
console.log(encode(Block, { id: "fig", class: ["wide", "dark"], caption: "A map" }, { syntax }));
console.log(edited.ok && edited.value);
console.log(formatDiagnostics(broken, decode(Block, broken, { syntax }).diagnostics));
