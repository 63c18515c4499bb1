import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
export const plainEnv = { ...process.env, NO_COLOR: "", FORCE_COLOR: "" };

/** The working folder of every run. */
export const folder = mkdtempSync(join(tmpdir(), "argot-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return name;
}

/** Runs the built command. */
export function argot(args: string[], input: string | Uint8Array = "", options: SpawnSyncOptions = {}) {
  const run = spawnSync(process.execPath, [MAIN, ...args], { input, cwd: folder, env: plainEnv, ...options });
  return { status: run.status, stdout: String(run.stdout), stderr: String(run.stderr) };
}

export const printed = (stdout: string) => ({ status: 0, stdout: `${stdout}\n`, stderr: "" });
