import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** What `tsc` says of some files, against the built package. It says nothing if they are sound. */
export function typeErrors(name, files, options = {}) {
  const config = `${ROOT}.cache/${name}.json`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true,
    ...options,
  };
  mkdirSync(`${ROOT}.cache`, { recursive: true });
  writeFileSync(config, JSON.stringify({ compilerOptions, files }));
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [`${ROOT}node_modules/typescript/bin/tsc`, "-p", config],
    { encoding: "utf8" },
  );
  return status === 0 ? "" : stdout + stderr || "tsc failed";
}
