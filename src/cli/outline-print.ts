import type { Item } from "../annotations/item.js";
import { usesNamed } from "../annotations/uses.js";
import { groupNode } from "../ast/build.js";
import type { Entry } from "../ast/nodes.js";
import { nameOf } from "../ast/query.js";
import { unixLineEnds } from "../ast/text.js";
import { usesColor } from "../commands/program/terminal.js";
import { colours } from "../diagnostics/colours.js";
import { escapeControls } from "../diagnostics/escape.js";
import { locator } from "../diagnostics/lines.js";
import { attribute } from "../syntaxes/built-in.js";
import { jsonString, toJson } from "./json.js";
import { cliMessages } from "./messages.js";
import { plainJson } from "./tree-json.js";

export interface OutlineOptions {
  file: string;
  /** The attributes to show. Default: all. */
  names: readonly string[] | undefined;
  /** What a schema read on each item. */
  values: ReadonlyMap<Item, unknown> | undefined;
}

/** What is shown of an item. */
interface Shown {
  item: Item;
  attributes: Entry[];
  children: Shown[];
}

/** With names, an item stays only if it has one of them or holds an item that does. */
function shownOf(item: Item, names: readonly string[] | undefined): Shown {
  const isWanted = (entry: Entry) =>
    !names || names.includes(nameOf(entry) ?? "") || usesNamed([entry], names).length > 0;
  const children = item.children.map((child) => shownOf(child, names)).filter((child) => !names || !isBare(child));
  return { item, attributes: item.attributes.filter(isWanted), children };
}

const isBare = ({ attributes, children }: Shown): boolean => attributes.length === 0 && children.length === 0;

function onOneLine(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  return escapeControls(lines.map((line) => line.trim()).join(" "));
}

function heading({ kind, name, type, trait }: Item): string {
  if (kind === "impl") return trait === undefined ? `impl ${name}` : `impl ${trait} for ${name}`;
  return `${kind} ${name}`.trimEnd() + (type === undefined ? "" : `${kind === "type" ? " =" : ":"} ${type}`);
}

/** An indented tree, with each item's attributes under it. A file in which a filter finds nothing gives no text. */
export function outlineText(root: Item, { file, names }: OutlineOptions): string {
  const { bold, cyan, dim } = colours(usesColor(process.stdout));
  const locate = locator(root.source);
  let text = "";

  function addInside({ attributes, children }: Shown, indent: string): void {
    for (const entry of attributes)
      text += `${indent}${cyan(onOneLine(attribute.print(groupNode(undefined, [entry]))))}\n`;
    for (const child of children) {
      const line = cliMessages.line(locate(child.item.start).line);
      text += `${indent}${onOneLine(heading(child.item))} ${dim(`(${line})`)}\n`;
      addInside(child, `${indent}  `);
    }
  }
  const shown = shownOf(root, names);
  addInside(shown, "  ");
  return names && isBare(shown) ? "" : `${bold(escapeControls(file))}\n${text}`;
}

function attributeJson(entry: Entry, source: string): string {
  const { key, value, inner, start, end } = entry;
  const content = !key && value.kind === "group" ? groupNode(undefined, value.entries) : value;
  const json = !key && value.kind === "word" ? "true" : plainJson(content, attribute.traits);
  return withMembers({ name: nameOf(entry), text: unixLineEnds(source.slice(start, end)), inner }, `"value":${json}`);
}

const withMembers = (fields: object, members: string): string => `${toJson(fields).slice(0, -1)},${members}}`;

export function outlineJson(root: Item, { file, names, values }: OutlineOptions): string {
  const locate = locator(root.source);

  function json({ item, attributes, children }: Shown): string {
    const { kind, name, type, trait, source } = item;
    const { line, column } = locate(item.start);
    const own = attributes.map((entry) => attributeJson(entry, source));
    const fields = { kind, name, type, trait, line, column, annotation: values?.get(item) };
    return withMembers(fields, `"attributes":[${own.join(",")}],"children":[${children.map(json).join(",")}]`);
  }
  return `{"file":${jsonString(file)},${json(shownOf(root, names)).slice(1)}\n`;
}
