import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";

const sections: Record<string, () => Promise<void>> = {
  speed: async () => (await import("./speed.js")).speed(),
  footprint: async () => (await import("./footprint.js")).footprint(),
  log: async () => (await import("./log.js")).largeLog(),
  refusals: async () => (await import("./refusals.js")).refusals(),
  mistakes: async () => (await import("./mistakes.js")).mistakes(),
  editor: async () => (await import("./editor.js")).editor(),
  calls: async () => (await import("./calls.js")).calls(),
  reach: async () => (await import("./reach.js")).reach(),
  async growth() {
    const script = fileURLToPath(new URL("growth.js", import.meta.url));
    execFileSync(process.execPath, ["--expose-gc", "--max-semi-space-size=1", script], { stdio: "inherit" });
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
if (!wanted.every((name) => Object.hasOwn(sections, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(sections).join("] [")}]`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of wanted) await sections[name]?.();
