// A typed sscanf: the format's placeholders decide the type of the tuple.
import { formatDiagnostics, type Result } from "argotkit";
import { type Parser, parseAll } from "argotkit/combinators";
import Parsimmon from "parsimmon";

const placeholders = {
  "%d": Parsimmon.regexp(/-?\d{1,15}/)
    .desc("an integer")
    .map(Number),
  "%f": Parsimmon.regexp(/-?\d+(?:\.\d+)?/)
    .desc("a number")
    .map(Number),
  "%s": Parsimmon.regexp(/\p{L}+/u).desc("letters"),
};

type Scanned<Format> = Format extends `${string}%${infer Letter}${infer Rest}`
  ? [Letter extends "s" ? string : number, ...Scanned<Rest>]
  : [];

export function sscanf<Format extends string>(format: Format, text: string): Result<Scanned<Format>, Scanned<Format>> {
  const parts = format.split(/(%[dfs])/).map((part, at): Parser<unknown[]> => {
    const isPlaceholder = at % 2 === 1;
    if (!isPlaceholder) return Parsimmon.string(part).desc(`\`${part}\``).result([]);
    return placeholders[part as keyof typeof placeholders].map((value: unknown) => [value]);
  });
  return parseAll(
    Parsimmon.seq(...parts).map((values) => values.flat() as Scanned<Format>),
    text,
  );
}

for (const text of ["07:31;ab,2.5", "07:3l;ab,2.5"]) {
  const result = sscanf("%d:%d;%s,%f", text);
  if (result.ok) {
    const [hour, minute, label, level] = result.value;
    console.log(`${label.toUpperCase()} is ${level.toFixed(2)} at minute ${hour * 60 + minute}`);
  } else {
    console.log(formatDiagnostics(text, result.diagnostics));
  }
}
