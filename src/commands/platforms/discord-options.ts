import { baseShape } from "../../codec/schema/shape.js";
import { quoted } from "../../diagnostics/escape.js";
import { optionName } from "../../grammars/argv/keys.js";
import { FORMER_WORD_START } from "../../grammars/shared/word-starts.js";
import { meaningOf } from "../arguments.js";
import { boundsOf, choicesOf, isShown, type Parameter, parametersOf } from "../parameters.js";
import type { CommandNode } from "../tree.js";
import { shortened, type Wording } from "../wording.js";
import { optionTypeOf } from "./discord-fields.js";
import { type Choice, type Described, type Labels, LONGEST_TEXT, limited, placeOf, refuse } from "./discord-labels.js";

type Kind =
  | { type: 3; choices: Choice[] }
  | { type: 3; min_length?: number; max_length?: number; autocomplete?: true }
  | { type: 4 | 10; min_value?: number; max_value?: number; autocomplete?: true }
  | { type: 5 | 6 | 7 | 8 | 11 };
export type ValueOption = Described & Kind & { required: boolean };

const LONGEST_STRING = 6000;

/** `dry-run` for `dryRun`, and `limits-cpu` for `limits.cpu`. */
export const slashName = (key: string): string => optionName(key, FORMER_WORD_START).replaceAll(".", "-");

function kindOf(place: string, { item, repeats }: Parameter, completes: boolean, labels: Labels): Kind {
  const suggesting = completes ? { autocomplete: true as const } : {};
  if (repeats) return { type: 3 };
  const shape = baseShape(item);
  const type = optionTypeOf(item);
  if (type !== undefined) return { type };
  if (shape.kind === "bool") return { type: 5 };

  const choices = completes ? [] : limited(place, choicesOf(item), "choices");
  if (choices.length > 0) return { type: 3, choices: choices.map((value) => labels.choice(place, value)) };

  const [min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY] = boundsOf(item).map((bound) =>
    bound === undefined ? undefined : Number(bound),
  );
  if (shape.kind === "integer") {
    const least = Math.max(Math.ceil(min), Number(shape.min ?? min));
    const most = Math.min(Math.floor(max), Number(shape.max ?? max));
    // Discord's integers are doubles, which would round the others.
    const isExact = Number.isSafeInteger(least) && Number.isSafeInteger(most);
    return isExact ? { type: 4, min_value: least, max_value: most, ...suggesting } : { type: 3, ...suggesting };
  }
  if (shape.kind === "float") {
    const isExact = (bound: number): boolean => Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
    return {
      type: 10,
      ...(isExact(min) && { min_value: min }),
      ...(isExact(max) && { max_value: max }),
      ...suggesting,
    };
  }
  const isLength = (bound: number): boolean => shape.kind === "string" && bound >= 1 && bound <= LONGEST_STRING;
  return {
    type: 3,
    ...(isLength(min) && { min_length: min }),
    ...(isLength(max) && { max_length: max }),
    ...suggesting,
  };
}

/** An option for each argument of a command, the required ones first. */
export function valueOptions(node: CommandNode, labels: Labels): ValueOption[] {
  const options = parametersOf(node.schema, true)
    .filter((each) => each.required || isShown(each))
    .map((parameter): ValueOption => {
      const { key, path, schema, required, open } = parameter;
      if (key === "") refuse(placeOf(node), "its arguments need names, so `args` must be a struct");
      const place = `option ${quoted(key)} of ${placeOf(node)}`;
      if (open) refuse(place, "an option is one value, and cannot have keys of its own");
      const description =
        schema.meta.description || ((wording: Wording) => shortened(meaningOf(parameter, wording), LONGEST_TEXT));
      const hasDefault = Object.hasOwn(node.definition.defaults ?? {}, path[0] ?? "");
      const completes = path.length === 1 && Object.hasOwn(node.definition.complete ?? {}, path[0] ?? "");
      const kind = kindOf(place, parameter, completes, labels);
      return {
        ...labels.described(place, slashName(key), description, key),
        ...kind,
        required: required && !hasDefault,
      };
    });
  labels.checkDistinct(placeOf(node), options, "option");
  return limited(placeOf(node), options, "options").sort((a, b) => Number(b.required) - Number(a.required));
}
