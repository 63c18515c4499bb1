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

type Literal = StringNode | BytesNode | BoolNode;

export function integerIn(node: Value): bigint | undefined {
  return node.kind === "number" ? anyInteger(node.text) : undefined;
}

export function floatIn(node: Value): number | undefined {
  const value = node.kind === "number" ? Number(decimalText(node.text)) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

function listFor(node: Value): (typeof LISTS)[number] {
  if (node.kind === "word") return "paths";
  if (node.kind === "char") return "chars";
  if (integerIn(node) !== undefined) return "integers";
  return floatIn(node) === undefined ? "others" : "floats";
}

/** The arguments of a view while they are gathered, with the mistakes met on the way. */
export class Assortment {
  readonly args = new Map<string, Entry>();
  readonly lists: Record<(typeof LISTS)[number], Value[]> = {
    paths: [],
    chars: [],
    integers: [],
    floats: [],
    others: [],
  };
  readonly found: Diagnostic[] = [];
  private readonly literals: Record<Literal["kind"], Literal[]> = { string: [], bytes: [], bool: [] };

  constructor(readonly settings: Settings) {}

  /** The literals of one kind, joined into one node. */
  literal<Kind extends Literal["kind"]>(kind: Kind): Extract<Literal, { kind: Kind }> | undefined {
    const nodes = this.literals[kind];
    const [first] = nodes;
    const end = Math.max(first?.end ?? 0, nodes.at(-1)?.end ?? 0);
    let joined = first;
    if (first?.kind === "string") joined = { ...first, end, value: nodes.map(textOf).join("") };
    if (first?.kind === "bytes") {
      const bytes = nodes.flatMap((node) => (node.kind === "bytes" ? [...node.value] : []));
      joined = { kind: "bytes", start: first.start, end, value: Uint8Array.from(bytes) };
    }
    return joined as Extract<Literal, { kind: Kind }> | undefined;
  }

  /** Adds what `name(…)` holds, or the value of `name = value`. */
  addAttribute(attribute: Entry): void {
    const { key, value } = attribute;
    for (const mistake of diagnosticsOf(value)) this.found.push(mistake);
    // Each doc attribute is a line.
    const isNextLine = key && nameOf(attribute) === "doc" && this.literals.string.length > 0;
    if (key) this.add(keyless(isNextLine && value.kind === "string" ? { ...value, value: `\n${value.value}` } : value));
    else if (value.kind === "group") for (const entry of value.entries) this.add(entry);
  }

  merge(other: Assortment): void {
    for (const entry of other.args.values()) this.add(entry);
    for (const list of LISTS) for (const node of other.lists[list]) this.lists[list].push(node);
    for (const kind of LITERALS) {
      const [own, added] = [this.literal(kind), other.literal(kind)];
      if (!own && added) this.literals[kind].push(added);
      else if (own && added && String(own.value) !== String(added.value)) {
        this.refuse("invalid-value", added, own, wordingOf(this.settings).clashingLiteral);
      }
    }
  }

  private add(entry: Entry): void {
    const { key, value } = entry;
    if (key) this.addNamed(key, entry);
    else if (value.kind === "string" || value.kind === "bytes") this.literals[value.kind].push(value);
    else if (value.kind === "bool") this.addBool(value);
    else if (value.kind !== "error") this.lists[listFor(value)].push(value);
  }

  private addNamed(key: Value, entry: Entry): void {
    const name = textOf(key) ?? printArguments(groupNode(undefined, [keyless(key)]), {});
    const first = this.args.get(name);
    if (first) this.refuse("duplicate-field", key, first.key ?? first, this.settings.messages.duplicateField(name));
    else this.args.set(name, entry);
  }

  private addBool(node: BoolNode): void {
    const [first] = this.literals.bool;
    if (first) this.refuse("invalid-value", node, first, wordingOf(this.settings).secondBool);
    else this.literals.bool.push(node);
  }

  private refuse(code: string, at: Span, { start, end }: Span, message: string): void {
    this.found.push({
      ...errorAt(code, at, message),
      related: [{ start, end, message: this.settings.messages.firstGiven }],
    });
  }
}
