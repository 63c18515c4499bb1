import { GCProfiler, getHeapStatistics } from "node:v8";
import { type DecodeOptions, decode } from "argotkit";
import { received } from "./inputs.js";
import { FRAMES, type Frame, Job, SHAPES } from "./shapes.js";
import { figure, table } from "./table.js";

const SMALL = 50_000;
const ROUNDS = 5;
/** What a decode allocates for any input. Below it, a ratio is noise. */
const FIXED_BYTES = 100_000;

/** With no cap on diagnostics, a run of errors is read to its end. */
const UNCAPPED = { maxDiagnostics: Number.POSITIVE_INFINITY };

interface Cost {
  ms: number;
  /** Less the pauses of the garbage collector. */
  ownMs: number;
  bytes: number;
}

/** The time, and all the memory that was allocated: what the heap gained, and what was collected meanwhile. */
function costOf(work: () => unknown): Cost {
  globalThis.gc?.();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  const start = performance.now();
  work();
  const ms = performance.now() - start;
  const gained = getHeapStatistics().used_heap_size - before;
  const { statistics } = profiler.stop();
  const ownMs = statistics.reduce((left, { cost }) => left - cost / 1000, ms);
  const freed = statistics.map(
    ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
  );
  return {
    ms,
    ownMs,
    bytes: Math.max(
      FIXED_BYTES,
      freed.reduce((sum, bytes) => sum + bytes, gained),
    ),
  };
}

/**
 * Ten small inputs against one that is ten times as long. Their results are all kept, so that both sides
 * give the garbage collector the same work. The best round counts.
 */
function growthOf(small: string, large: string, options: DecodeOptions): Cost & { largeMs: number } {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    tens: costOf(() => Array.from({ length: 10 }, () => decode(Job, small, options))),
    one: costOf(() => decode(Job, large, options)),
  }));
  const best = (side: "tens" | "one", unit: keyof Cost): number =>
    Math.min(...rounds.map((round) => round[side][unit]));
  const ratio = (unit: keyof Cost): number => (10 * best("one", unit)) / best("tens", unit);
  return { ms: ratio("ms"), ownMs: ratio("ownMs"), bytes: ratio("bytes"), largeMs: best("one", "ms") };
}

export function growth(): void {
  const row = table(
    "Shape",
    "Time for 10 times the input",
    "Less garbage collection",
    "Memory",
    `Slowest at ${(SMALL * 10).toLocaleString("en")} characters`,
  );
  for (const [name, shape] of Object.entries(SHAPES)) {
    const all = FRAMES.map((at) => ({
      name: at.syntax.name,
      ...growthOf(received(shape(at, SMALL)), received(shape(at, SMALL * 10)), { syntax: at.syntax, limits: UNCAPPED }),
    }));
    const worst = (key: keyof Cost | "largeMs", unit: string): string => {
      const top = all.reduce((a, b) => (b[key] > a[key] ? b : a));
      return `${figure(top[key])}${unit} (${top.name})`;
    };
    row(name, worst("ms", "×"), worst("ownMs", "×"), worst("bytes", "×"), worst("largeMs", " ms"));
  }
  refusals();
}

const MI = 2 ** 20;

function refusals(): void {
  const row = table("Past a limit", "Slowest refusal");
  const cases: [string, (at: Frame) => string | undefined][] = [
    ["17 Mi characters", (at) => at.whole(at.pair("text", "a".repeat(17 * MI)))],
    [
      "15 Mi opening brackets",
      (at) => (at.syntax.traits.flat ? undefined : at.whole(at.pair("text", "[".repeat(15 * MI)))),
    ],
    ["15 Mi characters of syntax errors", (at) => (at.syntax.traits.flat ? undefined : at.whole(",".repeat(15 * MI)))],
    ["1 Mi characters of unknown keys", (at) => SHAPES["unknown keys that each want a suggestion"]?.(at, MI)],
  ];
  for (const [name, textFor] of cases) {
    const times = FRAMES.flatMap((at) => {
      const text = received(textFor(at) ?? "");
      if (text === "") return [];
      const refuse = (): void => {
        const { diagnostics } = decode(Job, text, { syntax: at.syntax });
        if (!diagnostics.some(({ code }) => code === "limit"))
          throw new Error(`${at.syntax.name} gave no limit for ${name}`);
      };
      return { name: at.syntax.name, ms: Math.min(...Array.from({ length: 3 }, () => costOf(refuse).ms)) };
    });
    const slowest = times.reduce((a, b) => (b.ms > a.ms ? b : a));
    row(name, `${figure(slowest.ms)} ms (${slowest.name})`);
  }
}
