import { type AnySchema, type Infer, s } from "argotkit";
import fc from "fast-check";

/** A field, with the arbitrary that a user of plain fast-check would write for it. */
export type Field<S extends AnySchema = AnySchema> = readonly [schema: S, plain: fc.Arbitrary<unknown>];

export interface Bug {
  name: string;
  schema: AnySchema;
  plain: fc.Arbitrary<unknown>;
  /** What must be true of the handler, and is not. An exception counts as false. */
  holds(args: never): boolean;
}

type Schemas<Fields extends Record<string, Field>> = { [Key in keyof Fields]: Fields[Key][0] };
type Args<Fields extends Record<string, Field>> = { [Key in keyof Fields]: Infer<Fields[Key][0]> };

export function struct<Fields extends Record<string, Field>>(fields: Fields) {
  const column = (at: 0 | 1) => Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field[at]]));
  return [s.struct(column(0) as Schemas<Fields>), fc.record(column(1) as Record<string, Field[1]>)] as const;
}

export function bug<Fields extends Record<string, Field>>(
  name: string,
  fields: Fields,
  holds: (args: Args<Fields>) => boolean,
): Bug {
  const [schema, plain] = struct(fields);
  return { name, schema, plain, holds };
}

const bounded = <S extends AnySchema>(schema: S, min: number, max?: number): S =>
  (max === undefined ? schema.min(min) : schema.min(min).max(max)) as S;
const lengths = (minLength: number, maxLength?: number) => ({ minLength, ...(maxLength && { maxLength }) });

export const text = (min = 0, max?: number) => [bounded(s.string(), min, max), fc.string(lengths(min, max))] as const;
export const int = (min: number, max: number) => [s.int().min(min).max(max), fc.integer({ min, max })] as const;
export const float = (min: number, max: number) =>
  [s.float().min(min).max(max), fc.double({ min, max, noNaN: true })] as const;
export const duration = (max: number) => [s.duration().max(max), fc.integer({ min: 0, max })] as const;
export const size = [s.size(), fc.maxSafeNat()] as const;
export const date = [s.date(), fc.date({ noInvalidDate: true })] as const;
export const flag = [s.flag(), fc.boolean()] as const;
export const oneOf = <const Word extends string>(...words: [Word, ...Word[]]) =>
  [s.enum(words), fc.constantFrom(...words)] as const;
export const optional = <S extends AnySchema>([schema, plain]: Field<S>) =>
  [schema.optional() as ReturnType<S["optional"]>, fc.option(plain, { nil: undefined })] as const;
export const list = <S extends AnySchema>([schema, plain]: Field<S>, min = 0, max?: number) =>
  [bounded(s.list(schema), min, max), fc.array(plain, lengths(min, max))] as const;
export const record = <S extends AnySchema>([schema, plain]: Field<S>) =>
  [s.record(schema), fc.dictionary(fc.string(), plain)] as const;
