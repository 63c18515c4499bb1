import { boolNode, entryOf, groupNode, inBraces, keyless, stringNode, wordNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { isContainer } from "../../ast/query.js";
import { anyOf } from "../../diagnostics/messages/phrases.js";
import { type Arguments, argumentsOf, flatArgumentsOf, isImplied, type Pairable } from "../read/arguments.js";
import { type Codec, getOwn, isPlainObject } from "../schema/codec.js";
import type { AnySchema } from "../schema/schema.js";
import { formOf, hasOwnBrackets } from "../schema/shape.js";
import { isIdentifier, type Writer, wordOrString } from "./writer.js";

type Payloads = ReadonlyMap<string, AnySchema | null>;

/** A variant as a word, a call, a pair or a subcommand, whichever suits the syntax and the place. */
export function writeVariant(payloads: Payloads, other: string | undefined, variant: unknown, writer: Writer): Value {
  if (!isPlainObject(variant)) return writer.mismatch("an object with a tag", variant);
  const listed = getOwn(variant, "tag") as string;
  const value = getOwn(variant, "value");
  const payload = payloads.get(listed);
  if (payload === undefined) return writer.refuse(`expected ${anyOf([...payloads.keys()])}`, "tag");
  const tag = (listed === other && getOwn(variant, "name")) || listed;
  if (typeof tag !== "string") return writer.refuse("expected a string", "name");
  const { flat, root, regular } = writer.traits;
  const isCommand = writer.atRoot && root !== "arguments" && !writer.named;
  const isRegular = regular && !flat;
  if (payload === null || (value === undefined && payload.meta.optional)) {
    return isCommand || isRegular ? groupNode(tag, []) : wordOrString(tag);
  }

  const isSubcommand = flat && writer.takesKeyless;
  if (isSubcommand) [writer.payload, writer.tags, writer.top] = [payload, writer.tags + 1, writer.top + 1];
  const node = writer.child("value", payload, value);
  const form = formOf(payload);
  const inside = node.kind === "group" && (form === "fields" || form === "tuple") ? node.entries : argumentsOf(node);
  if (isSubcommand) return groupNode(undefined, [keyless(wordOrString(tag)), ...flatArgumentsOf(node, true)]);
  if (flat && isContainer(node) && inside.length === 0) return wordOrString(tag);
  if (isImplied(node)) return wordOrString(tag);
  if (isRegular) return { ...groupNode(tag, inside), bracket: "(" };
  const isCall = !flat && (isCommand || isIdentifier(tag));
  const pair = entryOf(wordOrString(tag), node);
  if (!isCall) return inBraces([pair]);
  // Rust's own attributes want `all(feature = "x")`.
  const call: Pairable = groupNode(tag, inside);
  return writer.traits.verbatim && !isCommand && form === "scalar" ? Object.assign(call, { asPair: pair }) : call;
}

/** A flattened variant as one entry of the struct around it. */
export function variantEntry(
  variant: unknown,
  variants: Pick<Codec, "write">,
  payloads: Payloads,
  writer: Writer,
): Entry {
  const tag = typeof variant === "object" && variant !== null ? getOwn(variant, "tag") : undefined;
  const payload = payloads.get(tag as string);
  // The variants themselves know how to refuse it.
  if (payload === undefined) return keyless(variants.write(variant, writer));
  const key = wordNode(tag as string);
  const value = getOwn(variant as object, "value");
  const isBare = payload === null;
  const isEmpty = value === undefined && payload?.meta.optional;
  const node: Value = isBare ? boolNode(true) : isEmpty ? stringNode("") : writer.child("value", payload, value);
  const { flat, bareFlags, regular } = writer.traits;
  if (flat || !isIdentifier(key.text)) return entryOf(key, node);
  if ((isBare || isImplied(node)) && bareFlags) return keyless(key);
  const isCall = payload && isContainer(node) && hasOwnBrackets(payload) && !regular;
  return isCall ? keyless({ ...(node as Arguments), name: key.text, bracket: "(" }) : entryOf(key, node);
}
