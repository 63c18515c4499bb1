// A counted flag, digits as options, a secret, and an option of which the last counts.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

export const curl = defineCommand({
  description: "Transfers data from or to a server",
  args: s
    .struct({
      urls: s.list(s.string()).positional().help({ placeholder: "url" }),
      verbose: s.count().short("v").describe("say more"),
      silent: s.flag().short("s").describe("show no progress"),
      output: s
        .string()
        .optional()
        .short("o")
        .help({ placeholder: "file", path: "file" })
        .describe("write to this file"),
      request: s
        .string()
        .default("GET")
        .short("X")
        .duplicate("last")
        .help({ placeholder: "method", showDefault: true }),
      header: s.list(s.string()).default([]).short("H").describe("send this header"),
      user: s.string().optional().secret().short("u").help({ placeholder: "user:password" }),
      ipv4: s.flag().short("4").help({ group: "connection" }).describe("use only IPv4"),
      ipv6: s.flag().short("6").help({ group: "connection" }).describe("use only IPv6"),
      retry: s
        .u8()
        .default(0)
        .help({ group: "connection", placeholder: "times" })
        .describe("try again after a failure"),
    })
    .conflicts("ipv4", "ipv6"),
  run: ({ user, ...args }) => JSON.stringify({ ...args, signedIn: user !== undefined }),
});
