import { memoized } from "../../ast/memo.js";
import type { Entry } from "../../ast/nodes.js";
import { nameOf } from "../../ast/query.js";
import { remedy } from "../../diagnostics/diagnostic.js";
import { NEGATIONS } from "../../diagnostics/messages/spelling.js";
import { isSlipOf, isSureSlip } from "../../diagnostics/slips.js";
import { foldName } from "../../diagnostics/suggest.js";
import { markOf } from "../../grammars/description.js";
import type { Advice } from "../read/advisor.js";
import { prefixOf } from "../read/arguments.js";
import { isPlainText } from "../read/places.js";
import { flagTurnedOff, keySpan, nearestHead, type Sorting, shownIn } from "../read/unknown.js";
import { formOf } from "../schema/shape.js";
import { likeliest } from "./values.js";

const namesIn = memoized((entries: readonly Entry[]) => new Set(entries.map(nameOf)));

/** What an unknown key was meant as: a flag that is off, or a key in another spelling. */
export function adviseOnKey(name: string, entry: Entry, sorting: Sorting, sign: string): Advice | undefined {
  const { plan, group, reader } = sorting;
  const { messages, source, dialect } = reader;
  const { keys, names } = shownIn(plan);
  const span = keySpan(entry);
  const quotes = Number(entry.key?.kind === "string");
  const [start, end] = [span.start + quotes, span.end - quotes];
  const spell = (key: string): string => reader.spellKey(prefixOf(group) + key);
  const written = source?.slice(start, end) ?? "";
  // A short option, or a key with escapes, is not rewritten.
  const isRewritable = foldName(written) === foldName(prefixOf(group) + name) && !/^-[^-]/.test(written);

  /** A key that is given already was not meant a second time, unless it is a list's. */
  const isFree = (key: string): boolean =>
    !namesIn(group.entries).has(key) ||
    keys.some(({ key: own, schema }) => own === key && (formOf(schema) === "list" || schema.meta.count));

  function advise(key: string, text: string, isSure: boolean, help = messages.didYouMean(text)): Advice {
    const changes = isRewritable && isFree(key) && isPlainText(key) ? [{ start, end, text }] : undefined;
    return { name: key, help, remedy: remedy(changes, isSure) };
  }

  const near = likeliest(name, names, reader);
  // `nocahce` misspells a key `noCache`, even beside a flag `cache`.
  const flag = name.startsWith("-") || !near ? flagTurnedOff(name, plan, reader) : undefined;
  if (flag !== undefined) {
    if (!isAlone(entry)) return undefined;
    const off = dialect.hasOptions ? spell(flag).replace(/^-+/, "--no-") : `${spell(flag)}${markOf(sign)}false`;
    const isSure = NEGATIONS.some((negation) => isSureSlip(name, negation + flag));
    return advise(flag, off, isSure);
  }

  if (near) {
    const spelt = spell(near.name);
    // A key that is spelt right is unknown only since it stands alone.
    if (written === spelt) return { name: near.name, help: messages.needsValue(spelt), remedy: {} };
    // In a chat, a key may be typed with dashes or without.
    const dashes = dialect.hasOptions || name.startsWith("-") ? "" : (/^-*/.exec(written)?.[0] ?? "");
    const advice = advise(near.name, dashes + spelt, near.isSure, near.help);
    // In `--repeat2`, the digits are the value.
    const isNear = near.isSure || (!isAlone(entry) && isSlipOf(name, near.name) && !/\d$/.test(name));
    return { ...advice, isMisspelt: isNear && isFree(near.name) };
  }
  const head = nearestHead(name, plan);
  return head === undefined ? undefined : { name: head, help: messages.didYouMean(spell(head)), remedy: {} };
}

/** Whether an entry is a name and nothing else. */
function isAlone({ key, value, end }: Entry): boolean {
  return key ? end === key.end || value.start === key.start : value.kind !== "group";
}
