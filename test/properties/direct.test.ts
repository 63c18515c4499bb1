import { expect, test } from "vitest";
import { Runner } from "../../src/testing/laws/runner.js";
import { randomSchemas } from "../../src/testing/schemas/random.js";
import { directSubject, SERVED, servedSchemas } from "./direct.js";

const SCHEMAS = 32;

test.each(SERVED.map((syntax, at) => ({ syntax, seed: 1000 * at })))(
  "the direct reader agrees with the tree in $syntax.name",
  ({ syntax, seed }) => {
    const subject = directSubject(syntax);
    const [served, any] = [new Runner(servedSchemas()), new Runner(randomSchemas())];
    for (const [runner, length] of [
      [served, SCHEMAS],
      [any, SCHEMAS / 4],
    ]) {
      const faults = Array.from({ length }, (_, at) => runner.round(seed + at, [subject])).flat();
      expect(faults.slice(0, 2).map((fault) => runner.explain(fault))).toEqual([]);
    }
    // A reader that always gave up would agree too.
    expect(Object.entries(served.cases[subject.name]).filter(([, count]) => count < SCHEMAS / 2)).toEqual([]);
  },
);
