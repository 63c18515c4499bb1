// Presses Tab in bash, zsh and fish, answers prompts, and has mandoc read the manual pages. Name shells to check only those.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Terminal } from "./shells/terminal.js";

/** How each shell starts with nobody's settings, and how it then loads the completion. */
const SHELLS: Record<string, [start: string, setUp: string]> = {
  bash: ["bash --norc --noprofile", 'eval "$(pack --completion bash)"; eval "$(argot --completion bash)"'],
  zsh: ["zsh -f", "fpath=(~/functions $fpath); autoload -U compinit; compinit -u; source <(argot --completion zsh)"],
  fish: ["fish --no-config", "pack --completion fish | source; argot --completion fish | source"],
};

/** What is typed, and what the program must then have read. */
const COMPLETED: [keys: string, read: object][] = [
  ["sen\tex\t", { speed: "express" }],
  ["-d so\tsea\t\t", { parcel: "south-1" }],
  ["send --wei\t3", { weight: 3 }],
  ["send --no-\t", { track: false }],
  ["send --wrap=f\t", { wrap: "foil" }],
  ["send --wrap fr\t", { wrap: "paper", speed: "freight" }],
  ["send --marks fragile,u\t", { marks: ["fragile", "urgent"] }],
  ["send --box width=2,k\tt\t", { box: { width: 2, kind: "tube" } }],
  ["send --label tw\t", { label: "two words" }],
  ["send --label two\\ w\t", { label: "two words" }],
  ["send --label 'two w\t", { label: "two words" }],
  ['send --label "two w\t', { label: "two words" }],
  ["send --label=it\t", { label: "it's" }],
  ["send --label \\$\t", { label: "$(touch ran)" }],
  ["send --label '`\t", { label: "`touch ran`" }],
  ["send --label ho\t", { label: "host:80" }],
  ["send --label host:\t", { label: "host:80" }],
  ["send --label k=\t", { label: "k=v" }],
  ["send --label ba\t", { label: "back\\slash" }],
  ["send --label é\t", { label: "été" }],
  ["send --label '!\t", { label: "!bang" }],
  ["send --label bel\t", { label: "bel" }],
  ["send --letter dear\t", { letter: "dear all.txt" }],
  ["send --letter=dear\t", { letter: "dear all.txt" }],
  ["send --letter dep\tn\t", { letter: "depots/north.txt" }],
  ["send -ldear\t", { letter: "dear all.txt" }],
  ["send -ldep\tn\t", { letter: "depots/north.txt" }],
  ["send -ide\tnew", { into: "depots/new" }],
  ["send --enclose a,dear\t", { enclose: ["a", "dear all.txt"] }],
  ["send --enclose=a,dep\tn\t", { enclose: ["a", "depots/north.txt"] }],
  ["2>/dev/null sen\t< dear\t ex\t", { speed: "express" }],
  ["send --into de\tnew", { into: "depots/new" }],
  ["send -- dear\t", { paths: ["dear all.txt"] }],
];

/** What is typed before asking for a list, and what the list must show. */
const LISTED: [keys: string, shown: RegExp][] = [
  ["pack se", /^(?=.*send.*Sends a parcel)(?=.*seal.*\$\(touch ran\) `touch ran` a:b \[c\] \\d 'e' "f" 100% \(g\))/s],
  ["pack send --", /^(?=.*--track.*follow its way)(?=.*--depot)(?=.*--no-track)(?=.*--wrap)(?!.*--internal)/s],
  ["argot parse --syntax lo", /^(?=.*logfmt)(?=.*loose)/s],
];

const home = mkdtempSync(join(tmpdir(), "argot-shells-"));
const env = { PATH: `${home}/bin${delimiter}${process.env.PATH}`, HOME: home, TERM: "xterm", LANG: "C.UTF-8" };
const run = (command: string, args: string[], input?: string): string =>
  execFileSync(command, args, { env, encoding: "utf8", ...(input !== undefined && { input }) });

function install(): void {
  for (const folder of ["bin", "functions", "depots"]) mkdirSync(join(home, folder));
  for (const file of ["dear all.txt", "depots/north.txt"]) writeFileSync(join(home, file), "");
  for (const [name, path] of Object.entries({ pack: "shells/pack.js", argot: "../dist/cli/main.js" })) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${fileURLToPath(new URL(path, import.meta.url))}" "$@"\n`;
    writeFileSync(join(home, "bin", name), script, { mode: 0o755 });
  }
  writeFileSync(join(home, "functions/_pack"), run("pack", ["--completion", "zsh"]));
}

async function checkShell(name: string, start: string, setUp: string): Promise<void> {
  const terminal = new Terminal(start, home, env);
  /** Runs a line, and waits until the shell has gone on to the next. */
  const enter = async (keys: string): Promise<string> => terminal.press(`${keys}\recho fini''shed\r`, /finished/);
  try {
    await terminal.press("", /[$#%>] /);
    await enter(setUp);
    for (const [keys, expected] of COMPLETED) {
      const shown = await enter(`pack ${keys}`);
      const read = JSON.parse(/read (\{.*\})\./.exec(shown)?.[1] ?? "{}");
      assert.deepEqual(read, { ...read, ...expected }, `${name}, ${JSON.stringify(keys)}:\n${shown}`);
    }
    for (const [keys, expected] of LISTED) {
      await terminal.press(keys + (name === "bash" ? "\t\t" : "\t"), expected);
      await enter("\u0015");
    }
    assert.ok(!existsSync(join(home, "ran")), `${name} ran a candidate or a description`);
  } finally {
    terminal.close();
  }
  console.log(`${name}: ${COMPLETED.length} completions and ${LISTED.length} lists`);
}

async function checkPrompts(): Promise<void> {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const terminal = new Terminal(`"${process.execPath}" --import tsx examples/programs/ask.ts --seats 2`, root, env);
  try {
    await terminal.press("", /What is "email"/);
    await terminal.press("ada\r", /Expected an email address.*What is "email"/s);
    await terminal.press("ada@example.org\r", /What is "plan".*team/s);
    await terminal.press("\u001b[B\r", /What is "passphrase"/);
    const refused = await terminal.press("hunter\r", /at least 8 characters.*What is "passphrase"/s);
    const done = await terminal.press("hunter-gatherer\r", /ada@example.org has 2 seats on the team plan/);
    assert.doesNotMatch(refused + done, /hunter/);
  } finally {
    terminal.close();
  }
  console.log("prompts: 5 answers");
}

function checkManuals(): void {
  const pack = run("pack", ["manual"]);
  for (const page of [pack, run("argot", ["man"])]) assert.equal(run("mandoc", ["-T", "lint"], page), "");
  // Bold and italic letters are struck twice, with a backspace between.
  const text = run("mandoc", ["-T", "utf8", "-O", "width=200"], pack).replace(/.[\b]/gu, "");
  const kept = [".SH not a heading 'nor this", ".block", "`touch ran` a:b [c] \\d 'e' \"f\"", "日本語 😀", "'a \\ b'"];
  for (const part of kept) assert.ok(text.includes(part), `the manual lacks ${part}:\n${text}`);
  console.log("mandoc: 2 pages");
}

try {
  install();
  checkManuals();
  await checkPrompts();
  const named = process.argv.slice(2);
  for (const [name, [start, setUp]] of Object.entries(SHELLS)) {
    if (named.length === 0 || named.includes(name)) await checkShell(name, start, setUp);
  }
} finally {
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
}
