import { boolNode } from "../../ast/build.js";
import type { CoreMessages } from "../../diagnostics/messages/core.js";
import { listed } from "../../diagnostics/messages/language.js";
import { closest } from "../../diagnostics/suggest.js";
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

export function boolOf(text: string, { yesWords, noWords }: CoreMessages): boolean | undefined {
  const word = text.toLowerCase();
  return BOOLS.get(word) ?? (listed(yesWords).includes(word) || (listed(noWords).includes(word) ? false : undefined));
}

/** true/false, yes/no, on/off or 1/0, in any letter case, and the `yesWords` and `noWords` of the messages. */
export function bool(): Schema<boolean> {
  return builtIn({
    shape: { kind: "bool" },
    unordered: true,
    standsAlone: () => true,
    expected: (messages) => messages.aBool,
    help: (messages) => words(messages).writeBool,
    direct: ({ tables }, asWord) => trueOrFalse(tables, asWord),
    parse: (text, node, { messages }) => (node.kind === "bool" ? node.value : boolOf(text, messages)),
    respellings: (text) => [closest(text, ["true", "false"]) ?? text],
    print: (value) => (typeof value === "boolean" ? boolNode(value) : undefined),
    samples: () => among(false, true),
    jsonSchema: () => ({ type: "boolean" }),
  });
}

/** A bool that is false when absent, and true when its key stands alone: `force`, `--force`. */
export function flag(): Schema<boolean> {
  return bool().with({ flag: true, defaultValue: supplier(false) });
}
