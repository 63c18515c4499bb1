// Measures readRust on every .rs file below a folder.
// Run: npx tsx bench/rust.ts FOLDER
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Item, readRust } from "argotkit/annotations";

const ROUNDS = 7;

const [folder = "."] = process.argv.slice(2);
const sources = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .map((name) => join(folder, name))
  .filter((path) => path.endsWith(".rs") && statSync(path).isFile())
  .map((path) => readFileSync(path, "utf8"));
const bytes = sources.reduce((sum, source) => sum + Buffer.byteLength(source), 0);

function countAttributes(item: Item): number {
  return item.children.reduce((sum, child) => sum + countAttributes(child), item.attributes.length);
}

/** The median of several rounds, by processor time, which a busy machine disturbs less than the clock. */
function megabytesPerSecond(use: (root: Item) => unknown): string {
  const speeds = Array.from({ length: ROUNDS }, () => {
    const before = process.cpuUsage();
    for (const source of sources) {
      const file = readRust(source);
      if (file.ok) use(file.value);
    }
    const { user, system } = process.cpuUsage(before);
    return bytes / (user + system);
  });
  return `${speeds.sort((a, b) => a - b)[ROUNDS >> 1]?.toFixed(0)} MB/s`;
}

console.log(`${sources.length} files, ${(bytes / 1e6).toFixed(1)} MB`);
console.log(`items: ${megabytesPerSecond(() => {})}`);
console.log(`items and every attribute: ${megabytesPerSecond(countAttributes)}`);
