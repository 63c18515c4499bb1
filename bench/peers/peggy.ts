import peggy from "peggy";
import type { Call } from "./call.js";

const parser = peggy.generate(String.raw`
  Call   = name:Name _ "(" _ args:Pairs ")" _ { return { name, args }; }
  Pairs  = pairs:Pair|.., "," _| { const result = {}; for (const [key, value] of pairs) result[key] = value; return result; }
  Pair   = @Name _ ":" _ @Value _
  Value  = String / Number / Word / List / Object
  List   = "[" _ @(@Value _)|.., "," _| "]"
  Object = "{" _ @Pairs "}"
  Word   = name:Name { return name === "true" ? true : name === "false" ? false : name; }
  Name   = $([A-Za-z_] [A-Za-z0-9_]*)
  Number = digits:$("-"? [0-9]+ ("." [0-9]+)?) { return Number(digits); }
  String = text:$('"' ([^"\\] / "\\" .)* '"') { return text.includes("\\") ? JSON.parse(text) : text.slice(1, -1); }
  _      = [ \t\r\n]*
`);

export const withPeggy = (text: string): Call => parser.parse(text);
