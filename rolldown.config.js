// Node loads a few large files in half the time of many small ones, so the `node` condition of `exports` gets the
// compiled modules joined. Bundlers get them apart, and can leave out what is not used.
import { defineConfig } from "rolldown";

const SUBPATHS = ["combinators", "commands", "annotations", "testing"];

export default defineConfig({
  input: { index: "./dist/index.js", ...Object.fromEntries(SUBPATHS.map((name) => [name, `./dist/${name}/index.js`])) },
  external: /^(?:node:|@?\w[\w/-]*$)/,
  output: {
    dir: "dist/node",
    chunkFileNames: "shared-[name].js",
    codeSplitting: { groups: [{ name: "core", test: /dist[\\/](?:ast|diagnostics|grammars|codec|records)[\\/]/ }] },
  },
});
