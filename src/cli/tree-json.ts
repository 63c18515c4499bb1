import type { Entry, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import { isInstance } from "../ast/realms.js";
import type { Traits } from "../grammars/syntax.js";
import { jsonString, toJson } from "./json.js";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d{1,2})?$/;

/**
 * A tree as plain JSON, for when there is no schema. A named group is a key, a repeated key gives an array,
 * and values with no key are listed under `_`. Where a syntax has no such values, a word alone is a flag.
 */
export function plainJson(node: Value, traits: Traits): string {
  const isJson = traits.values === "json";
  if (node.kind === "word" && node.text === (isJson ? "null" : traits.none)) return "null";
  switch (node.kind) {
    case "group": {
      // The root is always a group, even where JSON has an array or a scalar there.
      if (isJson && node.bracket !== "{") {
        const items = node.entries.map(({ value }) => plainJson(value, traits)).join(",");
        return node.bracket ? `[${items}]` : items;
      }
      const object = objectJson(node.entries, traits);
      return node.name === undefined ? object : `{${jsonString(node.name)}:${object}}`;
    }
    case "list":
      return `[${node.items.map((item) => plainJson(item, traits)).join(",")}]`;
    // `007`, `0xFF` and the hash `12e4567` stay text, since only a schema can say what they mean.
    case "number":
      return isJson || JSON_NUMBER.test(node.text) ? node.text : jsonString(node.text);
    default:
      return toJson("value" in node ? node.value : node.text);
  }
}

function objectJson(entries: readonly Entry[], traits: Traits): string {
  const members = new Map<string | undefined, string[]>();
  for (const entry of entries) {
    const key = keyOf(entry, traits);
    const json = memberJson(entry, traits);
    const earlier = members.get(key);
    if (earlier) earlier.push(json);
    else members.set(key, [json]);
  }
  let unkeyed = "_";
  while (members.has(unkeyed)) unkeyed += "_";
  let text = "";
  for (const [key, values] of members) {
    const json = key !== undefined && values.length === 1 ? values[0] : `[${values.join(",")}]`;
    text += `${text && ","}${jsonString(key ?? unkeyed)}:${json}`;
  }
  return `{${text}}`;
}

const isFlag = (value: Value, traits: Traits): boolean => value.kind === "word" && !traits.positional;

/** The key that an entry has in the JSON, if any. */
export function keyOf(entry: Entry, traits: Traits): string | undefined {
  const { key, value } = entry;
  if (key) return textOf(key) ?? plainJson(key, traits);
  return value.kind === "group" || isFlag(value, traits) ? nameOf(entry) : undefined;
}

function memberJson({ key, value }: Entry, traits: Traits): string {
  if (!key && value.kind === "group") return objectJson(value.entries, traits);
  return !key && isFlag(value, traits) ? "true" : plainJson(value, traits);
}

/** The tree itself, with its spans counted from the start of the whole input. */
export function treeJson(root: Value, offset: number): string {
  return toJson(shifted(root, offset));
}

function shifted(part: unknown, offset: number): unknown {
  if (typeof part !== "object" || part === null || isInstance(part, Uint8Array)) return part;
  if (Array.isArray(part)) return part.map((item) => shifted(item, offset));
  return Object.fromEntries(
    Object.entries(part).map(([key, value]) => [
      key,
      key === "start" || key === "end" ? value + offset : shifted(value, offset),
    ]),
  );
}
