import { textOf } from "../../ast/query.js";
import { toAst } from "../../codec/encode.js";
import { spellIn } from "../../codec/plan/key-case.js";
import type { Plan } from "../../codec/plan/plan.js";
import { getOwn, type Shape } from "../../codec/schema/codec.js";
import { type AnySchema, type Infer, Schema } from "../../codec/schema/schema.js";
import { groupName } from "../../codec/schema/shape.js";
import { EncodeError } from "../../codec/write/writer.js";
import { rustScans } from "../../combinators/index.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import { quoted } from "../../diagnostics/escape.js";
import { isKeyword } from "../../grammars/attribute/words.js";
import { LONE_SURROGATE, printBytes, printString } from "../../grammars/shared/literals.js";
import { covers } from "../../grammars/shared/scans.js";

const LARGEST_F32 = 3.5e38;

/** Where a part of the value stands. A struct or an enum with no name of its own is named for its field. */
interface Place {
  path: Path;
  name: string | undefined;
}

const under = ({ path, name }: Place, step: string | number): Place => ({ path: [...path, step], name });

function refuse({ path }: Place, reason: string): never {
  throw new EncodeError(path, reason);
}

function identifier(text: string, place: Place): string {
  if (!covers(rustScans.identifier, text) || /^(?:_|self|Self|super|crate)$/.test(text))
    refuse(place, `${quoted(text)} is no name in Rust`);
  return isKeyword(text) || text === "unsafe" ? `r#${text}` : text;
}

/** A name that starts with a capital is taken as it is, and so are the modules before one. */
const typeCase = (name: string, place: Place): string =>
  name.replace(/[^:]+$/, (last) =>
    identifier(/^\p{Lu}\p{XIDC}*$/u.test(last) ? last : spellIn("PascalCase", last), place),
  );

const typeName = (place: Place): string =>
  typeCase(place.name ?? refuse(place, "its Rust type needs a name, so give the schema one with named()"), place);

function literal(text: string, place: Place, mark?: "'"): string {
  return LONE_SURROGATE.test(text)
    ? refuse(place, "Rust text cannot hold half of a surrogate pair")
    : printString(text, mark);
}

const string = (text: string, place: Place): string => `String::from(${literal(text, place)})`;
const vector = (items: readonly string[]): string => `vec![${items.join(", ")}]`;
const collected = (pairs: readonly string[][]): string =>
  `${vector(pairs.map((pair) => `(${pair.join(", ")})`))}.into_iter().collect()`;

function float(value: number, type: string): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0.0" : String(value).replace(/^-?\d+$/, "$&.0");
  return `${type}::${Number.isNaN(value) ? "NAN" : value > 0 ? "INFINITY" : "NEG_INFINITY"}`;
}

function duration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return `::std::time::Duration::new(${seconds}, ${Math.round((milliseconds - seconds * 1000) * 1e6)})`;
}

/** What follows the name of a struct or a variant: ` { a: 1 }` or `(1, 2)`. */
function fields({ fields, isTuple }: Plan, value: unknown, place: Place): string {
  const parts = fields.map(({ property, schema }) => {
    const inner = { ...under(place, property), ...(!isTuple && { name: String(property) }) };
    const code = codeOf(schema, getOwn(value as object, property), inner);
    return isTuple ? code : `${identifier(spellIn("snake_case", String(property)), inner)}: ${code}`;
  });
  return isTuple ? `(${parts.join(", ")})` : parts.length > 0 ? ` { ${parts.join(", ")} }` : " {}";
}

function variant({ payloads }: Shape & { kind: "variants" }, given: unknown, place: Place): string {
  const { tag, value } = given as { tag: string; value?: unknown };
  const [name, payload] = [`${typeName(place)}::${typeCase(tag, place)}`, payloads.get(tag)];
  if (!payload) return name;
  const { codec, meta } = payload;
  const inner = { ...under(place, "value"), name: tag };
  const isBare = meta.name === undefined && !meta.optional && !meta.nullable;
  if ("plan" in codec.shape && isBare) return name + fields(codec.shape.plan, value, inner);
  return `${name}(${codeOf(payload, value, inner)})`;
}

function takes(schema: AnySchema, value: unknown): boolean {
  try {
    return toAst(schema, value) !== undefined;
  } catch (thrown) {
    if (thrown instanceof EncodeError) return false;
    throw thrown;
  }
}

function codeOf(schema: AnySchema, value: unknown, around: Place): string {
  const { optional, nullable } = schema.meta;
  if (value === undefined) return "None";
  const place = { ...around, name: groupName(schema) ?? around.name };
  const bare = value === null && nullable ? undefined : bareCode(schema, value, place);
  const code = !nullable ? bare : bare === undefined ? "None" : `Some(${bare})`;
  return optional ? `Some(${code})` : (code as string);
}

function bareCode(schema: AnySchema, value: unknown, place: Place): string {
  const { shape, takesTokens } = schema.codec;
  switch (shape.kind) {
    case "struct":
      return typeName(place) + fields(shape.plan, value, place);
    case "tuple": {
      const items = fields(shape.plan, value, place);
      if (schema.meta.name !== undefined) return typeName(place) + items;
      return shape.plan.fields.length === 1 ? `${items.slice(0, -1)},)` : items;
    }
    case "list":
      return vector((value as unknown[]).map((item, at) => codeOf(shape.item, item, under(place, at))));
    case "record":
      return collected(
        Object.entries(value as object).map(([key, item]) => [
          string(key, place),
          codeOf(shape.value, item, under(place, key)),
        ]),
      );
    case "entries":
      return collected(
        (value as unknown[][]).map((pair, at) =>
          [shape.key, shape.value].map((side, index) => codeOf(side, pair[index], under(place, at))),
        ),
      );
    case "variants":
      return variant(shape, value, place);
    case "enum":
      return `${typeName(place)}::${typeCase(value as string, place)}`;
    case "via":
      return codeOf(shape.inner, shape.encode(value), place);
    // `into` serves whether or not the field is a `Box`, and for an enum that is `From` each of its members.
    case "lazy":
      return `Into::into(${codeOf(shape.resolve(), value, place)})`;
    case "union":
      return `Into::into(${codeOf(shape.members.find((member) => takes(member, value)) ?? refuse(place, "no member takes it"), value, place)})`;
    case "integer":
    case "size":
      return String(BigInt(value as number));
    case "bool":
      return String(value);
    case "float":
      return float(value as number, shape.max < LARGEST_F32 ? "f32" : "f64");
    case "char":
      return literal(value as string, place, "'");
    case "bytes":
      return `${printBytes(value as Uint8Array)}.to_vec()`;
    case "duration":
      return (value as number) < 0 ? refuse(place, "a Rust duration cannot be negative") : duration(value as number);
    default: {
      if (takesTokens) return typeof value === "string" ? value : (value as { text: string }).text;
      const [only] = toAst(new Schema(schema.codec), value).entries;
      const text = only && !only.key ? textOf(only.value) : undefined;
      return text === undefined ? refuse(place, "it has no form in Rust") : string(text, place);
    }
  }
}

/** A value as a Rust expression. It throws an `EncodeError` for a value that is invalid, or that Rust cannot say. */
export function code<S extends AnySchema>(schema: S, value: Infer<S>): string {
  toAst(schema, value);
  return codeOf(schema, value, { path: [], name: undefined });
}
