import { keyless } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { parseAll, parsePrefix } from "../../combinators/index.js";
import { type Result, salvage } from "../../diagnostics/result.js";
import type { ReportOptions } from "../../diagnostics/settings.js";
import { oneAttribute } from "../../grammars/attribute/grammar.js";
import { type Item, ItemNode } from "../item.js";
import type { Member, Outline } from "./forms.js";
import { rustFile } from "./grammar.js";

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
  const file: Outline = { kind: "file", name: "", types: [], members, unfinished: false, start: 0, end: source.length };
  const root = itemOf(file, undefined, source, reporting);
  return result.ok ? { ...result, value: root } : { ...result, partial: root };
}

function itemOf(outline: Outline, parent: ItemNode | undefined, source: string, options: ReportOptions): ItemNode {
  const { kind, members, types } = outline;
  const [type, trait] = [types.at(-1), types.at(-2)];
  const name = outline.name || (kind === "field" ? String(parent?.children.length) : "");
  const loadAttributes = () => members.flatMap((member) => attributeAt(member, source, options));
  const item = new ItemNode(kind, name, outline, { source, parent, loadAttributes, typeSpan: type });
  if (type) item.type = type.text;
  if (trait) item.trait = trait.text;
  for (const member of members) {
    // A mistake can come before there is anything to call an item.
    if ("members" in member && (member.name !== "" || !member.unfinished))
      item.children.push(itemOf(member, item, source, options));
  }
  return item;
}

/** Mistakes in an attribute's arguments stay in its entry, for whoever decodes it: Rust allows any tokens there. */
function attributeAt(member: Member, source: string, options: ReportOptions): Entry[] {
  if (member.kind !== "attribute") return [];
  const { start, end } = member;
  // The cut keeps recovery from running on into the item.
  const result = parsePrefix(oneAttribute, source.slice(0, end), { ...options, start });
  return (
    salvage(result)?.value ??
    result.diagnostics.map((diagnostic) =>
      keyless({ kind: "error", text: source.slice(start, end), diagnostic, start, end }),
    )
  );
}
