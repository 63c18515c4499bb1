import { memoized } from "../ast/memo.js";
import type { Entry } from "../ast/nodes.js";
import { formatDiagnostics } from "../diagnostics/render.js";
import { salvage } from "../diagnostics/result.js";
import { attribute } from "../syntaxes/built-in.js";
import { type Item, ItemNode } from "./item.js";

/** Any class, whatever its constructor takes. */
export type Class = abstract new (...args: never[]) => unknown;

/** One application of the decorator. */
interface Note {
  text: string;
  target: (() => Class) | undefined;
  context: DecoratorContext;
  /** Decorators run methods first and fields last, but are created in source order. */
  order: number;
}

// Compilers give decorators their `context.metadata` only if this symbol exists, and Node 20 lacks it.
const symbols: { metadata?: symbol } = Symbol as object;
if (Object.isExtensible(symbols)) symbols.metadata ??= Symbol.for("Symbol.metadata");
const METADATA = symbols.metadata ?? Symbol.for("Symbol.metadata");

const notesIn = memoized((_metadata: object): Note[] => []);
let created = 0;

/**
 * A standard decorator that puts attributes on a class, field, accessor or method. Text with a syntax error
 * throws where the class is defined. `target` names the class that an `#[aggregate]` field links to.
 *
 * @example
 * @annotate('#[table(name = "users")]')
 * class User {
 *   @annotate("#[column(unique)]") email = "";
 *   @annotate("#[aggregate]", () => Address) home?: Address;
 * }
 */
export function annotate(text: string, target?: () => Class): (value: unknown, context: DecoratorContext) => void {
  const whole = /^\s*[#/]/.test(text) ? text : `#[${text}]`;
  const parsed = attribute.parse(whole);
  if (!parsed.ok) throw new SyntaxError(`bad attribute text\n${formatDiagnostics(whole, parsed.diagnostics)}`);
  const order = created++;
  return (_value, context) => {
    const metadata = (context as DecoratorContext | undefined)?.metadata;
    if (!metadata) {
      throw new TypeError(
        "`annotate` needs standard decorators: TypeScript 5.2 or later, without `experimentalDecorators`",
      );
    }
    notesIn(metadata).push({ text: whole, target, context, order });
  };
}

function ownNotes(owner: object): Note[] {
  const metadata = Object.getOwnPropertyDescriptor(owner, METADATA)?.value;
  return metadata ? notesIn(metadata) : [];
}

/** The notes of each member, topmost first, with the members in source order. */
function ownMembers(owner: object): Map<string, Note[]> {
  const members = new Map<string, Note[]>();
  const latest = new Map<string, number>();
  const places = new Map<string, number>();
  for (const note of ownNotes(owner)) {
    const { context, order } = note;
    if (context.kind === "class") continue;
    const key = `${context.static} ${String(context.name)}`;
    members.set(key, [note, ...(members.get(key) ?? [])]);
    // A decorator kept in a constant was created early, but within its group it still runs in source order.
    const group = `${context.static} ${context.kind === "field"}`;
    const place = Math.max(order, latest.get(group) ?? 0);
    latest.set(group, place);
    places.set(key, place);
  }
  return new Map([...members].sort(([a], [b]) => (places.get(a) ?? 0) - (places.get(b) ?? 0)));
}

function allMembers(owner: object | null): Map<string, Note[]> {
  return owner ? new Map([...allMembers(Object.getPrototypeOf(owner)), ...ownMembers(owner)]) : new Map();
}

/**
 * The tree of a class and its annotated members, inherited ones first. It is built once for each class.
 * Its `source` lists the attribute texts and names, so that diagnostics have something to point into.
 *
 * @example
 * readClass(User).children.map((member) => member.name); // ["email", "home"]
 */
export function readClass(type: Class): Item {
  return treeOf(type);
}

const treeOf = memoized((type: Class): Item => {
  const classNotes = ownNotes(type).filter(({ context }) => context.kind === "class");
  let source = "";
  const listed = [classNotes.reverse(), ...allMembers(type).values()].map((notes, at) => {
    const name = at === 0 ? type.name : String(notes[0]?.context.name);
    const from = source.length;
    source += `${notes.map(({ text }) => `${text}\n`).join("")}${name}\n`;
    return { notes, name, from, span: { start: source.length - name.length - 1, end: source.length - 1 } };
  });

  let root: ItemNode | undefined;
  for (const { notes, name, from, span } of listed) {
    const kind = !root ? "struct" : notes[0]?.context.kind === "method" ? "fn" : "field";
    const target = notes.find((note) => note.target)?.target;
    const item: ItemNode = new ItemNode(kind, name, span, {
      source,
      parent: root,
      loadAttributes: (): Entry[] =>
        salvage(attribute.parse(source.slice(0, span.start), { start: from }))?.entries ?? [],
      target: target && (() => readClass(target())),
    });
    root?.children.push(item);
    root ??= item;
  }
  return root as ItemNode;
});
