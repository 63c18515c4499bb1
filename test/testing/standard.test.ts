import { s } from "argotkit";
import { arbitrary } from "argotkit/testing";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";

const draw = (schema) =>
  fc.sample(arbitrary(s.struct({ v: s.standard(schema) })), { numRuns: 60, seed: 7 }).map(({ v }) => v);
const [from, to] = [new Date("2015-01-01"), new Date("2015-03-01")];
const far = 10n ** 30n;

const ZodTree = z.lazy(() => z.object({ name: z.string(), kids: z.array(ZodTree) }));
const ValibotTree = v.object({ name: v.string(), kids: v.array(v.lazy(() => ValibotTree)) });

test.each(
  Object.entries({
    "Zod: keys that are numbers": z.record(z.number(), z.boolean()),
    "Zod: keys that are UUIDs": z.record(z.uuid(), z.int()),
    "Zod: listed keys": z.record(z.enum(["a", "b"]), z.int()),
    "Zod: dates": z.date().min(from).max(to),
    "Zod: coerced dates": z.coerce.date().min(from).max(to),
    "Zod: bigints": z
      .bigint()
      .gt(far)
      .lt(far + 100n),
    "Zod: a format of bigint": z.uint64(),
    "Zod: a pattern and a length": z
      .string()
      .length(24)
      .regex(/^[a-f0-9]+$/),
    "Zod: several patterns": z.string().startsWith("sk_").endsWith("=").includes("live").min(30),
    "Zod: a pattern that looks ahead": z.string().regex(/^(?=.*[A-Z])(?=.*\d).{8,}$/),
    "Zod: a short email": z.email().max(12),
    "Zod: formats": z.tuple([z.hostname(), z.iso.date(), z.iso.datetime(), z.ipv4(), z.base64(), z.url(), z.emoji()]),
    "Zod: multiples": z.number().multipleOf(0.1).gt(5).lt(900),
    "Zod: the rest of a tuple": z.tuple([z.int()], z.string()).refine((items) => items.length > 1),
    "Zod: an intersection": z.intersection(z.object({ a: z.int() }), z.record(z.string(), z.int())),
    "Zod: a union": z.discriminatedUnion("is", [
      z.object({ is: z.literal("a"), n: z.int(), at: z.never().optional() }),
      z.object({ is: z.literal("b"), at: z.date().min(from).nullable() }),
    ]),
    "Zod: a custom type": z.record(
      z.string(),
      z.custom((value) => typeof value === "object"),
    ),
    "Zod: recursion": ZodTree,
    "Zod: a conversion": z.string().regex(/^\d+$/).transform(Number).pipe(z.int().min(3)),
    "Valibot: an object": v.object({ to: v.pipe(v.string(), v.email()), age: v.optional(v.picklist([1, 2])) }),
    "Valibot: keys": v.record(v.pipe(v.string(), v.regex(/^X_[A-Z]+$/)), v.nullable(v.boolean())),
    "Valibot: dates": v.pipe(v.date(), v.minValue(from), v.maxValue(to)),
    "Valibot: bigints": v.pipe(v.bigint(), v.minValue(far), v.maxValue(far + 100n)),
    "Valibot: a pattern and a length": v.pipe(v.string(), v.length(24), v.regex(/^[a-f\d]+$/i)),
    "Valibot: recursion": ValibotTree,
    "ArkType: keys": type("Record<string.uuid, number>"),
    "ArkType: dates": type("d'2015-01-01' < Date < d'2015-03-01'"),
    "ArkType: bigints": type({ n: "bigint" }),
    "ArkType: a pattern and a length": type("/^[a-f]+$/ & string > 50"),
  }),
)("%s", (_, schema) => {
  // Each value has passed the library's validation, so what is left to show is that there are many.
  expect(new Set(draw(schema).map((value) => fc.stringify(value))).size).toBeGreaterThanOrEqual(20);
});

test("values lie within the constraints, and reach their bounds", () => {
  const times = draw(z.date().min(from).max(to)).map(Number);
  expect([Math.min(...times), Math.max(...times)]).toEqual([Number(from), Number(to)]);
  expect(
    draw(
      z
        .string()
        .length(24)
        .regex(/^[a-f0-9]+$/),
    ).filter((text) => !/^[a-f0-9]{24}$/.test(text)),
  ).toEqual([]);
  expect(draw(z.record(z.number(), z.boolean())).filter((all) => Object.keys(all).length > 0).length).toBeGreaterThan(
    10,
  );
});

const isTicket = (text) => /^TICKET-\d{6}$/.test(text);
const ticket = z.string().refine(isTicket);

test.each([
  ["a list", z.array(ticket), "found only trivial values for field `v`: give it a generator"],
  ["a record", z.record(ticket, z.int()), "found only trivial values for field `v`"],
  ["text", z.string().refine((text) => text === "" || isTicket(text)), "found only trivial values for field `v`"],
  ["one part", z.object({ n: z.int(), refs: z.array(ticket) }), "found only trivial values for `refs` in field `v`"],
  ["an optional part", z.object({ n: z.int(), ref: ticket.optional() }), "trivial values for `ref` in field `v`"],
  ["nothing at all", ticket, "found no valid value for field `v`"],
  ["a pattern", z.string().regex(/^(a|b)\1$/), "cannot generate text like /^(a|b)\\1$/ for field `v`"],
])("a generator says when it could only leave %s empty", (_, schema, message) => {
  expect(() => draw(schema)).toThrow(message);
});

test("a schema that has only trivial values by its own account is no fault", () => {
  expect(new Set(draw(z.literal(0)))).toEqual(new Set([0]));
  expect(draw(z.array(z.string()).max(0)).flat()).toEqual([]);
});
