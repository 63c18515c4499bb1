import { groupNode, keyless } from "../ast/build.js";
import type { BoolNode, BytesNode, Entry, Span, StringNode, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import { diagnosticsOf } from "../codec/decode.js";
import { anyInteger, decimalText } from "../codec/scalars/numerals.js";
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.js";
import type { Settings } from "../diagnostics/settings.js";
import { printArguments } from "../grammars/attribute/print.js";
import { wordingOf } from "./wording.js";

export const LISTS = ["paths", "chars", "integers", "floats", "others"] as const;
export const LITERALS = ["string", "bytes", "bool"] as const;

type Part = (typeof LISTS | typeof LITERALS)[number];

export const floatIn = (text: string): number => Number(decimalText(text));

function partFor(node: Value): Part {
  if (node.kind === "string" || node.kind === "bytes" || node.kind === "bool") return node.kind;
  if (node.kind === "word") return "paths";
  if (node.kind === "char") return "chars";
  if (node.kind !== "number") return "others";
  if (anyInteger(node.text) !== undefined) return "integers";
  return Number.isFinite(floatIn(node.text)) ? "floats" : "others";
}

type Literal = StringNode | BytesNode | BoolNode;

/** The arguments of a view while they are gathered, with the mistakes met on the way. */
export class Assortment {
  readonly args = new Map<string, Entry>();
  readonly found: Diagnostic[] = [];
  private readonly parts = new Map([...LISTS, ...LITERALS].map((part) => [part, [] as Value[]]));

  constructor(readonly settings: Settings) {}

  nodes(part: Part): Value[] {
    return this.parts.get(part) as Value[];
  }

  /** The literals of one kind, joined into one node. */
  literal<Kind extends Literal["kind"]>(kind: Kind): (Literal & { kind: Kind }) | undefined {
    const nodes = this.nodes(kind) as (Literal & { kind: Kind })[];
    const [first, last] = [nodes[0], nodes.at(-1)];
    if (!first || !last || kind === "bool") return first;
    const value =
      kind === "string"
        ? nodes.map(textOf).join("")
        : Uint8Array.from(nodes.flatMap((node) => [...(node as BytesNode).value]));
    return { kind, value, start: first.start, end: Math.max(first.end, last.end) } as typeof first;
  }

  /** Adds what `name(…)` holds, or the value of `name = value`. */
  addAttribute(attribute: Entry): void {
    const { key, value } = attribute;
    for (const mistake of diagnosticsOf(value)) this.found.push(mistake);
    // Each doc attribute is a line.
    const isNextLine = key && nameOf(attribute) === "doc" && this.nodes("string").length > 0;
    if (key) this.add(keyless(isNextLine && value.kind === "string" ? { ...value, value: `\n${value.value}` } : value));
    else if (value.kind === "group") for (const entry of value.entries) this.add(entry);
  }

  merge(other: Assortment): void {
    for (const entry of other.args.values()) this.add(entry);
    for (const list of LISTS) for (const node of other.nodes(list)) this.nodes(list).push(node);
    for (const kind of LITERALS) {
      const [own, added] = [this.literal(kind), other.literal(kind)];
      if (!own && added) this.nodes(kind).push(added);
      else if (own && added && String(own.value) !== String(added.value))
        this.refuse("invalid-value", added, own, wordingOf(this.settings).clashingLiteral);
    }
  }

  private add(entry: Entry): void {
    const { key, value } = entry;
    const firstBool = value.kind === "bool" && this.literal("bool");
    if (key) this.addNamed(key, entry);
    else if (firstBool) this.refuse("invalid-value", value, firstBool, wordingOf(this.settings).secondBool);
    else if (value.kind !== "error") this.nodes(partFor(value)).push(value);
  }

  private addNamed(key: Value, entry: Entry): void {
    const name = textOf(key) ?? printArguments(groupNode(undefined, [keyless(key)]), {});
    const first = this.args.get(name);
    if (first) this.refuse("duplicate-field", key, first.key ?? first, this.settings.messages.duplicateField(name));
    else this.args.set(name, entry);
  }

  private refuse(code: string, at: Span, { start, end }: Span, message: string): void {
    const related = [{ start, end, message: this.settings.messages.firstGiven }];
    this.found.push({ ...errorAt(code, at, message), related });
  }
}
