import { keyless, wordNode } from "../../../ast/build.js";
import type { Entry } from "../../../ast/nodes.js";
import { nameOf } from "../../../ast/query.js";
import type { Plan } from "../../plan/plan.js";
import { joinWords } from "../../read/positionals.js";
import type { Reader } from "../../read/reader.js";
import { Sorter } from "../../read/sorter.js";
import { resemblesKey, unknownPolicy } from "../../read/unknown.js";

declare module "../../read/dialect.js" {
  interface Dialect {
    /** Whether an unknown `name:value` is an item of a positional list. */
    joinsList?(plan: Plan, name: string, word: Entry, reader: Reader): boolean;
  }
}

/** Where keys stand among bare words, what looks like a key may be a word, and an unknown option may have taken one. */
export class WordSorter extends Sorter {
  swallowed = false;
  private readonly doubtful: Entry[] = [];

  /** `nginx:latest` is a value where one is lacking or a list takes any, and else an unknown key. */
  override finish(): void {
    const { plan, reader, doubtful } = this;
    for (const entry of doubtful) {
      const name = nameOf(entry) ?? "";
      const word = keyless(wordNode(reader.source?.slice(entry.start, entry.end) ?? "", entry));
      if (this.lacking() > 0 || reader.dialect.joinsList?.(plan, name, word, reader)) this.keyless.push(word);
      else if (!reader.full) this.unknown(name, entry);
    }
    if (doubtful.length > 0) this.keyless.sort((a, b) => a.start - b.start);
    super.finish();
  }

  /** Words that run on are one mistake. */
  protected override deal(): Entry[] {
    const leftovers = super.deal();
    if (leftovers.length < 2 || !this.reader.dialect.hasBareWords) return leftovers;
    const { entries } = this.group;
    const first = entries.indexOf(leftovers[0] as Entry);
    const runOn = leftovers.every((entry, at) => entry === entries[first + at] && entry.value.kind !== "error");
    return runOn ? [joinWords(leftovers)] : leftovers;
  }

  protected override placeStranger(name: string, entry: Entry): void {
    if (mayBeWord(this.plan, name, entry, this.reader)) this.doubtful.push(entry);
    else this.unknown(name, entry);
  }

  protected override unknown(name: string, entry: Entry): void {
    const { group, reader, suggested } = this;
    const { length } = suggested;
    super.unknown(name, entry);
    const isMystery = suggested.length === length && unknownPolicy(group, reader) === "error";
    this.swallowed ||= isMystery && takesNextWord(entry, reader);
  }
}

/** `--verbose web`, where no one knows whether `--verbose` takes a value. */
function takesNextWord({ key, value }: Entry, { source, dialect }: Reader): boolean {
  if (!dialect.hasBareWords || !key) return false;
  return value.start > key.end && source?.[key.start] === "-" && source[key.end] === " ";
}

/** Whether `name:value` is one unquoted word, and like no key. */
function mayBeWord(plan: Plan, name: string, { key, value }: Entry, reader: Reader): boolean {
  const { source, dialect } = reader;
  if (!dialect.hasBareWords || !key || value.start !== key.end + 1) return false;
  const isPlain = value.kind !== "string" && value.kind !== "error" && source?.startsWith(name, key.start) === true;
  return isPlain && !resemblesKey(name, plan, reader);
}
