import { s } from "argotkit";
import { languageService } from "argotkit/editor";

export { SYNTAXES } from "../../src/cli/syntaxes.js";

export const Step = s.variants({
  SCALE: s
    .struct({
      service: s.string().positional().describe("what to scale"),
      replicas: s.u8().default(1).describe("how many"),
      how: s.variants({ once: null, rolling: s.struct({ batch: s.u8() }) }).optional(),
      env: s.record(s.enum(["on", "off"])).optional(),
    })
    .describe("run more or fewer"),
  ROLLBACK: null,
});

export const Job = s
  .struct({
    region: s.enum(["eu", "us east"]),
    retries: s.u8().default(3).describe("how often"),
    pool: s.struct({ min: s.u8(), warm: s.bool() }).optional(),
    days: s.list(s.enum(["mon", "tue"])).default([]),
  })
  .named("job");

export const open = (text, options = { records: true }, schema = Step) => languageService(schema, options).open(text);

/** What is offered at the `|`. */
export async function offered(marked, ...rest) {
  return (await open(marked.replace("|", ""), ...rest).complete(marked.indexOf("|"))).map(({ text }) => text);
}

export const changed = (text, changes) =>
  changes.toReversed().reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), text);

/** The text after each suggestion is taken. */
export async function completed(marked, ...rest) {
  const text = marked.replace("|", "");
  return (await open(text, ...rest).complete(marked.indexOf("|"))).map((each) => changed(text, [each]));
}
