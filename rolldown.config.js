// One build serves every runtime and bundler. A runtime loads a few large files much faster than many small ones,
// so the modules are joined. Plugins keep what a bundler needs in order to leave out the unused parts again.
import { defineConfig } from "rolldown";
import {
  keepNamespace,
  lateUnicodeClasses,
  pureDefinitions,
  requireInNode,
  shorterCode,
} from "./scripts/build-plugins.js";

/** Each is built to the same path in `dist`. The command finds the others by these paths. */
const ENTRIES = [
  "index",
  "s/index",
  "combinators/index",
  "commands/index",
  "locales/index",
  "annotations/index",
  "testing/index",
  "editor/index",
  "lsp/index",
  "codemirror/index",
  "cli/main",
  "cli/own-package",
];

/** The folders of `src` that become one file each. */
const JOINED = {
  core: ["ast", "diagnostics", "combinators", "grammars", "codec", "syntaxes", "calls", "records", "sources"],
  commands: ["commands"],
  annotations: ["annotations"],
};

export default defineConfig({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`])),
  tsconfig: "tsconfig.build.json",
  platform: "neutral",
  external: /^(?:node:|@?\w[\w/-]*$)/,
  // On a slow machine this would put a table of timings in front of the first run.
  checks: { bundlerTimings: false },
  optimization: { inlineConst: { mode: "all", pass: 2 } },
  plugins: [
    keepNamespace("s", "s/index"),
    lateUnicodeClasses(),
    shorterCode(),
    pureDefinitions(),
    requireInNode(["parsimmon"]),
  ],
  output: {
    dir: "dist",
    // The documentation stays in the declaration files, where editors look for it.
    comments: { jsdoc: false },
    chunkFileNames: ({ name, moduleIds }) =>
      moduleIds.some((id) => /src[\\/]cli[\\/]/.test(id)) ? `cli/${name}.js` : `shared/${name}.js`,
    codeSplitting: {
      groups: Object.entries(JOINED).map(([name, folders]) => ({
        name,
        test: new RegExp(`^\0rolldown|src[\\\\/](?:${folders.join("|")})[\\\\/]`),
      })),
    },
  },
});
