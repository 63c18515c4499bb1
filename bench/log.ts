// Measures `argot parse` on a large logfmt log, which is written to the temporary folder and removed again.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { COUNT, record, sample, sentence, word } from "./inputs.js";
import { figure, table } from "./table.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const RECORDS = 7_500_000;

const SCHEMA = `import { s } from "argotkit";
export default s.struct({
  time: s.date(), level: s.enum(["debug", "info", "warn"]), id: s.u64(), path: s.string(),
  status: s.u16(), took: s.duration(), cached: s.bool(), msg: s.string(),
});`;
const REPORT_MEMORY = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS / 1024));';

const lines = sample(
  record({
    time: fc.nat(2 ** 30).map((seconds) => new Date(1e12 + seconds * 1001).toISOString()),
    level: fc.constantFrom("debug", "info", "warn"),
    id: fc.bigInt(0n, 2n ** 64n - 1n),
    path: word.map((name) => `/${name}`),
    status: fc.nat(599),
    took: fc.nat(9999).map((count) => `${count}ms`),
    cached: fc.boolean(),
    msg: sentence.map((text) => `"${text}"`),
  }),
).map(
  (event) =>
    `${Object.entries(event)
      .map((pair) => pair.join("="))
      .join(" ")}\n`,
);

/** Runs the command, checks that it printed every record, and gives its time and peak memory. */
async function measure(preload: string, ...args: string[]): Promise<string[]> {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", pathToFileURL(preload).href, COMMAND, "parse", ...args]);
  let [printed, megabytes] = [0, ""];
  child.stdout.on("data", (chunk: Buffer) => {
    for (let at = chunk.indexOf("\n"); at >= 0; at = chunk.indexOf("\n", at + 1)) printed++;
  });
  child.stderr.on("data", (chunk: Buffer) => {
    megabytes = `${chunk}`;
  });
  const [status] = await once(child, "close");
  if (status !== 0 || printed !== RECORDS) throw new Error(`${printed} records were printed: ${megabytes}`);
  return [`${figure((performance.now() - start) / 1000)} s`, `${figure(Number(megabytes))} MB`];
}

export async function largeLog(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "argot-"));
  const [log, schema, preload] = [join(folder, "big.log"), join(folder, "schema.mjs"), join(folder, "memory.mjs")];
  try {
    const block = lines.join("");
    for (let count = 0; count < RECORDS; count += COUNT) appendFileSync(log, block);
    writeFileSync(schema, SCHEMA);
    writeFileSync(preload, REPORT_MEMORY);
    const row = table(`A log of ${figure(statSync(log).size / 1e9)} GB`, "Time", "Peak memory");
    const args = ["--syntax", "logfmt", "--file", log];
    row("with no schema", ...(await measure(preload, ...args)));
    row("with a schema", ...(await measure(preload, ...args, "--schema", schema)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
