// Run with a young generation of 1 MB. In the default one a small tree dies young while a large one is copied twice,
// and that single step would hide how the work itself grows.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { type DecodeOptions, decode } from "argotkit";
import { received } from "./inputs.js";
import { FRAMES, Job, SHAPES } from "./shapes.js";
import { figure, table } from "./table.js";

const SMALL = 50_000;
const ROUNDS = 3;
/** What a decode allocates for any input. Below it, a ratio is noise. */
const FIXED_BYTES = 100_000;

/** With no cap on diagnostics, a run of errors is read to its end. */
const UNCAPPED = { maxDiagnostics: Number.POSITIVE_INFINITY };

interface Cost {
  ms: number;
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
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return {
    ms,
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
  return { ms: ratio("ms"), bytes: ratio("bytes"), largeMs: best("one", "ms") };
}

function growth(): void {
  const slowest = `Slowest at ${(SMALL * 10).toLocaleString("en")} characters`;
  const row = table("Shape", "Time", "Memory", slowest, "Time, uncapped", "Memory, uncapped");
  for (const [name, shape] of Object.entries(SHAPES)) {
    const [capped, uncapped] = [undefined, UNCAPPED].map((limits) => {
      const all = FRAMES.map((at) => ({
        name: at.syntax.name,
        ...growthOf(received(shape(at, SMALL)), received(shape(at, SMALL * 10)), { syntax: at.syntax, limits }),
      }));
      const worst = (key: keyof Cost | "largeMs") => all.reduce((a, b) => (b[key] > a[key] ? b : a));
      const [time, memory, large] = [worst("ms"), worst("bytes"), worst("largeMs")];
      return [
        `${figure(time.ms)}× (${time.name})`,
        `${figure(memory.bytes)}×`,
        `${figure(large.largeMs)} ms (${large.name})`,
      ];
    });
    row(name, ...(capped ?? []), ...(uncapped ?? []).slice(0, 2));
  }
}

growth();
