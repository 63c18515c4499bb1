// Everything that touches the schema runs here, in the sandbox. Only plain data goes back to the page.
import * as argotkit from "argotkit";
import { type AnySchema, decode, EncodeError, encode, type GroupNode, type Syntax } from "argotkit";
import { type LanguageDocument, languageService } from "argotkit/editor";
import { literal, onlyWritten, outline } from "./describe.js";
import { SYNTAXES } from "./syntaxes.js";

const moduleOf = (code: string): string => `data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`;

/** A module in a sandbox can import no files, so the package comes from a global. */
Object.assign(globalThis, { argotkit, s: argotkit.s });
const PACKAGE = moduleOf(`export const { ${Object.keys(argotkit)} } = argotkit;`);

const library: Record<string, unknown> = { ...argotkit };
const syntaxNamed = (name: string): Syntax => library[name] as Syntax;
const isSchema = (value: unknown): value is AnySchema => "codec" in Object(value);

let schema: AnySchema;
const open = (text: string, name: string): LanguageDocument =>
  languageService(schema, { syntax: syntaxNamed(name) }).open(text);

/** In `chat` and `argv` the tree depends on the schema, so it is taken from the reading itself. */
function treeOf(text: string, syntax: Syntax): GroupNode | undefined {
  let tree: GroupNode | undefined;
  const parse: Syntax["parse"] = (input, options) => {
    const result = syntax.parse(input, options);
    if (input === text) tree = result.ok ? result.value : result.partial;
    return result;
  };
  languageService(schema, { syntax: { ...syntax, parse } })
    .open(text)
    .tokens();
  return tree;
}

export type Printed = { text: string } | { refusal: string };

function printed(value: unknown, name: string): Printed {
  try {
    return { text: encode(schema, value, { syntax: syntaxNamed(name) }) };
  } catch (thrown) {
    if (thrown instanceof EncodeError) return { refusal: thrown.message };
    throw thrown;
  }
}

const methods = {
  ping: () => {},
  async load(code: string) {
    const url = moduleOf(code.replace(/\bfrom\s*["']argotkit["']/g, () => `from "${PACKAGE}"`));
    const exported: Record<string, unknown> = await import(/* @vite-ignore */ url);
    const found = [exported.default, ...Object.values(exported).reverse()].find(isSchema);
    if (!found) throw new TypeError("the code must export a schema, as in `export default s.struct({ … })`");
    schema = found;
  },
  diagnostics: (text: string, name: string) => open(text, name).diagnostics,
  complete: (text: string, name: string, at: number) => open(text, name).complete(at),
  hover: (text: string, name: string, at: number) => open(text, name).hover(at),
  tokens: (text: string, name: string) => open(text, name).tokens(),
  format: (text: string, name: string) => open(text, name).format(),
  convert(text: string, from: string, to: string): Printed {
    const result = decode(schema, text, { syntax: syntaxNamed(from) });
    return result.ok ? printed(result.value, to) : { refusal: "it has mistakes" };
  },
  report(text: string, name: string) {
    const result = decode(schema, text, { syntax: syntaxNamed(name) });
    const tree = treeOf(text, syntaxNamed(name));
    const value = result.ok ? result.value : onlyWritten(result.partial, open(text, name));
    return {
      ok: result.ok,
      diagnostics: result.diagnostics,
      fixed: argotkit.applyFixes(text, result.diagnostics),
      value: result.ok || value !== undefined ? literal(value) : "Nothing.",
      tree: tree ? outline(tree) : "None.",
      printed: result.ok ? Object.keys(SYNTAXES).map((other) => printed(result.value, other)) : [],
    };
  },
};

export type Methods = typeof methods;
export type Report = ReturnType<Methods["report"]>;

/** The address of the code is as long as the code, and says nothing. */
const reasonOf = (thrown: unknown): string => String(thrown).replace(/data:text\/javascript\S*/g, "the code");

addEventListener("message", ({ ports: [port] }) => {
  if (!port) return;
  port.onmessage = async ({ data: { id, name, args } }) => {
    try {
      port.postMessage({ id, answer: await Reflect.apply(methods[name as keyof Methods], undefined, args) });
    } catch (thrown) {
      port.postMessage({ id, failure: reasonOf(thrown) });
    }
  };
  port.postMessage("started");
});
