import { availableParallelism, cpus } from "node:os";

const sections: Record<string, () => Promise<void>> = {
  speed: async () => (await import("./speed.js")).speed(),
  footprint: async () => (await import("./footprint.js")).footprint(),
  growth: async () => (await import("./growth.js")).growth(),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
if (!wanted.every((name) => Object.hasOwn(sections, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(sections).join("] [")}]`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${process.platform}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of wanted) await sections[name]?.();
