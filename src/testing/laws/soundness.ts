import { decode } from "../../codec/decode.js";
import { formatDiagnostics } from "../../diagnostics/render.js";
import type { Result } from "../../diagnostics/result.js";
import { Broken, brief, errorsOf, type Law, type Trial } from "./trial.js";

const prototypeKeys = (): number => Reflect.ownKeys(Object.prototype).length;

/** Whatever the text, `read` gives a result that is consistent with itself and with the text. */
export function expectSound(text: string, read: () => Result<unknown, unknown>): true {
  const keysBefore = prototypeKeys();
  let result: Result<unknown, unknown>;
  try {
    result = read();
  } catch (thrown) {
    throw new Broken(`reading a text threw ${thrown}`, { text });
  }
  const { diagnostics } = result;
  const fail = (how: string): Broken => new Broken(how, { text, errors: brief(diagnostics) });
  const spans = diagnostics.flatMap((found) => [found, ...(found.related ?? []), ...(found.fix ?? found.guess ?? [])]);
  if (!spans.every(({ start, end }) => start >= 0 && start <= end && end <= text.length))
    throw fail("a span is outside the input");
  if (result.ok !== (errorsOf(result).length === 0)) throw fail("`ok` disagrees with the errors");
  if (diagnostics.some(({ start }, at) => start < (diagnostics[at - 1]?.start ?? 0)))
    throw fail("diagnostics are out of order");
  if (prototypeKeys() !== keysBefore) throw fail("Object.prototype has changed");
  return true;
}

function expectResult(trial: Trial, text: string | undefined): boolean {
  const { schema, syntax } = trial;
  const { count } = trial.sample;
  if (text === undefined) return false;
  if (count === 1) expectSound(text, () => syntax.parse(text));
  return expectSound(text, () => {
    const result =
      count === 3 ? decode(schema, text, { syntax, unknown: "warn", duplicate: "last" }) : trial.decode(text);
    if (count === 4) formatDiagnostics(text, result.diagnostics);
    return result;
  });
}

/** A valid text with a few slips in it gets a sound result, and never an exception. */
export const mutations: Law = (trial) => expectResult(trial, trial.mutated);

/** So does any string at all. */
export const noise: Law = (trial) => expectResult(trial, trial.sample.noise);
