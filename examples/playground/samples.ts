export interface Sample {
  title: string;
  code: string;
  syntax: string;
  text: string;
  /** Replacements that spoil the text in any syntax, each in a way that has a fix or a guess. */
  slips: [from: string, to: string][];
}

const exporting = (schema: string): string => `import { s } from "argotkit";\n\nexport default ${schema};\n`;

export const SAMPLES: readonly [Sample, ...Sample[]] = [
  {
    title: "A deployment",
    code: exporting(`s.struct({
  service: s.string().positional().describe("what to run"),
  replicas: s.u8().default(1).describe("how many"),
  region: s.enum(["europe", "america", "asia"]),
  tags: s.list(s.string()).default([]).describe("labels"),
  timeout: s.duration().optional().describe("when to give up"),
  force: s.flag().describe("skip the checks"),
}).named("DEPLOY")`),
    syntax: "command",
    text: "DEPLOY(web, replicas:3, region:asia, tags:[blue], force)",
    slips: [
      ["replicas", "replcas"],
      ["asia", "asai"],
    ],
  },
  {
    title: "A reminder",
    code: exporting(`s.struct({
  after: s.duration().positional().describe("how long to wait"),
  repeat: s.enum(["never", "daily", "weekly"]).default("never"),
  by: s.enum(["message", "email"]).default("message"),
  private: s.flag().describe("tell only me"),
  text: s.string().rest().describe("what to say"),
}).named("remind")`),
    syntax: "chat",
    text: "90 minutes repeat:daily by:email --private stretch, then tea",
    slips: [
      ["daily", "dialy"],
      ["email", "emial"],
    ],
  },
  {
    title: "A server's settings",
    code: exporting(`s.struct({
  address: s.url().describe("where clients find it"),
  workers: s.u8().min(1).max(64).default(4),
  logging: s.enum(["quiet", "normal", "verbose"]),
  pool: s.struct({ min: s.u8(), max: s.u8() }),
  retry: s.variants({ never: null, after: s.duration() }),
}).named("server")`),
    syntax: "lines",
    text: "# Staging\naddress=https://example.org/\nworkers=8\nlogging=verbose\npool.min=1\npool.max=8\nretry.after=30s",
    slips: [
      ["workers", "wrokers"],
      ["verbose", "verbos"],
    ],
  },
];
