import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { Hints } from "../hints.js";
import { endsOption, scalarText, wasQuoted } from "../shared/flat-tree.js";
import type { KeyTable } from "../shared/keys.js";
import { PrintError } from "../syntax.js";
import { argvKeys, isOption, optionName } from "./options.js";
import { shellQuoted } from "./words.js";

const printValue = (node: Value): string => shellQuoted(scalarText(node), wasQuoted(node));

/** The conventional spelling of a key, unless that would be read as another. */
function nameFor(keys: KeyTable, key: Value): string {
  const text = scalarText(key);
  const name = [optionName(text), text].find((name) => (keys.find(name)?.text ?? name) === text);
  if (name && !name.includes("=")) return name;
  throw new PrintError("an option's name cannot be empty, hold `=`, or be a spelling of another", key);
}

function printOption(keys: KeyTable, key: Value, value: Value, next: Entry | undefined): string {
  const name = nameFor(keys, key);
  const known = keys.listed(name);
  const option = shellQuoted(`--${name}`);
  if (value.kind === "bool") {
    const standsAlone = known?.flag || (!keys.hints && endsOption(next) && !keys.negated(name));
    if (value.value && standsAlone) return option;
    if (!value.value && keys.negated(`no-${name}`)) return shellQuoted(`--no-${name}`);
  }
  // A quote in the name makes the whole argument read as quoted.
  if (option !== `--${name}`) return `${option}=${shellQuoted(scalarText(value), true)}`;
  const staysApart = known?.flag === false && !scalarText(value).startsWith("-");
  return option + (staysApart ? " " : "=") + printValue(value);
}

export function printArgv({ entries }: GroupNode, hints: Hints | undefined): string {
  const keys = argvKeys(hints);
  const print = ({ key, value }: Entry, at: number, all: Entry[]): string =>
    key ? printOption(keys, key, value, all[at + 1]) : printValue(value);

  const first = entries.findIndex(({ key, value }) => !key && isOption(keys, scalarText(value)));
  if (first < 0) return entries.map(print).join(" ");
  const options = entries.filter(({ key }, at) => key || at < first);
  const operands = entries.slice(first).filter(({ key }) => !key);
  return [...options.map(print), "--", ...operands.map(print)].join(" ");
}
