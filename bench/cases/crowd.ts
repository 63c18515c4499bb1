// An application has many schemas, so no call in a library sees only one shape of object. An engine then makes
// slower code than it does for a benchmark with one schema.
import { type AnySchema, decode, s } from "argotkit";
import { type Type, type } from "arktype";
import fc from "fast-check";
import { z } from "zod";
import { COUNT, must, received, record, sentence, shuffled, word } from "../inputs.js";
import type { Race } from "../race.js";

const SCHEMAS = 100;
const SIZES = ["small", "medium", "large"] as const;

/** One kind of field, for each library, with its values. */
type Kind = readonly [ours: AnySchema, zod: z.ZodType, ark: Type, values: fc.Arbitrary<unknown>];

const KINDS: readonly Kind[] = [
  [s.string(), z.string(), type("string"), sentence],
  [s.u16(), z.int().min(0).max(65_535), type("0 <= number.integer <= 65535"), fc.nat(65_535)],
  [s.float(), z.number(), type("number"), fc.nat(9999).map((tenths) => tenths / 10)],
  [s.bool(), z.boolean(), type("boolean"), fc.boolean()],
  [s.enum(SIZES), z.enum(SIZES), type.enumerated(...SIZES), fc.constantFrom(...SIZES)],
  [s.list(s.string()), z.array(z.string()), type("string[]"), fc.array(word, { minLength: 1, maxLength: 3 })],
];

const layouts = fc.noBias(
  fc.uniqueArray(fc.tuple(word, fc.constantFrom(...KINDS)), { minLength: 3, maxLength: 9, selector: ([key]) => key }),
);

const crowd = fc.sample(layouts, { seed: 7, numRuns: SCHEMAS }).map((fields, seed) => {
  const column = <At extends 0 | 1 | 2 | 3>(at: At): Record<string, Kind[At]> =>
    Object.fromEntries(fields.map(([key, kind]) => [key, kind[at]]));
  const zod = z.strictObject(column(1));
  return {
    ours: s.struct(column(0)).named(`DO${seed}`),
    zod,
    compiled: z.compile(zod, { strict: true }),
    ark: type.raw({ "+": "reject", ...column(2) }),
    values: fc.sample(fc.noBias(record(column(3))), { seed, numRuns: COUNT / SCHEMAS }),
  };
});

const schemasFor = (index: number) => crowd[index % SCHEMAS] as (typeof crowd)[number];
const values = Array.from({ length: COUNT }, (_, index) => schemasFor(index).values[Math.floor(index / SCHEMAS)] ?? {});

const inAnyOrder = shuffled(values);
const json = inAnyOrder.map((value) => received(JSON.stringify(value)));
const texts = inAnyOrder.map((value, index) => {
  const spelt = (part: unknown): string =>
    SIZES.some((size) => size === part) ? String(part) : JSON.stringify(part).replaceAll(",", ", ");
  const pairs = Object.entries(value).map(([key, part]) => `${key}:${spelt(part)}`);
  return received(`DO${index % SCHEMAS}(${pairs.join(", ")})`);
});
const parsed = (index: number): unknown => JSON.parse(json[index] as string);

export const manySchemas: Race = {
  work: `commands of ${SCHEMAS} schemas in turn, keys in random order`,
  expected: values,
  contenders: [
    { name: "Argot", run: (index) => must(decode(schemasFor(index).ours, texts[index] as string)) },
    { name: "`JSON.parse` + Zod", run: (index) => schemasFor(index).zod.parse(parsed(index)) },
    { name: "`JSON.parse` + `z.compile`", run: (index) => schemasFor(index).compiled.parse(parsed(index)) },
    { name: "`JSON.parse` + ArkType", run: (index) => schemasFor(index).ark.assert(parsed(index)) },
    { name: "`JSON.parse` alone", run: parsed },
  ],
};
