// A little language of its own, built from Argot's combinators and stock Parsimmon ones.
import { type ErrorNode, formatDiagnostics } from "argotkit";
import {
  delimited,
  dispatch,
  numberLiteral,
  operator,
  type Parser,
  parseAll,
  stringLiteral,
} from "argotkit/combinators";
import Parsimmon from "parsimmon";

type Step = { move: number } | { turn: number } | { label: string } | { times: number; steps: Step[] } | ErrorNode;

const keyword = (word: string): Parser<string> => Parsimmon.string(word).skip(Parsimmon.optWhitespace);
const number = numberLiteral.map(({ text }) => Number(text));

const block: Parser<Step[]> = Parsimmon.lazy(() => delimited("{", step, "}", { separator: ";" }));
const step: Parser<Step> = dispatch(
  { '"': stringLiteral.map((text) => (text.kind === "error" ? text : { label: text.value })) },
  Parsimmon.alt<Step>(
    keyword("move")
      .then(number)
      .map((move) => ({ move })),
    keyword("turn")
      .then(number)
      .map((turn) => ({ turn })),
    Parsimmon.seqMap(number, operator("*").trim(Parsimmon.optWhitespace), block, (times, _, steps) => ({
      times,
      steps,
    })),
  ),
);

function distance(steps: Step[]): number {
  return steps.reduce(
    (sum, next) => sum + ("move" in next ? next.move : "times" in next ? next.times * distance(next.steps) : 0),
    0,
  );
}

for (const program of ['{ "square"; 4 * { move 10; turn 90 } }', "{ move far; 2 * { turn 90; move } }"]) {
  const result = parseAll(block, program);
  console.log(result.ok ? `walks ${distance(result.value)}` : formatDiagnostics(program, result.diagnostics));
}
