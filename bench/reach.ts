// How often a property test finds a planted bug in fast-check's default 100 runs. Nothing here is timed.
import { arbitrary } from "argotkit/testing";
import fc from "fast-check";
import type { Bug } from "./bugs/bug.js";
import { tuning } from "./bugs/tuning.js";
import { unseen } from "./bugs/unseen.js";
import { table } from "./table.js";

const SEEDS = 20;

/** The shrunk input of each seed that found the bug. */
function finds(values: fc.Arbitrary<unknown>, { holds }: Bug): string[] {
  const property = fc.property(values, (args) => holds(args as never));
  const runs = Array.from({ length: SEEDS }, (_, seed) => fc.check(property, { seed }));
  return runs.flatMap(({ counterexample }) => counterexample?.map((args) => fc.stringify(args)) ?? []);
}

const medianLength = (texts: string[]): string =>
  String(texts.map(({ length }) => length).sort((a, b) => a - b)[texts.length >> 1] ?? "");

export function reach(): void {
  for (const [name, bugs] of Object.entries({ tuning, unseen })) {
    const row = table(
      `Bugs: ${name}`,
      `Argot, of ${SEEDS}`,
      `fast-check, of ${SEEDS}`,
      "Argot's shrunk input, in characters",
    );
    const totals = { ours: 0, plain: 0 };
    for (const bug of bugs) {
      const [ours, plain] = [finds(arbitrary(bug.schema), bug), finds(bug.plain, bug)];
      totals.ours += ours.length;
      totals.plain += plain.length;
      row(bug.name, `${ours.length}`, `${plain.length}`, medianLength(ours));
    }
    const share = (found: number): string => `${found} (${Math.round((100 * found) / (SEEDS * bugs.length))}%)`;
    row(`all ${bugs.length}`, share(totals.ours), share(totals.plain), "");
  }
}
