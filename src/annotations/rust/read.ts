import { keyless } from "../../ast/build.js";
import type { Entry, Span } from "../../ast/nodes.js";
import { parseAll, parsePrefix } from "../../combinators/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Result, salvage } from "../../diagnostics/result.js";
import type { ReportOptions } from "../../diagnostics/settings.js";
import { oneAttribute } from "../../grammars/attribute/grammar.js";
import { type Item, ItemNode } from "../item.js";
import { rustFile } from "./grammar.js";
import { type Member, type Outline, outlineOf } from "./outline.js";

/**
 * Finds the items, variants and fields of Rust source, with their attributes and doc comments.
 * Function bodies and macro calls are skipped. After a mistake, `partial` holds the items that could be read.
 *
 * @example
 * const file = readRust("#[derive(Debug)] struct Point(i32, i32);");
 * if (file.ok) console.log(file.value.children[0]?.name); // Point
 */
export function readRust(source: string, options?: ReportOptions): Result<Item, Item> {
  const reporting = { limits: options?.limits, messages: options?.messages };
  const result = parseAll(rustFile, source, reporting);
  const members = salvage(result);
  if (members === undefined) return { ok: false, diagnostics: result.diagnostics };
  const file = { ...outlineOf("file", 0), end: source.length, members };
  const root = itemOf(file, undefined, source, reporting);
  return result.ok ? { ...result, value: root } : { ...result, partial: root };
}

function itemOf(outline: Outline, parent: ItemNode | undefined, source: string, options: ReportOptions): ItemNode {
  const { kind, members, type, trait } = outline;
  const name = kind === "field" && parent && outline.name === "" ? String(parent.children.length) : outline.name;
  const loadAttributes = () => members.flatMap((member) => attributeAt(member, source, options));
  const item = new ItemNode(kind, name, outline, { source, parent, loadAttributes, typeSpan: type });
  if (type) item.type = source.slice(type.start, type.end);
  if (trait) item.trait = source.slice(trait.start, trait.end);
  for (const member of members) {
    if (member.kind === "attribute" || member.kind === "error" || isUnnamed(member)) continue;
    item.children.push(itemOf(member, item, source, options));
  }
  return item;
}

/** A mistake can come before there is anything to call an item. */
function isUnnamed({ unfinished, name }: Outline): boolean {
  return unfinished && name === "";
}

/** Mistakes in an attribute's arguments stay in its entry, for whoever decodes it: Rust allows any tokens there. */
function attributeAt(member: Member, source: string, options: ReportOptions): Entry[] {
  if (member.kind !== "attribute") return [];
  // The cut keeps recovery from running on into the item.
  const result = parsePrefix(oneAttribute, source.slice(0, member.end), { ...options, start: member.start });
  return salvage(result)?.value ?? result.diagnostics.map((cause) => unreadable(member, source, cause));
}

function unreadable({ start, end }: Span, source: string, diagnostic: Diagnostic): Entry {
  return keyless({ kind: "error", text: source.slice(start, end), diagnostic, start, end });
}
