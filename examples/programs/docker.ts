// Structured values in one word, and a command whose own options pass through.
import { s } from "argotkit";
import { defineCommand } from "argotkit/commands";

const Mount = s.struct({
  type: s.enum(["bind", "volume", "tmpfs"]).default("volume"),
  source: s.string().optional().alias("src"),
  target: s.string().optional().alias("dst", "destination"),
  readonly: s.flag().alias("ro"),
});
const Ports = s.tuple([s.u16().help({ placeholder: "host" }), s.u16().help({ placeholder: "container" })]);

export const Run = s.struct({
  interactive: s.flag().short("i").describe("keep standard input open"),
  tty: s.flag().short("t").describe("give the container a terminal"),
  rm: s.flag().describe("remove the container when it exits"),
  env: s.record(s.string()).repeated().default({}).short("e").describe("set an environment variable"),
  publish: s.list(Ports.split(":")).default([]).short("p").describe("publish a port of the container"),
  mount: s.list(Mount.split(",")).default([]).describe("attach a file system"),
  memory: s.size().optional().short("m").describe("the most memory that it may use"),
  hostname: s.string().optional().short("h").describe("the container's host name"),
  kernelMemory: s.size().optional().deprecated("use `--memory`"),
  image: s.string().positional().describe("the image to start from"),
  command: s.list(s.string()).passThrough().default([]).describe("what to run in it, with its arguments"),
});

export const docker = defineCommand({
  description: "Runs containers",
  globals: s.struct({ debug: s.flag().short("D").describe("say more") }),
  commands: {
    run: defineCommand({
      description: "Create a container from an image, and run it",
      args: Run,
      examples: ["-it --rm -p 8080:80 nginx"],
      run: (args) => JSON.stringify(args),
    }),
  },
});
