import type { Entry, Value } from "../../ast/nodes.js";
import { textOf } from "../../ast/query.js";
import { asWarning, changesOf, type Diagnostic, errorAt, isError } from "../../diagnostics/diagnostic.js";
import { closest, negates, suggest } from "../../diagnostics/suggest.js";
import { hasNegation, type Parameter } from "../parameters.js";
import type { CommandNode } from "../tree.js";
import { acceptedBy, descendantsOf, type Line, shownOptions } from "./line.js";
import { callOf, type Program } from "./program.js";
import { letterNames, longName, negatedName, placeholderOf } from "./terms.js";

const withoutDashes = (option: string): string => option.replace(/^--?/, "");

function longNames(program: Program, option: Parameter, typed: string): string[] {
  const { key, aliases } = option;
  const spell = hasNegation(option) && withoutDashes(typed).startsWith("no") ? [longName, negatedName] : [longName];
  return [key, ...aliases].flatMap((name) => spell.map((each) => each(program, name)));
}

const isCalled = (program: Program, option: Parameter, typed: string): boolean =>
  [...letterNames(option), ...longNames(program, option, typed)].includes(typed);

/** The option that was probably meant: one that is spelt nearly so, or the only one that starts so. */
function nearestOption(program: Program, options: readonly Parameter[], typed: string): string | undefined {
  if (/^-.$/su.test(typed))
    return options.flatMap(letterNames).find((name) => name.toLowerCase() === typed.toLowerCase());
  const names = options.flatMap((option) => longNames(program, option, typed));
  const longer = names.filter((name) => name.startsWith(typed));
  const off = options.find((option) => hasNegation(option) && negates(withoutDashes(typed), option.key));
  return (
    closest(typed, names) ?? (off && negatedName(program, off.key)) ?? (longer.length === 1 ? longer[0] : undefined)
  );
}

function adviceOnOption(
  program: Program,
  { node, name }: Line,
  typed: string,
  at: number,
  known?: string,
): string | undefined {
  const { wording } = program;
  const owners = at < name.start ? [node] : descendantsOf(program, node);
  const owner = owners.find((each) => shownOptions(program, each).some((option) => isCalled(program, option, typed)));
  if (owner) return wording.optionBelongsTo(callOf(program, owner));
  if (known !== undefined && at >= name.end) return known;
  const near = nearestOption(program, shownOptions(program, node), typed);
  if (near !== undefined) return wording.didYouMean(near);
  return at >= name.end && acceptedBy(program, node).operands.length > 0 ? wording.dashesBeforeOperand : undefined;
}

const spellingOf = ({ key }: Entry): string | undefined =>
  key?.kind === "word" ? (key.spelling ?? key.text) : undefined;

/** An argument too many may be meant for the option before it, or be an option that has lost its dashes. */
function adviceOnOperand(program: Program, { node, entries }: Line, entry: Entry): string {
  const { wording } = program;
  const options = shownOptions(program, node);
  const word = textOf(entry.value) ?? "";
  const before = entries[entries.indexOf(entry) - 1];
  const bare = before && before.key?.end === before.end ? spellingOf(before) : undefined;
  if (bare && options.some((option) => option.schema.meta.alone && isCalled(program, option, bare)))
    return wording.joinValue(`${bare}=${word}`);
  const near = word.length > 2 ? nearestOption(program, options, program.syntax.traits.spellKey("") + word) : undefined;
  return near === undefined ? wording.quoteOrRemove : wording.didYouMean(near);
}

/** Names what is missing as the usage line does. After `fromSources` the message speaks of a field. */
function namedAsInUsage(program: Program, node: CommandNode, { source: _, ...missing }: Diagnostic): Diagnostic {
  const { wording } = program;
  const { operands, own, inherited } = acceptedBy(program, node);
  const isMeant = ({ key }: Parameter): boolean =>
    [wording.missingField(key), wording.missingField(key, "argument")].includes(missing.message);
  const [operand, option] = [operands.find(isMeant), [...own, ...inherited].find(isMeant)];
  if (operand) return { ...missing, message: wording.missingField(placeholderOf(operand, wording), "argument") };
  return option ? { ...missing, message: wording.missingField(longName(program, option.key), "option") } : missing;
}

/** Adds what the schema could not know: built-in options, other commands' options, and what was typed. */
export function advised(program: Program, line: Line, diagnostic: Diagnostic): Diagnostic {
  const { wording } = program;
  const { code, start, path } = diagnostic;
  if (code === "missing-field") return namedAsInUsage(program, line.node, diagnostic);
  const entry = line.entries.find((each) => each.start === start);
  const typed = entry && spellingOf(entry);
  if (code === "duplicate-field" && typed !== undefined && path.length === 1)
    return { ...diagnostic, message: wording.duplicateField(typed) };
  if (code === "unexpected-argument" && entry && !entry.key && path.length === 0)
    return { ...diagnostic, help: adviceOnOperand(program, line, entry) };
  if (code !== "unknown-field" || typed === undefined || path.length !== 1) return diagnostic;

  const { help: _, ...bare } = diagnostic;
  // The schema knows of a value that has stuck to its option, as in `--tries3`.
  const help = adviceOnOption(program, line, typed, start, changesOf(diagnostic) && diagnostic.help);
  return help === undefined ? bare : { ...bare, help };
}

/** In `--tries = 3`, the warning at `=` has the cause, so it takes the place of the errors at `=` and at `3`. */
export function withCauses(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const explains = ({ code, severity, source, start, ...remedy }: Diagnostic, other: Diagnostic): boolean =>
    code === "syntax" &&
    severity === "warning" &&
    source === other.source &&
    isError(other) &&
    other.code !== "missing-field" &&
    start <= other.start &&
    other.start <= Math.max(-1, ...(changesOf(remedy) ?? []).map(({ end }) => end));
  return diagnostics.flatMap((each): Diagnostic[] => {
    if (diagnostics.some((other) => explains(other, each))) return [];
    return [diagnostics.some((other) => explains(each, other)) ? { ...each, severity: "error" } : each];
  });
}

export function unknownCommand({ wording, context }: Program, node: CommandNode, word: Value): Diagnostic {
  const typed = textOf(word) ?? "";
  const visible = node.visible(context);
  const withAliases = visible.flatMap(({ names }) => names);
  const names = closest(typed, withAliases) === undefined ? visible.map(({ name }) => name) : withAliases;
  return errorAt("unknown-command", word, wording.unknownCommand(typed), suggest(typed, names, wording));
}

/** Where a command has both operands and subcommands, a misspelt subcommand is a valid operand. */
export function doubtsOnOperand({ wording, context }: Program, { node, word }: Line): Diagnostic[] {
  const typed = word && textOf(word);
  const names = node.visible(context).map(({ name }) => name);
  const near = typed && closest(typed, names);
  if (!word || !near) return [];
  return [asWarning(errorAt("unknown-command", word, wording.readAsOperand(typed), wording.didYouMean(near)))];
}
