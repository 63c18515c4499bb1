import { argv, decode, edit, encode, fromPairs, type Infer, type Schema, s } from "argotkit";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

const inferred = <S extends Schema<unknown, boolean>>(_: S) => expectTypeOf<Infer<S>>();

test("scalars and modifiers", () => {
  inferred(s.u32()).toEqualTypeOf<number>();
  inferred(s.u64().default(1n)).toEqualTypeOf<bigint>();
  inferred(s.date().optional()).toEqualTypeOf<Date | undefined>();
  inferred(s.enum(["a", "b"]).fallback("a")).toEqualTypeOf<"a" | "b">();
  inferred(s.enum({ On: "on", Off: "off" })).toEqualTypeOf<"On" | "Off">();
  inferred(s.int().via({ decode: (n) => n > 0, encode: (on) => Number(on) })).toEqualTypeOf<boolean>();
  inferred(
    s.custom({ parse: (text) => text.length || undefined, print: (n) => "x".repeat(n) }),
  ).toEqualTypeOf<number>();
  inferred(s.standard(z.string().transform((text) => text.length))).toEqualTypeOf<number>();
  // @ts-expect-error: a default has the field's type
  s.enum(["a"]).default(() => "b");
});

test("shapes are plain types", () => {
  const Job = s.struct({
    id: s.int().positional(),
    note: s.string().optional().rename("n"),
    size: s.int().optional().default(1),
    z: s.standard(z.string().optional()),
  });
  inferred(Job.named("job").conflicts("id", "note")).toEqualTypeOf<{
    id: number;
    note?: string;
    size: number;
    z?: string;
  }>();
  inferred(s.tuple([s.int(), s.string().optional()])).toEqualTypeOf<[number, string?]>();
  inferred(s.record(s.list(s.bool()))).toEqualTypeOf<Record<string, boolean[]>>();
  inferred(s.entries(s.int(), s.url())).toEqualTypeOf<[number, URL][]>();
  inferred(s.union([s.int(), s.enum(["auto"])])).toEqualTypeOf<number | "auto">();
  inferred(s.variants({ Off: null, Dim: s.u8() })).toEqualTypeOf<{ tag: "Off" } | { tag: "Dim"; value: number }>();
  Job.rule(["id"], (value) => expectTypeOf(value).toEqualTypeOf<{ id: number }>(), "");
});

test("results, inputs and edits", () => {
  const Box = s.struct({ size: s.struct({ width: s.int() }), tags: s.list(s.string()).default([]) });
  const result = decode(Box, ["--size.width=1"], { syntax: argv });
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<{ size: { width: number }; tags: string[] }>();
  else expectTypeOf(result.partial?.size?.width).toEqualTypeOf<number | undefined>();
  fromPairs(Box, process.env);
  fromPairs(Box, new URLSearchParams());
  edit(Box, "B(size(width:1))", ["tags", 0], "a");
  expectTypeOf(() => {
    // @ts-expect-error: only argv takes an array
    decode(Box, ["a"]);
    // @ts-expect-error: a field is missing
    encode(Box, { tags: [] });
    // @ts-expect-error: a width is a number
    edit(Box, "", ["size", "width"], "1");
    // @ts-expect-error: there is no such path
    edit(Box, "", ["size", "depth"], 1);
  }).toBeFunction();
});
