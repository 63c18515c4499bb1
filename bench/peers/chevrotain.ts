import { createToken, EmbeddedActionsParser, type IOrAlt, Lexer } from "chevrotain";
import { type Call, unquote } from "./call.js";

// As Chevrotain's performance guide advises: one parser instance, offsets only, and cached alternatives.
const tokens = {
  Space: createToken({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED }),
  Text: createToken({ name: "Text", pattern: /"(?:[^"\\]|\\.)*"/ }),
  Numeral: createToken({ name: "Numeral", pattern: /-?\d+(?:\.\d+)?/ }),
  Name: createToken({ name: "Name", pattern: /[A-Za-z_]\w*/ }),
  Comma: createToken({ name: "Comma", pattern: "," }),
  Colon: createToken({ name: "Colon", pattern: ":" }),
  Open: createToken({ name: "Open", pattern: "(" }),
  Close: createToken({ name: "Close", pattern: ")" }),
  OpenList: createToken({ name: "OpenList", pattern: "[" }),
  CloseList: createToken({ name: "CloseList", pattern: "]" }),
  OpenBrace: createToken({ name: "OpenBrace", pattern: "{" }),
  CloseBrace: createToken({ name: "CloseBrace", pattern: "}" }),
};
const lexer = new Lexer(Object.values(tokens), { positionTracking: "onlyOffset", ensureOptimizations: true });

class CallParser extends EmbeddedActionsParser {
  private alternatives: IOrAlt<unknown>[] | undefined = undefined;

  constructor() {
    super(Object.values(tokens));
    this.performSelfAnalysis();
  }

  call = this.RULE("call", (): Call => {
    const name = this.CONSUME(tokens.Name).image;
    this.CONSUME(tokens.Open);
    const args = this.SUBRULE(this.pairs);
    this.CONSUME(tokens.Close);
    return { name, args };
  });

  private pairs = this.RULE("pairs", () => {
    const result: Record<string, unknown> = {};
    this.MANY_SEP({
      SEP: tokens.Comma,
      DEF: () => {
        const key = this.CONSUME(tokens.Name).image;
        this.CONSUME(tokens.Colon);
        result[key] = this.SUBRULE(this.value);
      },
    });
    return result;
  });

  private list = this.RULE("list", () => {
    const items: unknown[] = [];
    this.CONSUME(tokens.OpenList);
    this.MANY_SEP({ SEP: tokens.Comma, DEF: () => items.push(this.SUBRULE(this.value)) });
    this.CONSUME(tokens.CloseList);
    return items;
  });

  private object = this.RULE("object", () => {
    this.CONSUME(tokens.OpenBrace);
    const result = this.SUBRULE(this.pairs);
    this.CONSUME(tokens.CloseBrace);
    return result;
  });

  private word = this.RULE("word", () => {
    const name = this.CONSUME(tokens.Name).image;
    return name === "true" ? true : name === "false" ? false : name;
  });

  private value = this.RULE("value", (): unknown => {
    this.alternatives ??= [
      { ALT: () => unquote(this.CONSUME(tokens.Text).image) },
      { ALT: () => Number(this.CONSUME(tokens.Numeral).image) },
      { ALT: () => this.SUBRULE(this.word) },
      { ALT: () => this.SUBRULE(this.list) },
      { ALT: () => this.SUBRULE(this.object) },
    ];
    return this.OR(this.alternatives);
  });
}

const parser = new CallParser();

export function withChevrotain(text: string): Call {
  const lexed = lexer.tokenize(text);
  parser.input = lexed.tokens;
  const call = parser.call();
  if (lexed.errors.length > 0 || parser.errors.length > 0) throw new SyntaxError("not a call");
  return call;
}
