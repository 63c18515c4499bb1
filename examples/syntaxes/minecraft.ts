// Minecraft's target selectors: @e[type=!pig,tag=,scores={k=1..}]
import { decode, describeSyntax, edit, encode, formatDiagnostics, s } from "argotkit";

export const selector = describeSyntax({
  name: "selector",
  namePrefix: "@",
  signs: ["="],
  separator: ",",
  brackets: { call: "[]", group: "{}" },
  quotes: [{ marks: "\"'", escapes: [], oneLine: true }],
  quoting: "needed",
  emptyValues: true,
  words: { key: /[\w.:/-]+/, value: /!?[\w.:+#/-]+|!/ },
  traits: { root: "command" },
});

const range = s.string().check((text) => /^(?:-?\d+)?(?:\.\.(?:-?\d+)?)?$/.test(text), "write a range, such as 1..5");
const Entities = s
  .struct({ type: s.list(s.string()), tag: s.string().optional(), scores: s.record(range).optional() })
  .named("e");

const syntax = selector;
const broken = "@e[type=!pig scores={k=1..x},tga=]";
const edited = edit(Entities, "@e[type=!pig, scores={k=1..}]", ["scores", "kills"], "..3", { syntax });
console.log(encode(Entities, { type: ["!pig", "!cow"], tag: "", scores: { k: "1.." } }, { syntax }));
console.log(edited.ok && edited.value);
console.log(formatDiagnostics(broken, decode(Entities, broken, { syntax }).diagnostics));
