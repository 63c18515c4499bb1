// Several structured values after one option. With the source in main.ts, AWS_REGION stands in for `--region`.
import { attributeArgs, s } from "argotkit";
import { defineCommand } from "argotkit/commands";

// Rust's attributes have the same `key=value` pairs and `[lists]` as the shorthand of aws.
const Filter = s.struct({ Name: s.string(), Values: s.list(s.string()) }).embedded(attributeArgs);

export const aws = defineCommand({
  description: "Describes the machines in a region",
  args: s.struct({
    filters: s.list(Filter).variadic().default([]).describe("describe only those that match them all"),
    instanceIds: s.list(s.string()).variadic().default([]).help({ placeholder: "id" }).describe("describe only these"),
    region: s.string().optional().describe("where they are"),
    dryRun: s.flag().describe("only check the permissions"),
  }),
  examples: ["--filters Name=instance-type,Values=[t2.micro,t3.micro] Name=tag:team,Values=[web]"],
  run: (args) => JSON.stringify(args),
});
