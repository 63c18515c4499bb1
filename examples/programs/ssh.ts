// Options on both sides of an operand, and then a command whose own options pass through.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

const Forward = s.tuple([
  s.u16().help({ placeholder: "port" }),
  s.string().help({ placeholder: "host" }),
  s.u16().help({ placeholder: "hostport" }),
]);

export const Ssh = s.struct({
  destination: s.string().positional().describe("the host, or user@host"),
  command: s.list(s.string()).passThrough({ afterOptions: true }).default([]).describe("what to run there"),
  i: s.list(s.string()).default([]).help({ placeholder: "key", path: "file" }).describe("sign in with this key"),
  p: s.u16().optional().help({ placeholder: "port" }).describe("connect to this port"),
  D: s.list(s.u16()).default([]).help({ placeholder: "port" }).describe("serve as a SOCKS proxy on this port"),
  L: s.list(Forward.split(":")).default([]).describe("forward a local port"),
  J: s.list(s.string()).split(",").optional().help({ placeholder: "hosts" }).describe("connect by way of these"),
  t: s.count().describe("ask for a terminal"),
  T: s.flag().describe("ask for no terminal"),
  N: s.flag().describe("run no command"),
});

export const ssh = defineCommand({
  description: "Signs in to another machine",
  args: Ssh,
  examples: ["ada@example.org -t top -b"],
  run: (args) => JSON.stringify(args),
});
