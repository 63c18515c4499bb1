// Installs and builds whatever is missing or stale. Noise goes to standard error, so that
// the output of `npm start --silent` can be piped.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const COMMAND = "dist/cli/main.js";
const COMPILER = "node_modules/typescript/bin/tsc";
const BUNDLER = "node_modules/rolldown/bin/cli.mjs";

/**
 * Shows a command's warnings, and the rest of what it prints only if it fails.
 *
 * @param {string} command
 */
function run(command) {
  const { status, stdout } = spawnSync(command, { shell: true, stdio: ["ignore", "pipe", 2], maxBuffer: 2 ** 28 });
  if (status !== 0) process.stderr.write(stdout ?? "");
  return status === 0;
}

function isStale() {
  if (!existsSync(COMMAND)) return true;
  const built = statSync(COMMAND).mtimeMs;
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" });
  return sources.some((file) => statSync(join("src", file)).mtimeMs > built);
}

// The flags undo settings inherited from an outer `npm install --global` or `npm pack --dry-run`.
const INSTALL = "npm ci --include=dev --ignore-scripts --global=false --dry-run=false --loglevel=warn";
if (![COMPILER, BUNDLER].every(existsSync) && !run(INSTALL)) process.exit(1);

if (process.argv.includes("--rebuild") || isStale()) {
  rmSync("dist", { recursive: true, force: true });
  if (!run(`node ${COMPILER} -p tsconfig.build.json --emitDeclarationOnly`) || !run(`node ${BUNDLER} --config`)) {
    rmSync("dist", { recursive: true, force: true });
    process.exit(1);
  }
  chmodSync(COMMAND, 0o755);
}
