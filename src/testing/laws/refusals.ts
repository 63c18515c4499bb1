import type { Value } from "../../ast/nodes.js";
import type { Traits } from "../../grammars/syntax.js";
import type { Trip } from "../trip.js";
import { Broken } from "./trial.js";

const ALL = "plain values";
const LEAST_TRIED = 20;

const SORTS: Partial<Record<Value["kind"], string>> = { string: "text", number: "a number", bool: "a bool" };

function sortsIn(node: Value, hasNames: boolean): string[] {
  if (node.kind === "list") return node.items.flatMap((item) => sortsIn(item, hasNames));
  if (node.kind !== "group") return [SORTS[node.kind] ?? []].flat();
  const own = hasNames && node.name !== undefined ? ["a name"] : [];
  return [...own, ...node.entries.flatMap(({ value }) => sortsIn(value, hasNames))];
}

interface Tally {
  tried: number;
  refused: number;
  smallest?: { value: unknown; reason: string; size: number };
}

/**
 * Counts how many plain values a printer refuses. A printer may refuse any one value, but if it refused nearly all,
 * every other law would hold for want of cases.
 */
export class Refusals {
  private readonly tallies = new Map<string, Tally>();

  constructor(private readonly traits: Traits) {}

  note(value: unknown, { tree, refusal, isDeclined }: Trip): void {
    // That a printer can write nothing is no credit to it.
    if (!tree?.entries.length) return;
    const sorts = sortsIn(tree, this.traits.root !== "arguments");
    for (const sort of [ALL, ...Array.from(new Set(sorts), (each) => `${ALL} that hold ${each}`)]) {
      const tally = this.tallies.get(sort) ?? { tried: 0, refused: 0 };
      this.tallies.set(sort, tally);
      tally.tried++;
      // `encode` may have got round a refusal by leaving out what was refused.
      if (refusal || (isDeclined && sort !== ALL)) tally.refused++;
      if (refusal && sorts.length < (tally.smallest?.size ?? Number.POSITIVE_INFINITY))
        tally.smallest = { value, reason: refusal.message, size: sorts.length };
    }
  }

  /** The fault, if it refused most plain values, or nearly all of one sort. */
  verdict(): Broken | undefined {
    for (const [sort, { tried, refused, smallest }] of this.tallies) {
      if (tried < LEAST_TRIED || refused <= tried * (sort === ALL ? 0.5 : 0.9)) continue;
      const { value, reason } = smallest ?? {};
      return new Broken(`the printer refuses most values: ${refused} of ${tried} ${sort}`, { value, reason });
    }
    return undefined;
  }
}
