import { deepStrictEqual } from "node:assert";
import { Bench } from "tinybench";

export interface Contender {
  name: string;
  /** Does the work for one input. */
  run(index: number): unknown;
}

export interface Race {
  work: string;
  /** What every contender must give for each input. */
  expected: readonly unknown[];
  /** Argot comes first. */
  contenders: readonly Contender[];
}

const ROUNDS = 21;

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1] ?? Number.NaN;
}

/** Microseconds an input for each contender. Rounds are interleaved, so that noise falls on all alike. */
export function timeRace({ expected, contenders }: Race): number[] {
  for (const { name, run } of contenders) {
    for (const [index, value] of expected.entries())
      deepStrictEqual(run(index), value, `${name} is wrong on input ${index}`);
  }
  const samples = contenders.map((): number[] => []);
  const kept: unknown[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({
      time: 20,
      iterations: 1,
      warmup: round === 0,
      warmupTime: 1000,
      warmupIterations: 2,
      throws: true,
    });
    for (const { name, run } of contenders) {
      bench.add(
        name,
        () => {
          for (let index = 0; index < expected.length; index++) kept[0] = run(index);
        },
        { async: false },
      );
    }
    for (const [at, { result }] of bench.runSync().entries()) {
      if (result.state === "completed") samples[at]?.push((result.latency.mean * 1000) / expected.length);
    }
  }
  return samples.map(median);
}
