import { readFileSync } from "node:fs";
import * as argot from "argotkit";
import { expect, test } from "vitest";

const { s, decode, ...syntaxes } = argot;

const Stored = s
  .struct({
    name: s.string().positional(),
    note: s.string(),
    id: s.u64(),
    ratio: s.float(),
    on: s.flag(),
    mode: s.enum({ ReadOnly: "read only" }),
    initial: s.char(),
    key: s.bytes(),
    type: s.tokens(),
    every: s.duration(),
    since: s.date(),
    home: s.url(),
    tags: s.list(s.string()),
    steps: s.list(s.struct({ run: s.string(), dryRun: s.flag() }).named("step")),
    at: s.tuple([s.int(), s.int()]),
    labels: s.record(s.string()),
    order: s.entries(s.string(), s.int()),
    retry: s.list(s.variants({ Never: null, After: s.struct({ tries: s.u8() }) })),
    pool: s.struct({ size: s.u8() }).flatten({ prefix: "pool_" }),
    why: s.string().rest(),
  })
  .named("job");

const value = {
  name: "-web",
  note: 'it\'s "$5" \\ 東京,\n\t# `x`',
  id: 2n ** 64n - 1n,
  ratio: -1e-7,
  on: true,
  mode: "ReadOnly",
  initial: "'",
  key: Uint8Array.of(97, 195, 169),
  type: "Map<K, V>",
  every: 90_061_001,
  since: new Date("2025-04-03T10:30:00.250Z"),
  home: new URL("https://example.org/a?b=1#c"),
  tags: ["true", "", "007"],
  steps: [
    { run: "a", dryRun: true },
    { run: "b", dryRun: false },
  ],
  at: [-1, 2],
  labels: { "team.lead": "x" },
  order: [
    ["b", 1],
    ["a", 2],
  ],
  retry: [{ tag: "Never" }, { tag: "After", value: { tries: 3 } }],
  pool: { size: 4 },
  why: "free  text",
};

// People keep what `encode` printed. Add to the file when a printer changes, and never change what is in it.
const stored = JSON.parse(readFileSync(new URL("stored-texts.json", import.meta.url), "utf8"));

test.each(stored)("text once printed in $syntax still reads the same", ({ syntax, text }) => {
  expect(decode(Stored, text, { syntax: syntaxes[syntax] })).toEqual({ ok: true, value, diagnostics: [] });
});
