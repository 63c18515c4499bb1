import { type Diagnostic, isError } from "../../diagnostics/diagnostic.js";
import type { Result } from "../../diagnostics/result.js";
import { meaningOf, parameterAt } from "../arguments.js";
import { choicesOf, type Parameter } from "../parameters.js";
import type { CommandNode } from "../tree.js";
import { sentence } from "../wording.js";
import type { Answer, Program, ProgramQuestion, ProgramWording } from "./program.js";
import { placeholderOf } from "./terms.js";

/** Where input has ended, `ask` may give the same answer for ever. */
const MOST_REPEATS = 3;

const isMissing = ({ code }: Diagnostic): boolean => code === "missing-field";

/** Where an answer has parts, its form is shown: `<key=value,...>`. */
function wantedFor(parameter: Parameter, wording: ProgramWording): string {
  const { schema, repeats, open, item } = parameter;
  if (!(repeats || open) || choicesOf(item).length > 0) return meaningOf(parameter, wording);
  const form = placeholderOf({ ...parameter, schema: schema.with({ split: schema.meta.split ?? "," }) }, wording);
  return schema.meta.description ? `${meaningOf(parameter, wording)}: ${form}` : form;
}

function promptFor({ wording }: Program, parameter: Parameter, mistake: Diagnostic): ProgramQuestion {
  const { key, secret, item } = parameter;
  const refusal = isMissing(mistake) ? [] : [mistake.message, mistake.help ?? []].flat();
  const text = [...refusal, wording.askFor(key, wantedFor(parameter, wording))]
    .map((text) => sentence(text))
    .join("\n");
  return { field: key, text, secret, choices: choicesOf(item) };
}

/**
 * Asks for what is missing, until `read` finds no mistake with the answers. Nobody is asked while there is a mistake that
 * no answer could correct. After giving up, the outcome is what it was before any question.
 */
export async function withAnswers<Outcome extends { result: Result<unknown, unknown> }>(
  program: Program,
  node: CommandNode,
  read: (answers?: [key: string, answer: Answer][]) => Outcome,
): Promise<Outcome> {
  const { options, syntax, wording } = program;
  const unanswered = read();
  const answers = new Map<string, Answer>();
  const askedFor = (mistake: Diagnostic): Parameter | undefined => {
    const parameter = parameterAt(node, syntax.traits, mistake.path);
    return parameter?.key && (isMissing(mistake) || mistake.source === wording.answersSource) ? parameter : undefined;
  };

  let outcome = unanswered;
  let [previous, repeats] = ["", 0];
  while (options.ask) {
    const errors = outcome.result.diagnostics.filter(isError);
    const mistake = errors.find((each) => !isMissing(each)) ?? errors[0];
    const parameter = mistake && errors.every(askedFor) ? askedFor(mistake) : undefined;
    if (!mistake || !parameter) break;

    const answer = await options.ask(promptFor(program, parameter, mistake));
    // Prompt libraries give a symbol when the user cancels.
    if (answer === undefined || typeof answer === "symbol") return unanswered;
    if (answer === "") answers.delete(parameter.key);
    else answers.set(parameter.key, answer);
    outcome = read([...answers]);

    const latest = JSON.stringify([parameter.key, answer]);
    [previous, repeats] = [latest, latest === previous ? repeats + 1 : 1];
    if (repeats === MOST_REPEATS) return unanswered;
  }
  return outcome;
}
