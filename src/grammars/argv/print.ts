import { keyless } from "../../ast/build.js";
import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import { endsOption, flatText, wasQuoted } from "../shared/entries.js";
import { PrintError } from "../syntax.js";
import { withWordsGathered, wordsOf } from "./gather.js";
import { type OptionTable, printedName } from "./keys.js";
import { shellEscaped, shellQuoted } from "./words.js";

function textIn(node: Value): string {
  const text = flatText(node);
  if (text.includes("\0")) throw new PrintError("a program's argument cannot hold a NUL character", node);
  return text;
}

const printValue = (node: Value, always = false): string => shellQuoted(textIn(node), always || wasQuoted(node));

const keyOf = (entry: Entry | undefined): string | undefined => entry?.key && flatText(entry.key);

/** The conventional spelling of a key, unless that would be read as another. */
function nameFor(keys: OptionTable, key: Value): string {
  const text = textIn(key);
  const name = [printedName(text, keys.oneDash), text].find((name) => (keys.find(name)?.text ?? name) === text);
  if (name && !name.includes("=")) return name;
  throw new PrintError("an option's name cannot be empty, hold `=`, or be a spelling of another", key);
}

/** With `isAttached`, a value follows `=` even where a space would do. */
function printOption(
  keys: OptionTable,
  key: Value,
  value: Value,
  next: Entry | undefined,
  isAttached: boolean,
): string {
  const name = nameFor(keys, key);
  const known = keys.listed(name);
  // After one dash, a name such as `-x` or `7` would be read as something else.
  const option = shellEscaped(keys.oneDash && /^[^\d.-]/.test(name) ? `-${name}` : `--${name}`);
  const words = wordsOf(value);
  if (words && (keys.takingSeveral.has(flatText(key)) || (!keys.find(name) && keys.wordsOfNearest(name))))
    return [option, ...words.map((word) => printValue(word))].join(" ");
  if (value.kind === "bool") {
    const standsAlone = known?.flag || (!keys.hints && endsOption(next) && !keys.negated(name));
    const isBeforeBool =
      next !== undefined && !next.key && keys.seemsValueOfFlag(flatText(next.value), Number.POSITIVE_INFINITY);
    if (value.value && standsAlone && !(isBeforeBool && !keys.alone.has(known?.text ?? ""))) return option;
    if (!value.value && keys.negated(`no-${name}`)) return shellEscaped(`${keys.dashes}no-${name}`);
  }
  // A quote in the name makes the whole argument read as quoted.
  if (option.startsWith("'")) return `${option}=${printValue(value, true)}`;
  const text = flatText(value);
  // Programs with one dash seldom read `=`, so for them even a negative number stays apart.
  const isLikeOption = (text[0] === "-" && !keys.oneDash) || keys.looksLikeOption(text);
  const staysApart = known?.flag === false && !isAttached && text !== "=" && !isLikeOption;
  return staysApart ? `${option} ${printValue(value)}` : `${option}=${printValue(value, /^=[^=]/.test(text))}`;
}

/** Options and operands in their order. The values of a variadic option share one, unless an operand would join them. */
function printEntries(keys: OptionTable, entries: readonly Entry[]): string[] {
  const lastOperand = entries.findLastIndex(({ key }) => !key);
  let takesMore: string | undefined;
  return entries.map((entry, at) => {
    const { key, value } = entry;
    const name = keyOf(entry);
    if (!key || (name === takesMore && !keys.looksLikeOption(flatText(value)))) return printValue(value);
    const isVariadic = keys.takingSeveral.get(name ?? "")?.variadic === true && !wordsOf(value);
    // Apart from its option, a value of a list with an end mark would take all that follows.
    const isAttached = (isVariadic && at < lastOperand) || keys.takingSeveral.get(name ?? "")?.endsWith !== undefined;
    const printed = printOption(keys, key, value, entries[at + 1], isAttached);
    takesMore = isVariadic && /^[^=]* /.test(printed) ? name : undefined;
    return printed;
  });
}

/** The entries that come before `--`, and the operands that must follow it. */
function aroundDashes(keys: OptionTable, entries: readonly Entry[]): [before: Entry[], after: Entry[]] {
  const { passThroughAfter = Number.POSITIVE_INFINITY } = keys.hints ?? {};
  const operands = entries.filter(({ key }) => !key);
  const options = entries.filter(({ key }) => key);
  // No option can follow the start of what is passed through, and no word there needs `--`.
  const ordered = operands.length >= passThroughAfter ? [...options, ...operands] : entries;
  const first = operands.findIndex(({ value }, at) => at < passThroughAfter && keys.looksLikeOption(flatText(value)));
  const after = new Set(first < 0 ? [] : operands.slice(first));
  return [ordered.filter((entry) => !after.has(entry)), [...after]];
}

/** Takes its key off each entry that would get it back as an operand, with no `--` to move it from its place. */
function withLaterOperands(keys: OptionTable, entries: readonly Entry[]): readonly Entry[] {
  const later = keys.hints?.laterOperands;
  if (!later) return entries;
  let operands = 0;
  return entries.map((entry) => {
    if (!entry.key) operands++;
    const isOperand =
      keyOf(entry) === later.key && operands >= later.after && !keys.looksLikeOption(flatText(entry.value));
    return isOperand ? keyless(entry.value) : entry;
  });
}

export function printArgv(root: GroupNode, keys: OptionTable): string {
  const { hints } = keys;
  const entries = withLaterOperands(keys, withWordsGathered(keys, root.entries));
  // Where words are passed through, `--` would be one of them.
  const isLast = (entry: Entry): boolean =>
    hints?.afterDashes !== undefined && hints.passThroughAfter === undefined && keyOf(entry) === hints.afterDashes;
  const [before, operands] = aroundDashes(
    keys,
    entries.filter((entry) => !isLast(entry)),
  );
  if (operands[0] && hints?.afterDashes !== undefined)
    throw new PrintError(
      "this would need `--` before it, and the words after `--` are another field's",
      operands[0].value,
    );
  const after = [...operands, ...entries.filter(isLast)].map(({ value }) => printValue(value));
  return [...printEntries(keys, before), ...(after.length > 0 ? ["--", ...after] : [])].join(" ");
}
