import { wordNode } from "../ast/build.js";
import type { Entry, Value } from "../ast/nodes.js";
import { textOf } from "../ast/query.js";
import { asWarning, type Diagnostic, errorAt, withFix } from "../diagnostics/diagnostic.js";
import type { sourceMessages } from "../diagnostics/messages/sources.js";
import { firstEndingAfter } from "../diagnostics/redact.js";
import type { Settings } from "../diagnostics/settings.js";
import { closest } from "../diagnostics/suggest.js";
import { type Piece, piecesOf, type Reference } from "./references.js";
import { type OpenSource, untyped } from "./source.js";

/** One place that gives a name a value. */
interface Definition {
  source: OpenSource;
  node: Value;
}

/** The values that one source gives a name, in their order. */
export interface Assignments {
  source: OpenSource;
  nodes: Value[];
}

/** Thrown inside this file to give up on a value. */
class Unfilled {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** Fills in the references of values. One length limit covers all that it fills in, so small files stay cheap. */
export class Expansion {
  /** The text that was put in for each name. */
  readonly used = new Map<string, string>();
  private readonly done = new Map<string, string>();
  private readonly underWay: (Definition & { name: string })[] = [];
  private room: number;
  private depth = 0;

  constructor(
    /** For each name, the sources that assign it, from the strongest to the weakest. */
    private readonly definitions: ReadonlyMap<string, readonly Assignments[]>,
    private readonly settings: Settings,
    private readonly words: typeof sourceMessages,
  ) {
    this.room = settings.maxLength;
  }

  /** The entry with its values filled in. A value that cannot be becomes an error node. */
  entry(entry: Entry, source: OpenSource, warnings: Diagnostic[]): Entry {
    const fill = (node: Value): Value => {
      if (node.kind === "list") return { ...node, items: node.items.map(fill) };
      if (node.kind === "group")
        return { ...node, entries: node.entries.map((inner) => this.entry(inner, source, warnings)) };
      const pieces = piecesIn({ source, node });
      if (!pieces) return node;
      for (const piece of pieces) {
        if (typeof piece !== "string" && piece.form === "bare" && this.definitions.has(piece.name))
          warnings.push(this.lacksBraces(piece));
      }
      const { start, end } = node;
      try {
        const text = this.filled({ source, node }, (entry.key && textOf(entry.key)) ?? "");
        // In JSON a reference can only stand in a string, whatever the type of its field.
        return node.kind === "string" ? untyped({ ...node, value: text }, source.syntax.traits) : wordNode(text, node);
      } catch (thrown) {
        if (!(thrown instanceof Unfilled)) throw thrown;
        [this.underWay.length, this.depth] = [0, 0];
        return { kind: "error", text: source.text.slice(start, end), diagnostic: thrown.diagnostic, start, end };
      }
    };
    return { ...entry, value: fill(entry.value) };
  }

  private lacksBraces(reference: Reference): Diagnostic {
    const { name } = reference;
    const braced = `\${${name}}`;
    const help = this.settings.messages.didYouMean(braced);
    const found = errorAt("invalid-value", reference, this.words.bareReference(name), help);
    return withFix(asWarning(found), reference, braced);
  }

  private filled(definition: Definition, name: string): string {
    const id = idOf(definition);
    const known = this.done.get(id);
    if (known !== undefined) return known;
    const pieces = piecesIn(definition);
    this.underWay.push({ ...definition, name });
    const text = pieces ? this.joined(pieces, definition.source) : (textOf(definition.node) ?? "");
    this.underWay.pop();
    this.done.set(id, text);
    return text;
  }

  private joined(pieces: readonly Piece[], source: OpenSource): string {
    return pieces.map((piece) => (typeof piece === "string" ? piece : this.resolved(piece, source))).join("");
  }

  private resolved(reference: Reference, source: OpenSource): string {
    const { words, settings } = this;
    const { form, name, operator, argument } = reference;
    const refusal = (code: string, message: string, help?: string): Unfilled =>
      new Unfilled({ ...errorAt(code, reference, message, help), source: source.name });
    if (form === "bare") return `$${name}`;
    if (form === "broken") throw refusal("invalid-value", words.invalidReference, words.writeReference);
    if (++this.depth > settings.maxDepth) throw refusal("limit", settings.messages.tooDeep(settings.maxDepth));

    const value = this.lookUp(name);
    const isSet = value !== undefined && (value !== "" || !operator.startsWith(":"));
    let text = value ?? "";
    if (operator.endsWith("+")) text = isSet ? this.joined(argument, source) : "";
    else if (!isSet && operator.endsWith("-")) text = this.joined(argument, source);
    else if (!isSet) throw refusal("invalid-value", ...this.whyUnset(reference, source));
    this.depth--;

    if (text.length > this.room) throw refusal("limit", words.expansionTooLong(settings.maxLength));
    this.room -= text.length;
    return text;
  }

  /** The first source with a value for the name gives it. */
  private lookUp(name: string): string | undefined {
    let text: string | undefined;
    for (const assignments of this.definitions.get(name) ?? []) {
      const node = this.inForce(name, assignments);
      if (node) text = this.filled({ source: assignments.source, node }, name);
      if (text) break;
    }
    if (text) this.used.set(name, text);
    return text;
  }

  /**
   * Of one source's assignments, the last before the value that asks, as in a shell, or else the last of all. A name's
   * own value never finds itself or a later one, so `PORT=${PORT:-80}` and `A=${A}b` mean what they do there.
   */
  private inForce(name: string, { source, nodes }: Assignments): Value | undefined {
    const open = this.underWay.filter((each) => each.source.name === source.name);
    const asking = open.at(-1);
    const earlier = asking && nodes[firstEndingAfter(nodes, asking.node.start) - 1];
    if (earlier) return open.some(({ node }) => node.start === earlier.start) ? undefined : earlier;
    return open.some((each) => each.name === name) ? undefined : nodes.at(-1);
  }

  private whyUnset({ name, argument }: Reference, source: OpenSource): [message: string, help?: string] {
    const { words, settings, definitions } = this;
    const names = this.underWay.map((open) => open.name);
    if (names.includes(name)) return [words.circularVariable([...names.slice(names.indexOf(name)), name])];
    const near = definitions.has(name) ? undefined : closest(name, definitions.keys());
    const advice = near === undefined ? words.giveDefault(`\${${name}:-value}`) : settings.messages.didYouMean(near);
    return [words.unsetVariable(name), this.joined(argument, source) || advice];
  }
}

/** A source is parsed more than once, so its nodes are told apart by their places. */
const idOf = ({ source, node }: Definition): string => `${node.start} ${source.name}`;

/** Whether a value builds on a name, as `A=${A}b` does on its own. */
export function refersTo(definition: Definition, name: string): boolean {
  return (
    piecesIn(definition)?.some(
      (piece) => typeof piece !== "string" && piece.form === "braced" && piece.name === name,
    ) === true
  );
}

/** Undefined for a value that is to stay as it is. */
function piecesIn({ source, node }: Definition): Piece[] | undefined {
  const text = textOf(node);
  if (!source.expands || !text?.includes("$")) return undefined;
  const isLiteral = node.kind !== "word" && source.text[node.start] === "'";
  return isLiteral ? undefined : piecesOf(text, node, source.text);
}
