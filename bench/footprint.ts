import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build } from "vite";
import { median } from "./race.js";
import { figure, table } from "./table.js";

/** Inside the package, so that `argotkit` resolves to its build. */
const SCRATCH = fileURLToPath(new URL("scratch/", import.meta.url));
const COMPILER = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

function scratchFile(name: string, text: string): string {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(SCRATCH + name, text);
  return SCRATCH + name;
}

/** The median of the number that a fresh process prints. */
function measuredBy(script: string, runs: number): number {
  const file = scratchFile("measure.js", script);
  return median(Array.from({ length: runs }, () => Number(execFileSync(process.execPath, [file]))));
}

/** Milliseconds for each set of packages. The fresh processes take turns, so that noise falls on all alike. */
function importTimes(...sets: string[][]): number[] {
  const rounds = Array.from({ length: 21 }, () =>
    sets.map((names) => {
      const imports = `await Promise.all(${JSON.stringify(names)}.map((name) => import(name)))`;
      return measuredBy(`const start = performance.now(); ${imports}; console.log(performance.now() - start);`, 1);
    }),
  );
  return sets.map((_, at) => median(rounds.map((times) => times[at] ?? Number.NaN)));
}

/** The whole process's peak, in MB, with the input loaded. */
function peakMemory(imports: string, input: string, read: string): number {
  const file = JSON.stringify(scratchFile("input.txt", input));
  return measuredBy(
    `${imports}; import { readFileSync } from "node:fs";
    const text = readFileSync(${file}, "utf8");
    if (${read}.rows.length < 1000) throw new Error("not read");
    console.log(process.resourceUsage().maxRSS / 1024);`,
    3,
  );
}

async function withVite(entry: string): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: "silent",
    build: { write: false, rollupOptions: { input: entry } },
  });
  const [chunk] = "output" in built ? built.output : [];
  if (!chunk) throw new Error("nothing was bundled");
  return chunk.code;
}

/** The project's own tsconfig would lead `argotkit` to the source, and not to the build. */
async function withEsbuild(entry: string): Promise<string> {
  const built = buildSync({ entryPoints: [entry], bundle: true, minify: true, tsconfigRaw: {}, write: false });
  return built.outputFiles[0]?.text ?? "";
}

function typeCheckTime(): number {
  const kinds = [
    "s.string()",
    "s.u8().default(1)",
    "s.list(s.int()).optional()",
    's.enum(["a", "b"])',
    "s.struct({ x: s.flag() })",
  ];
  const fields = Array.from({ length: 100 }, (_, at) => `f${at}: ${kinds[at % kinds.length]}`);
  const commands = Array.from(
    { length: 200 },
    (_, at) =>
      `c${at}: defineCommand({ args: s.struct({ n${at}: s.int(), t: s.string().optional() }), run: (args) => args.n${at} + 1 })`,
  );
  const file = scratchFile(
    "types.ts",
    `import { decode, s } from "argotkit"; import { defineCommand, router } from "argotkit/commands";
    const wide = decode(s.struct({ ${fields.join(",\n")} }), "");
    export const text: string | undefined = wide.ok ? wide.value.f95 : undefined;
    const found = router({ commands: { ${commands.join(",\n")} } }).parse("");
    export const count: number = found?.ok && found.value.command === "c199" ? found.value.args.n199 : 0;`,
  );
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2023",
  ];
  return median(
    Array.from({ length: 3 }, () => {
      const start = performance.now();
      execFileSync(process.execPath, [COMPILER, ...flags, file], { stdio: "inherit" });
      return (performance.now() - start) / 1000;
    }),
  );
}

export async function footprint(): Promise<void> {
  const row = table("Measure", "Argot", "Beside");
  const times = importTimes(["argotkit"], ["argotkit", "argotkit/commands"], ["zod"], ["commander"]);
  const [core, withCommands, zodTime, commander] = times.map((time) => `${figure(time)} ms`);
  row("importing `argotkit`", `${core}`, `Zod: ${zodTime}`);
  row("importing it with `argotkit/commands`", `${withCommands}`, `commander: ${commander}`);

  const use = "console.log(decode(s.struct({ a: s.string(), b: s.list(s.int()), c: s.flag() }), location.hash));";
  const ours = `import { decode } from "argotkit"; import * as s from "argotkit/s"; ${use}`;
  const theirs = `import * as z from "zod";
    console.log(z.object({ a: z.string(), b: z.array(z.int()), c: z.boolean() }).safeParse(JSON.parse(location.hash)));`;
  for (const [name, bundle] of Object.entries({ Vite: withVite, esbuild: withEsbuild })) {
    const sizeOf = async (code: string): Promise<string> =>
      `${figure(gzipSync(await bundle(scratchFile("entry.js", code)), { level: 9 }).length / 1000)} kB`;
    row(
      `\`argotkit/s\` and \`decode\` under ${name}, minified and gzipped`,
      await sizeOf(ours),
      `Zod: ${await sizeOf(theirs)}`,
    );
    row("the same with `import { s }`", await sizeOf(`import { decode, s } from "argotkit"; ${use}`), "");
  }

  const rows = Array.from({ length: 300_000 }, (_, id) => ({ id, name: `name ${id}`, on: true }));
  const text = `LOAD(rows:[${rows.map(({ id, name }) => `{id:${id}, name:"${name}", on:true}`).join(", ")}])`;
  const argot = peakMemory(
    'import { decode, s } from "argotkit"',
    text,
    "decode(s.struct({ rows: s.list(s.struct({ id: s.int(), name: s.string(), on: s.bool() })) }), text).value",
  );
  const zod = peakMemory(
    'import { z } from "zod"',
    JSON.stringify({ rows }),
    "z.object({ rows: z.array(z.object({ id: z.int(), name: z.string(), on: z.boolean() })) }).parse(JSON.parse(text))",
  );
  row(
    `peak memory for 300,000 rows in one command of ${figure(text.length / 1e6)} MB`,
    `${figure(argot)} MB`,
    `\`JSON.parse\` + Zod: ${figure(zod)} MB`,
  );

  row("`tsc` on a 100-field schema and a 200-command router", `${figure(typeCheckTime())} s`, "");
}
