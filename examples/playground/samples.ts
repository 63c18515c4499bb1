import type { AnySchema, Infer } from "argotkit";
import { deploy, remind, server } from "./schemas.js";

export interface Sample {
  schema: AnySchema;
  value: unknown;
  /** Replacements that spoil the value's text in any syntax. */
  slips: [RegExp, string][];
}

const sample = <S extends AnySchema>(schema: S, value: Infer<S>, ...slips: Sample["slips"]): Sample => ({
  schema,
  value,
  slips,
});

export const samples: Record<string, Sample> = {
  deploy: sample(
    deploy,
    { service: "web", replicas: 3, region: "asia", tags: ["blue", "new build"], force: true },
    [/replicas/, "replcas"],
    [/asia/, "asai"],
  ),
  remind: sample(
    remind,
    { after: 5_400_000, times: 2, private: true, text: "stretch, then tea" },
    [/1h30m/, "90"],
    [/2/, "0"],
  ),
  server: sample(
    server,
    {
      home: new URL("https://example.org/"),
      id: 2n ** 60n,
      pool: { min: 1, max: 8 },
      retry: { tag: "After", value: 30_000 },
    },
    [/https:\/\//, ""],
    [/\b8\b/, "800"],
  ),
};
