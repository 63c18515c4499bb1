// The program that check-shells.ts completes. Its texts hold everything that a shell or roff might act on.
import { s } from "argotkit";
import { defineCommand, manPage, runProgram } from "argotkit/commands";

const HOSTILE = "$(touch ran) `touch ran` a:b [c] \\d 'e' \"f\" 100% (g)";
const LABELS = [
  "two words",
  "it's",
  "$(touch ran)",
  "`touch ran`",
  "host:80",
  "k=v",
  "back\\slash",
  "*",
  "été",
  "!bang",
];

const send = defineCommand({
  description: `Sends a parcel\n\n.SH not a heading\n'nor this\n\n  an indented\n  .block\n\n${HOSTILE} 日本語 😀`,
  args: s.struct({
    speed: s.enum(["express", "economy", "freight"]).positional().default("economy"),
    label: s.string().optional().describe(HOSTILE),
    letter: s.string().optional().help({ path: "file" }).short("l").describe(".a file"),
    enclose: s.list(s.string()).split(",").optional().help({ path: "file" }),
    into: s.string().optional().short("i").help({ path: "directory", group: 'the "place"' }),
    wrap: s.enum(["paper", "foil"]).alone("paper").optional(),
    marks: s
      .list(s.enum(["fragile", "urgent"]))
      .split(",")
      .optional(),
    box: s
      .struct({ width: s.u8().optional(), kind: s.enum(["tube", "crate"]).optional() })
      .split(",")
      .optional(),
    weight: s.u8().optional().short("w"),
    track: s.flag().default(true).describe("follow its way"),
    internal: s.flag().help({ hidden: true }),
    paths: s.list(s.string()).afterDashes().optional(),
  }),
  complete: { label: (typed) => [...LABELS, "bell\u0007"].filter((label) => label.startsWith(typed)) },
  examples: [{ args: "express --label 'a \\ b'", description: ".in a hurry" }, "freight"],
  run: (args) => `read ${JSON.stringify(args)}.`,
});

const seal = defineCommand({
  description: HOSTILE,
  args: s.struct({ parcel: s.string().positional() }),
  complete: { parcel: (_, /** @type {{ depot: string }} */ { depot }) => [`${depot}-1`] },
  run: (args) => `read ${JSON.stringify(args)}.`,
});

const pack = defineCommand({
  description: "Packs parcels",
  globals: s.struct({ depot: s.enum(["north", "south"]).default("north").short("d") }),
  commands: { send, seal },
});

const options = { name: "pack", version: "1.0.0", completion: true };
if (process.argv[2] === "manual") process.stdout.write(manPage(pack, options));
else process.exitCode = await runProgram(pack, process.argv.slice(2), options);
