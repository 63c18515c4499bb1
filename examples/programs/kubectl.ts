// A map in one word, and completion that depends on a global option.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

interface Cluster {
  namespace: string;
  names: string[];
}

const NAMES = new Map([
  ["default", ["web-1", "web-2"]],
  ["kube-system", ["dns", "proxy"]],
]);

const get = defineCommand({
  description: "Show resources",
  args: s.struct({
    type: s.enum(["pods", "services", "nodes"]).positional().default("pods"),
    names: s.list(s.string()).positional().default([]),
    selector: s.record(s.string()).split(",").default({}).short("l").describe("show only those with these labels"),
    output: s.enum(["json", "yaml", "wide", "name"]).optional().short("o").describe("the format"),
  }),
  complete: { names: (typed, { names }: Cluster) => names.filter((name) => name.startsWith(typed)) },
  run: (args, { namespace }) => JSON.stringify({ namespace, ...args }),
});

export const kubectl = defineCommand({
  description: "Controls a cluster",
  globals: s.struct({
    namespace: s.string().default("default").short("n").help({ showDefault: true }).describe("where to look"),
    requestTimeout: s.duration().optional().describe("how long to wait for the server"),
  }),
  complete: { namespace: (typed) => [...NAMES.keys()].filter((name) => name.startsWith(typed)) },
  provide({ namespace }) {
    const names = NAMES.get(namespace);
    return names ? { namespace, names } : new Error(`there is no namespace "${namespace}"`);
  },
  commands: { get },
});
