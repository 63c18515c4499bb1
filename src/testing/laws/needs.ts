import { isInstance } from "../../ast/realms.js";
import { formOf } from "../../codec/schema/shape.js";
import type { Traits } from "../../grammars/syntax.js";
import { isImplied, isLoneKey } from "../capacity.js";
import { outerName, type Part, partsOf, type Typed, written } from "../parts.js";

/** The keys and texts that a value cannot be written without. */
export interface Needs {
  /** Each is whole, with its prefix, and dotted in a flat syntax. */
  keys: { key: string; depth: number }[];
  texts: string[];
  /** The variants and named groups, each with the keys directly in it. */
  calls: Call[];
}

export interface Call {
  name: string;
  keys: string[];
}

/** Where the parts of a value are written. */
interface Place {
  prefix: string;
  depth: number;
  /** Set where they stand among the entries of a struct around them. */
  isFlattened: boolean;
  call?: Call | undefined;
}

export function needsOf(root: Typed, traits: Traits): Needs {
  const needs: Needs = { keys: [], texts: [], calls: [] };

  /** Adds a key, and gives the place beneath it. */
  function under(name: string, { prefix, depth, call }: Place): Place {
    call?.keys.push(prefix + name);
    needs.keys.push({ key: prefix + name, depth });
    return { prefix: traits.flat ? `${prefix}${name}.` : "", depth: depth + 1, isFlattened: false };
  }

  /** Adds a call, and gives the place inside it. A named payload has no call of its own. */
  function inCall(name: string | undefined, place: Place): Place {
    if (name === undefined || place.isFlattened || place.call) return place;
    const call: Call = { name, keys: [] };
    needs.calls.push(call);
    return { ...place, call };
  }

  function gatherVariant(tag: string, payload: Part | undefined, place: Place): void {
    const isRoot = place.depth === 0 && !place.isFlattened;
    const isSubcommand = isRoot && traits.flat && traits.positional;
    // A tag with no payload is a value, unless it is flattened or names the root.
    const isKey = !isSubcommand && (payload !== undefined || place.isFlattened || (isRoot && !traits.flat));
    const outside = { ...place, call: undefined };
    const beneath = isKey ? under(tag, place.isFlattened ? place : outside) : outside;
    const inside = place.isFlattened ? beneath : inCall(tag, beneath);
    if (payload) gather(payload, inside);
  }

  function gather(typed: Typed & Partial<Part>, around: Place): void {
    const place = inCall(outerName(typed.schema), around);
    const { shape, value } = written(typed);
    if (typeof value === "string" && shape.kind !== "enum") needs.texts.push(value);
    if (isInstance(value, URL)) needs.texts.push(value.href);
    if (isInstance(value, Uint8Array)) needs.texts.push(new TextDecoder("utf-8", { ignoreBOM: true }).decode(value));
    const parts = partsOf(shape, value);
    if (shape.kind === "variants") {
      gatherVariant((value as { tag: string }).tag, parts[0], place);
      return;
    }
    // A struct that holds only defaults must still show that it is there.
    const omits =
      traits.flat &&
      ((typed.field !== undefined && isImplied(typed)) ||
        parts.some((part) => !isImplied(part)) ||
        (place.depth === 0 && !typed.field && !typed.schema.meta.optional));
    const keyless = { ...place, depth: place.depth + 1, call: undefined };
    for (const [at, part] of parts.entries()) {
      const { field, schema, steps } = part;
      if (part.value === undefined || (field && omits && isImplied(part))) continue;
      if (shape.kind === "entries" && steps[1] === 0) continue;
      const name = field?.key ?? String(shape.kind === "entries" ? parts[at - 1]?.value : steps[0]);
      const { flatten } = schema.meta;
      if (flatten !== undefined) gather(part, { ...place, prefix: place.prefix + flatten, isFlattened: true });
      else if (isLoneKey(part, traits, place.depth === 0 && !place.isFlattened)) under(name, place);
      // The items of a flattened list have their tags for keys, and scalar items repeat the key of their list.
      else if (shape.kind === "list" && place.isFlattened) gather(part, place);
      else if (shape.kind === "list" && formOf(schema) === "scalar") gather(part, keyless);
      // Between brackets, the place of an item stands for its index.
      else if (!traits.flat && (shape.kind === "list" || shape.kind === "tuple")) gather(part, keyless);
      else gather(part, under(name, place));
    }
  }

  gather(root, { prefix: "", depth: 0, isFlattened: false });
  return needs;
}
