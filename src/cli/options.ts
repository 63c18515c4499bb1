import { type ParseArgsConfig, parseArgs } from "node:util";
import { cliMessages } from "../diagnostics/messages/cli.js";
import { coreMessages } from "../diagnostics/messages/core.js";
import { closest, suggest } from "../diagnostics/suggest.js";
import { UsageError } from "./failure.js";

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** `util.parseArgs`, with its mistakes as usage errors in Argot's words. */
export function parseOptions<const T extends Options>(args: string[], options: T): Parsed<T> {
  const known: Options = options;
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options: known, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    const option = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!option) throw unknownOption(rawName, Object.keys(known));
    if (option.type === "boolean") {
      if (value !== undefined) throw new UsageError(cliMessages.takesNoValue(rawName));
    } else if (value === undefined || (!inlineValue && /^-./s.test(value))) {
      throw new UsageError(coreMessages.needsValue(rawName));
    } else if (seen.has(name) && !option.multiple) {
      throw new UsageError(coreMessages.duplicateField(rawName));
    }
    seen.add(name);
  }
  return parseArgs({ args, options, allowPositionals: true });
}

/** An option's value, which must be one of `choices` if it was given. */
export function choiceOf<const T extends string>(value: string | undefined, choices: readonly T[]): T | undefined {
  const choice = choices.find((known) => known === value);
  if (choice !== undefined || value === undefined) return choice;
  throw new UsageError(coreMessages.unknownChoice(value), suggest(value, choices, coreMessages));
}

function unknownOption(typed: string, names: string[]): UsageError {
  const meant = closest(typed, [...names, "help"]);
  const help = meant === undefined ? cliMessages.dashesBeforeText : coreMessages.didYouMean(`--${meant}`);
  return new UsageError(cliMessages.unknownOption(typed), help);
}
