import type { AnySchema } from "../codec/schema/schema.js";
import { baseShape } from "../codec/schema/shape.js";
import { struct } from "../codec/shapes/struct.js";
import { type Scan, scanner } from "../combinators/index.js";
import { quoted } from "../diagnostics/escape.js";
import { scanPlain } from "../grammars/chat/words.js";
import type { Definition } from "./command.js";
import { chosen } from "./defaults.js";
import { withGlobals } from "./join.js";
import { isName, type Translate, translatedSchema } from "./translation.js";

const NO_ARGUMENTS = struct({});
const scanUntilMark = scanner(/[^\s\u0085@({]*/);

/** A command's name ends at a space, at `@botname`, or at the bracket of its arguments. */
export const scanCommandName: Scan = (input, start) => {
  const end = scanUntilMark(input, start);
  return end > start && input.charCodeAt(end - 1) > 127 ? Math.min(end, scanPlain(input, start)) : end;
};

export function hasField(schema: AnySchema | undefined, name: string): boolean {
  const shape = schema && baseShape(schema);
  return shape?.kind === "struct" && shape.plan.fields.some(({ property }) => property === name);
}

/** `items` under their headings, in the order of first use. Those without a heading come first. */
export function underHeadings<T>(
  items: readonly T[],
  headingOf: (item: T) => string | undefined,
): [heading: string | undefined, items: T[]][] {
  const groups = new Map<string | undefined, T[]>([[undefined, []]]);
  for (const item of items) groups.set(headingOf(item), [...(groups.get(headingOf(item)) ?? []), item]);
  return [...groups].filter(([, members]) => members.length > 0);
}

/** A command in its place among the others. The root has no name. */
export class CommandNode {
  /** With the names of its parents: `config set`. */
  readonly fullName: string;
  /** Its own globals with those of the commands above it, if there are any. */
  readonly globals: AnySchema | undefined;
  readonly children: readonly CommandNode[];
  /** Whether it is a command itself, and not only a group of them. */
  readonly runs: boolean;
  /** Its name in the language of the tree. */
  shownName: string;
  private readonly byName = new Map<string, CommandNode>();
  private readonly ownSchema: AnySchema;
  private shownSchema: AnySchema | undefined;

  /** With `translate`, commands, keys and choices go by their translations, and still answer to their own names. */
  constructor(
    readonly definition: Definition,
    readonly name = "",
    readonly parent?: CommandNode,
    private readonly translate?: Translate,
  ) {
    const { args, run, commands, globals } = definition;
    this.fullName = parent?.fullName ? `${parent.fullName} ${name}` : name;
    const joined = (own: AnySchema, outer: AnySchema | undefined): AnySchema =>
      outer ? withGlobals(own, outer, this.fullName) : own;
    this.globals = globals ? joined(globals, parent?.globals) : parent?.globals;
    this.shownName = name;
    this.ownSchema = joined(args ?? NO_ARGUMENTS, this.globals);
    this.runs = args !== undefined || run !== undefined || commands === undefined;
    this.checkFields();
    this.children = Object.entries(commands ?? {}).map(([childName, command]) => {
      if (!command?.definition) throw new TypeError(`command ${quoted(childName)} was not made by defineCommand`);
      return new CommandNode(command.definition, childName, this, translate);
    });
    for (const child of this.children) for (const childName of child.names) this.add(childName, child);
    if (translate) for (const child of this.children) this.addTranslation(translate(child.name), child);
  }

  /** Everything that may follow its name: its arguments, and the globals. */
  get schema(): AnySchema {
    this.shownSchema ??= this.translate ? translatedSchema(this.ownSchema, this.translate) : this.ownSchema;
    return this.shownSchema;
  }

  /** The name to show, its own name if that is another, and then its aliases. */
  get names(): string[] {
    return [...new Set([this.shownName, this.name, ...(this.definition.aliases ?? [])])];
  }

  /** `fullName` in the language of the tree. */
  get shownFullName(): string {
    return this.parent?.parent ? `${this.parent.shownFullName} ${this.shownName}` : this.shownName;
  }

  /** Whether there is anything to do when no subcommand follows. Arguments alone do not make it so. */
  get handles(): boolean {
    return this.definition.run !== undefined || this.definition.commands === undefined;
  }

  /** Whether a command above it makes its context, which is then known only once the arguments are read. */
  get isProvidedFor(): boolean {
    const { parent } = this;
    return parent !== undefined && Boolean(parent.globals || parent.definition.provide || parent.isProvidedFor);
  }

  /** The first line of its description. */
  get summary(): string | undefined {
    return this.definition.description?.trim().split(/[\r\n]/, 1)[0] || undefined;
  }

  get examples(): { args: string; description?: string }[] {
    return (this.definition.examples ?? []).map((each) => (typeof each === "string" ? { args: each } : each));
  }

  child(typed: string, context: unknown): CommandNode | undefined {
    const child = this.byName.get(typed) ?? this.byName.get(typed.toLowerCase());
    return child?.admits(context) ? child : undefined;
  }

  /** The subcommands that help, suggestions and completion may name. */
  visible(context: unknown): CommandNode[] {
    return this.children.filter((child) => !child.definition.hidden && child.admits(context));
  }

  /** A group exists only if one of its commands does. */
  admits(context: unknown): boolean {
    if (!this.isProvidedFor && !this.guardAllows(context)) return false;
    return this.runs || this.children.some((child) => child.admits(context));
  }

  guardAllows(context: unknown): boolean {
    const { guard } = this.definition;
    return !guard || Boolean(chosen(guard, `the guard of ${quoted(this.fullName)}`, context));
  }

  private add(name: string, child: CommandNode): void {
    if (name === "" || scanCommandName(name, 0) < name.length) {
      throw new TypeError(`a command cannot be named ${quoted(name)}: a name is one word, without @ or brackets`);
    }
    const other = this.byName.get(name.toLowerCase()) ?? child;
    if (other !== child) {
      throw new TypeError(`commands ${quoted(other.fullName)} and ${quoted(child.fullName)} both take ${quoted(name)}`);
    }
    this.byName.set(name.toLowerCase(), child);
  }

  private addTranslation(name: string, child: CommandNode): void {
    if (!isName(name) || (this.byName.get(name.toLowerCase()) ?? child) !== child) return;
    this.byName.set(name.toLowerCase(), child);
    child.shownName = name;
  }

  private checkFields(): void {
    const { args, globals, resolve = {}, complete, defaults = {} } = this.definition;
    for (const name of Object.keys(defaults)) {
      const command = `command ${quoted(this.fullName)}`;
      if (!hasField(args, name)) throw new TypeError(`${command} has no field ${quoted(name)} to give a default`);
      if (this.isProvidedFor) throw new TypeError(`${command} gets its context too late for its defaults`);
    }
    for (const name of Object.keys({ ...resolve, ...complete })) {
      if (hasField(args, name) || (!Object.hasOwn(resolve, name) && hasField(globals, name))) continue;
      throw new TypeError(`command ${quoted(this.fullName)} has no field ${quoted(name)} to resolve or complete`);
    }
  }
}
