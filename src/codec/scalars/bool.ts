import { boolNode } from "../../ast/build.js";
import { plainlyMeant } from "../advice/choices.js";
import { trueOrFalse } from "../direct/scalars.js";
import { supplier } from "../schema/copy.js";
import { among } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    bool: NoDetails;
  }
}

export const boolWording = { writeBool: "write `true` or `false`; `yes`, `no`, `on` and `off` are read too" };
const words = replaceable(boolWording);

const BOOLS = new Map([
  ...["true", "yes", "on", "1"].map((text) => [text, true] as const),
  ...["false", "no", "off", "0"].map((text) => [text, false] as const),
]);

/** true/false, yes/no, on/off or 1/0, in any letter case. */
export function bool(): Schema<boolean> {
  return builtIn({
    shape: { kind: "bool" },
    unordered: true,
    standsAlone: () => true,
    expected: (messages) => messages.aBool,
    help: (messages) => words(messages).writeBool,
    parse: (text, node) => (node.kind === "bool" ? node.value : BOOLS.get(text.toLowerCase())),
    respellings: (text) => [plainlyMeant(text, ["true", "false"]) ?? text],
    direct: ({ tables }, asWord) => trueOrFalse(tables, asWord),
    print: (value) => (typeof value === "boolean" ? boolNode(value) : undefined),
    samples: () => among(false, true),
    jsonSchema: () => ({ type: "boolean" }),
  });
}

/** A bool that is false when absent, and true when its key stands alone: `force`, `--force`. */
export function flag(): Schema<boolean> {
  return bool().with({ flag: true, defaultValue: supplier(false) });
}
