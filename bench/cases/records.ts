import { decode, lines, logfmt, s } from "argotkit";
import dotenv from "dotenv";
import fc from "fast-check";
import logfmtPackage from "logfmt";
import { z } from "zod";
import { must, received, record, sample, sentence, word } from "../inputs.js";
import type { Race } from "../race.js";

const LEVELS = ["debug", "info", "warn"] as const;
const level = fc.constantFrom(...LEVELS);

const events = sample(
  record({
    level,
    path: word.map((name) => `/${name}`),
    status: fc.nat(599),
    ms: fc.nat(9999).map((n) => n / 10),
    cached: fc.boolean(),
    msg: sentence,
  }),
);
const logLines = events
  .map((e) => `level=${e.level} path=${e.path} status=${e.status} ms=${e.ms} cached=${e.cached} msg="${e.msg}"`)
  .map(received);

const Event = s.struct({
  level: s.enum(LEVELS),
  path: s.string(),
  status: s.u16(),
  ms: s.float(),
  cached: s.bool(),
  msg: s.string(),
});
const ZodEvent = z.strictObject({
  level: z.enum(LEVELS),
  path: z.string(),
  status: z.coerce.number().int().min(0).max(65_535),
  ms: z.coerce.number(),
  cached: z.boolean(),
  msg: z.string(),
});
const asLogfmt = { syntax: logfmt };

export const logs: Race = {
  work: "a logfmt record",
  expected: events,
  contenders: [
    { name: "Argot", run: (index) => must(decode(Event, logLines[index] as string, asLogfmt)) },
    { name: "logfmt + Zod", run: (index) => ZodEvent.parse(logfmtPackage.parse(logLines[index] as string)) },
  ],
};

const settings = sample(
  record({
    HOST: word,
    PORT: fc.nat(65_535),
    LOG_LEVEL: level,
    DEBUG: fc.boolean(),
    GREETING: sentence,
    TOKEN: fc.stringMatching(/^[a-f0-9]{32}$/),
  }),
);
const files = settings
  .map(
    (e) =>
      `# service\nHOST=${e.HOST}\nexport PORT=${e.PORT}\n\nLOG_LEVEL=${e.LOG_LEVEL} # or debug\nDEBUG=${e.DEBUG}\nGREETING="${e.GREETING}"\nTOKEN='${e.TOKEN}'\n`,
  )
  .map(received);

const Env = s.struct({
  HOST: s.string(),
  PORT: s.u16(),
  LOG_LEVEL: s.enum(LEVELS),
  DEBUG: s.bool(),
  GREETING: s.string(),
  TOKEN: s.string(),
});
const ZodEnv = z.strictObject({
  HOST: z.string(),
  PORT: z.coerce.number().int().min(0).max(65_535),
  LOG_LEVEL: z.enum(LEVELS),
  DEBUG: z.stringbool(),
  GREETING: z.string(),
  TOKEN: z.string(),
});
const asLines = { syntax: lines };

export const envFiles: Race = {
  work: "a .env file",
  expected: settings,
  contenders: [
    { name: "Argot", run: (index) => must(decode(Env, files[index] as string, asLines)) },
    {
      name: "dotenv's `fast` parser + Zod",
      run: (index) => ZodEnv.parse(dotenv.parse(files[index] as string, { fast: true })),
    },
    { name: "dotenv + Zod", run: (index) => ZodEnv.parse(dotenv.parse(files[index] as string)) },
  ],
};
