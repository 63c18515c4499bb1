// Edits a script in headless Neovim, with `argot lsp` as its language server. The file has emoji and CRLF, since
// Neovim counts bytes in lines, the protocol counts UTF-16 units in lines, and Argot counts from the file's start.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "argot-neovim-"));
const [script, report] = [join(folder, "night.deploy"), join(folder, "report.json")];
const server = [
  process.execPath,
  resolve("dist/cli/main.js"),
  "lsp",
  "--records",
  "--schema",
  "examples/deploy-language.js",
];
try {
  writeFileSync(script, '# 🌙 tonight\r\nSCALE( "🚀🚀",replcas:3 ) # 👍\r\nROLLBACK\r\n');
  execFileSync("nvim", ["--headless", "--clean", "-n", script, "-c", "luafile scripts/neovim/edit.lua"], {
    env: {
      ...process.env,
      SERVER: JSON.stringify(server),
      REPORT: report,
      XDG_CACHE_HOME: folder,
      XDG_STATE_HOME: folder,
    },
    stdio: ["ignore", "inherit", "inherit"],
    timeout: 120_000,
  });
  assert.deepEqual(JSON.parse(readFileSync(report, "utf8")), {
    underlined: "replcas",
    message: "unknown field `replcas`\ndid you mean `replicas`?",
    action: "Change `replcas` to `replicas`",
    hover: "service: text\nwhat to scale",
    tokens: [
      "comment # 🌙 tonight",
      "function SCALE",
      'string "🚀🚀"',
      "property replicas",
      "number 3",
      "comment # 👍",
      "function ROLLBACK",
    ],
    offered: ["rolling"],
  });
  const edited = '# 🌙 tonight\r\nSCALE("🚀🚀", replicas:3) # 👍\r\nSCALE("🌍", how:rolling)\r\nROLLBACK()\r\n';
  assert.equal(readFileSync(script, "utf8"), edited);
  console.log("the language server works in Neovim");
} finally {
  rmSync(folder, { recursive: true });
}
