// Plugins for the build. Two let a user's bundler drop the unused parts of a joined file, and three shorten the import.
import { minifySync, Visitor } from "rolldown/utils";

/** Making one of these runs no code, which every bundler can see for itself. */
const INERT = new Set(["Literal", "ArrowFunctionExpression", "FunctionExpression", "ClassExpression"]);

/**
 * An engine reads every character of a file that it loads. This shortens expressions and the names of local variables.
 * Lines stay short, and functions and classes keep their names, so that a stack trace still says where it is.
 *
 * @returns {import("rolldown").Plugin}
 */
export function shorterCode() {
  const options = {
    module: true,
    compress: { joinVars: false },
    mangle: { toplevel: false, keepNames: true },
    codegen: { removeWhitespace: false },
  };
  return { name: "shorter-code", renderChunk: (code, { fileName }) => minifySync(fileName, code, options).code };
}

/**
 * Marks each top-level definition as free of side effects, as `sideEffects: false` says of whole files. Without the
 * marks, a bundler must keep `const chat = defineSyntax(…)`, and all that it refers to.
 *
 * @returns {import("rolldown").Plugin}
 */
export function pureDefinitions() {
  return {
    name: "pure-definitions",
    renderChunk(code) {
      const values = this.parse(code)
        .body.flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
        .flatMap(({ init }) => (init && !INERT.has(init.type) ? [init] : []));
      const marked = values.map(({ start, end }, at) => {
        return `${code.slice(values[at - 1]?.end, start)}/* @__PURE__ */ (() => (${code.slice(start, end)}))()`;
      });
      return marked.join("") + code.slice(values.at(-1)?.end);
    },
  };
}

/**
 * Keeps `export * as NAME` in the main entry, from the entry at `path`. Joined, the namespace
 * would become an object, from which no bundler can drop a member.
 *
 * @param {string} name
 * @param {string} path
 * @returns {import("rolldown").Plugin}
 */
export function keepNamespace(name, path) {
  const statement = new RegExp(`^export \\* as ${name} from .*$`, "m");
  return {
    name: "keep-namespace",
    transform: { filter: { code: statement }, handler: (code) => code.replace(statement, "") },
    footer: ({ fileName }) => (fileName === "index.js" ? `export * as ${name} from "./${path}.js";` : ""),
  };
}

/**
 * Before Node imports a CommonJS package, it scans all of its source for the names that it exports. For each of these
 * packages, `imports` in package.json gives Node a tiny file that requires it, and gives others the package itself.
 *
 * @param {string[]} names
 * @returns {import("rolldown").Plugin}
 */
export function requireInNode(names) {
  return {
    name: "require-in-node",
    buildStart() {
      for (const name of names) {
        // Node would see through `module.exports = require(…)`.
        const source = `const exported = require("${name}");\nmodule.exports = exported;\n`;
        this.emitFile({ type: "asset", fileName: `shared/${name}.cjs`, source });
      }
    },
    outputOptions: (options) => ({ ...options, paths: Object.fromEntries(names.map((name) => [name, `#${name}`])) }),
  };
}

/** @param {import("rolldown/utils").ESTree.Node | null} node */
const unicodePattern = (node) =>
  node?.type === "Literal" && "regex" in node && /\\p\{/i.test(node.regex.pattern) ? node.regex : undefined;

/** A module whose `late` gives a function that makes a pattern once. */
const LATE = {
  id: "\0late-pattern",
  code: "export const late = (source, flags, made) => () => (made ??= new RegExp(source, flags));",
};

/**
 * An engine checks each regular expression as it loads a file, and for a Unicode class such as `\p{L}` it builds the whole
 * set. That would be a quarter of the import's time, so such a pattern is made where it is first used.
 *
 * @returns {import("rolldown").Plugin}
 */
export function lateUnicodeClasses() {
  return {
    name: "late-unicode-classes",
    resolveId: (id) => (id === LATE.id ? id : null),
    load: (id) => (id === LATE.id ? LATE.code : null),
    transform: {
      filter: { code: /\\p\{/i },
      handler(code) {
        const program = this.parse(code, { lang: "ts" });
        /** The constants that are such a pattern, and that no other module sees. Each becomes a function that gives it. */
        const constants = new Map(
          program.body
            .flatMap((statement) => (statement.type === "VariableDeclaration" ? statement.declarations : []))
            .flatMap(({ id, init }) =>
              id.type === "Identifier" && unicodePattern(init) ? [[id.name, { id, init }]] : [],
            ),
        );
        /** @type {string[]} */
        const definitions = [];
        let [changed, from] = ["", 0];
        /** @type {(node: { start: number, end: number }, text: string) => void} */
        const put = ({ start, end }, text) => {
          [changed, from] = [changed + code.slice(from, start) + text, end];
        };
        new Visitor({
          Identifier(node) {
            if (constants.has(node.name) && constants.get(node.name)?.id !== node) put(node, `${node.name}()`);
          },
          Literal(node) {
            const { pattern, flags } = unicodePattern(node) ?? {};
            if (flags === undefined) return;
            const parts = `${JSON.stringify(pattern)}, "${flags}"`;
            if ([...constants.values()].some(({ init }) => init === node)) return put(node, `$late(${parts})`);
            // A pattern that keeps its place between calls must be a new one each time, as a literal is.
            if (/[gy]/.test(flags)) return put(node, `(new RegExp(${parts}))`);
            put(node, `$pattern${definitions.length}()`);
            definitions.push(`const $pattern${definitions.length} = $late(${parts});`);
          },
        }).visit(program);
        return `import { late as $late } from ${JSON.stringify(LATE.id)};${definitions.join("")}${changed}${code.slice(from)}`;
      },
    },
  };
}
