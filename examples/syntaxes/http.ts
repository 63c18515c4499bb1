// The parameters of an HTTP header: attachment; filename="a b", or text/html; charset=utf-8
import { decode, describeSyntax, edit, encode, formatDiagnostics, s } from "argotkit";

const token = /[\w!#$%&'*+.^`|~-]+/;
const tokenOrMediaType = new RegExp(`${token.source}(?:/${token.source})?`);

export const parameters = describeSyntax({
  name: "parameters",
  signs: ["="],
  spaceAroundSign: "none",
  separator: "; ",
  quotes: [{ marks: '"', escapes: [], otherEscapes: "drop", oneLine: true }],
  quoting: "needed",
  words: { key: token, value: tokenOrMediaType },
  traits: { positional: true },
});

const type = s.enum(["inline", "attachment"]).positional();
const Disposition = s.struct({ type, filename: s.string().optional(), size: s.u32().optional() });

const syntax = parameters;
const broken = "attachement; filename=a b; size=big";
const edited = edit(Disposition, "inline;filename=a.txt", ["filename"], "a b", { syntax });
console.log(encode(Disposition, { type: "attachment", filename: 'a "b"' }, { syntax }));
console.log(edited.ok && edited.value);
console.log(formatDiagnostics(broken, decode(Disposition, broken, { syntax }).diagnostics));
