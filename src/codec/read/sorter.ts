import { wordNode } from "../../ast/build.js";
import type { Entry } from "../../ast/nodes.js";
import { nameOf, textOf } from "../../ast/query.js";
import { errorAt } from "../../diagnostics/diagnostic.js";
import { keysOf } from "../plan/keys.js";
import { type Field, type Given, mayBeAbsent, type Plan, type Route } from "../plan/plan.js";
import { standsAlone } from "../schema/outline.js";
import { baseShape, formOf } from "../schema/shape.js";
import { type Arguments, addUnder, asKeyed, gathered, prefixOf, type Scope } from "./arguments.js";
import { inOtherForm } from "./choices.js";
import { withWholeNumbers } from "./commas.js";
import { expectation, keyedFor } from "./occurrences.js";
import { dealValues } from "./positionals.js";
import type { Reader } from "./reader.js";
import { reportUnknown, resemblesKey, unknownPolicy } from "./unknown.js";

/** Finds the field for each entry that is not simply a known key's first value. */
export class Sorter implements Scope {
  readonly suggested: string[] = [];
  failed = false;
  protected readonly keyless: Entry[] = [];
  private pools: Map<Field, Arguments> | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly group: Arguments,
    readonly given: Given,
    readonly reader: Reader,
  ) {}

  place(entry: Entry): void {
    const { key, value } = entry;
    if (key) {
      const name = textOf(key);
      if (name === undefined) this.unexpected(entry);
      else if (!this.placeKeyed(name, entry)) this.placeStranger(name, entry);
      return;
    }
    const name = this.bareName(entry);
    const route = name === undefined ? undefined : this.plan.routes.get(name);
    const isFlag = route && !route.schema.meta.positional && standsAlone(route.schema);
    if (route && (isFlag || value.kind === "group")) this.deliver(route, asKeyed(entry));
    else this.keyless.push(entry);
  }

  finish(): void {
    for (const entry of this.keyless.length > 0 ? this.deal() : []) {
      if (this.reader.full) break;
      this.placeLeftover(entry);
    }
  }

  /** Gives the positional fields their values, and gives the entries that are left over. */
  protected deal(): Entry[] {
    const { plan, given, reader } = this;
    const { isFlat, deal = dealValues } = reader.dialect;
    const values = isFlat ? this.keyless : withWholeNumbers(this.keyless, -this.lacking(), this);
    const leftovers = deal(plan, values, given, reader);
    if (!isFlat) reader.advisor?.positionals(this);
    return leftovers;
  }

  /** How many required positional fields have no value in sight. */
  protected lacking(): number {
    const open = this.plan.positionals.filter(({ index, schema }) => !this.given[index] && !mayBeAbsent(schema));
    return open.length - this.keyless.length;
  }

  /** An entry whose key the plan lacks. */
  protected placeStranger(name: string, entry: Entry): void {
    this.unknown(name, entry);
  }

  /** The key that a keyless entry may be: `force`, `dry-run` or `limits(…)`. */
  private bareName(entry: Entry): string | undefined {
    const { value } = entry;
    if (value.kind === "group") return value.name;
    if (!this.reader.dialect.hasBareFlags || this.plan.isTuple) return undefined;
    return value.kind === "tokens" && /^[\w.-]+$/.test(value.text) ? value.text : nameOf(entry);
  }

  private placeKeyed(name: string, entry: Entry): boolean {
    const { routes, catchAlls, longestKey } = this.plan;
    const route = routes.get(name);
    if (route) return this.deliver(route, entry);
    for (let dot = name.indexOf("."); dot >= 0 && dot <= longestKey; dot = name.indexOf(".", dot + 1)) {
      const outer = routes.get(name.slice(0, dot));
      if (!outer || formOf(outer.schema) === "scalar") continue;
      const { field, inner } = outer;
      if (inner !== undefined) return this.pool(field, field.schema.meta.flatten ?? "", name, entry);
      return this.pool(field, name.slice(0, dot + 1), name, entry);
    }
    const field = catchAlls.find(({ prefix }) => name.startsWith(prefix))?.field;
    if (field) return this.pool(field, field.schema.meta.flatten ?? "", name, entry);
    const same = inOtherForm(name, routes.keys());
    return same !== undefined && this.reader.mayStretch() && this.placeKeyed(same, entry);
  }

  private deliver({ field, inner }: Route, entry: Entry): true {
    const prefix = field.schema.meta.flatten ?? "";
    if (inner !== undefined) return this.pool(field, prefix, prefix + inner, entry);
    this.add(field, entry);
    return true;
  }

  private add({ index }: Field, entry: Entry): void {
    const earlier = this.given[index];
    if (Array.isArray(earlier)) earlier.push(entry);
    else this.given[index] = earlier ? [earlier, entry] : entry;
  }

  /** Gathers an entry into the one group that stands for a flattened field, or for a field's dotted keys. */
  private pool(field: Field, prefix: string, name: string, entry: Entry): true {
    this.pools ??= new Map();
    let group = this.pools.get(field);
    if (!group) {
      group = gathered(prefixOf(this.group) + prefix, entry, this);
      this.pools.set(field, group);
      this.add(field, { key: wordNode(field.key, entry.key), value: group, start: entry.start, end: entry.end });
    }
    addUnder(group, name.slice(prefix.length), entry);
    return true;
  }

  private placeLeftover(entry: Entry): void {
    const { reader, plan } = this;
    const name = this.bareName(entry);
    const route = name === undefined ? undefined : plan.routes.get(inOtherForm(name, plan.routes.keys()) ?? name);
    if (name === undefined) {
      this.unexpected(entry);
    } else if (route) {
      const keyed = keyedFor(route.schema, entry);
      if (keyed) this.deliver(route, keyed);
      else this.lacksValue(route, name, entry);
    } else if (
      entry.value.kind === "group" ||
      !reader.dialect.takesKeyless ||
      unknownPolicy(this.group, reader) !== "error" ||
      resemblesKey(name, plan, reader)
    ) {
      const isFlag = plan.catchAlls.some(({ field }) => takesFlags(field));
      if (!((isFlag || entry.value.kind === "group") && this.placeKeyed(name, asKeyed(entry))))
        this.unknown(name, entry);
    } else {
      this.unexpected(entry);
    }
  }

  private lacksValue({ field, inner, schema }: Route, name: string, entry: Entry): void {
    const { reader } = this;
    const key = prefixOf(this.group) + name;
    reader.add({
      ...errorAt("invalid-value", entry, reader.messages.needsValue(key), expectation(schema, reader)),
      path: [field.property],
    });
    if (inner === undefined) this.given[field.index] ??= null;
    this.suggested.push(key);
    this.failed = true;
  }

  private unexpected({ key, value }: Entry): void {
    const node = key ?? value;
    const { reader } = this;
    const { removeIt, keyOrQuotes } = reader.messages;
    if (node.kind === "error") reader.adopt(node);
    else
      reader.unexpected(
        node,
        key || this.plan.isTuple ? removeIt : this.plan.fields.length > 0 ? keyOrQuotes : undefined,
      );
    this.failed = true;
  }

  protected unknown(name: string, entry: Entry): void {
    const { plan, group, reader } = this;
    const policy = unknownPolicy(group, reader);
    if (policy === "ignore" || (policy === "warn" && reader.warnedEnough)) return;
    const advice = reportUnknown(name, entry, this, policy === "warn");
    if (policy === "warn") return;
    this.failed = true;
    if (!advice) return;
    const info = keysOf(plan).find(({ key, aliases }) => key === advice.name || aliases.includes(advice.name));
    this.suggested.push(prefixOf(group) + (info?.key ?? advice.name));
    // The value of a misspelt key is read too, so that a mistake in it is not hidden.
    const keyed = advice.isMisspelt && info && keyedFor(info.schema, entry);
    if (keyed) this.placeKeyed(advice.name, keyed);
  }
}

function takesFlags({ schema }: Field): boolean {
  const shape = baseShape(schema);
  return shape.kind === "record" && baseShape(shape.value).kind === "bool";
}
