import P from "parsimmon";
import { type Call, unquote } from "./call.js";

// After the JSON example in Parsimmon's own repository: a language of tokens that skip white space.
const token = <T>(parser: P.Parser<T>): P.Parser<T> => parser.skip(P.optWhitespace);
const mark = (text: string): P.Parser<string> => token(P.string(text));

const language = P.createLanguage<{ call: Call; value: unknown; name: string; pairs: object }>({
  name: () => token(P.regexp(/[A-Za-z_]\w*/)),
  pairs: (r) =>
    P.seq(r.name.skip(mark(":")), r.value)
      .sepBy(mark(","))
      .map(Object.fromEntries),
  value: (r) =>
    P.alt<unknown>(
      token(P.regexp(/"(?:\\.|[^"\\])*"/)).map(unquote),
      token(P.regexp(/-?\d+(?:\.\d+)?/)).map(Number),
      r.name.map((name) => (name === "true" ? true : name === "false" ? false : name)),
      r.value.sepBy(mark(",")).wrap(mark("["), mark("]")),
      r.pairs.wrap(mark("{"), mark("}")),
    ),
  call: (r) => P.seqMap(r.name, r.pairs.wrap(mark("("), mark(")")), (name, args) => ({ name, args })),
});

export const withParsimmon = (text: string): Call => language.call.tryParse(text);
