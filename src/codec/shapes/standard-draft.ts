import { listNode } from "../../ast/build.js";
import type { Entry, Value } from "../../ast/nodes.js";
import { nameOf, textOf } from "../../ast/query.js";
import { asWarning } from "../../diagnostics/diagnostic.js";
import { type Arguments, asKeyed, isCall, soleValue } from "../read/arguments.js";
import { byKey } from "../read/groups.js";
import { reportDuplicates } from "../read/occurrences.js";
import type { Reader } from "../read/reader.js";
import { anyInteger, decimalText } from "../scalars/numerals.js";
import { setOwn } from "../schema/codec.js";
import type { Wanted } from "./standard-types.js";

/** Makes one of the values that a node may stand for. */
type Candidate = () => unknown;

/**
 * A node as plain data for another library's schema. Each node has several candidates. Those of the type that the
 * schema asks for come first, if it says, and a node moves to the next when the schema refuses one.
 */
export class Draft {
  readonly node: Value;
  readonly children = new Map<string, Draft>();
  readonly candidates: Candidate[];
  /** How many of the candidates have a type that the schema asks for. */
  private asked = 0;
  private at = 0;
  /** The first candidate that the schema took for its own type, though it refused the value. */
  private ofRightType: number | undefined = undefined;
  private isSettled = false;

  constructor(
    given: Value,
    readonly wanted: Wanted | undefined,
    reader: Reader,
    depth = 0,
  ) {
    const node = reader.dialect.asData?.(given, reader) ?? given;
    const text = textOf(node);
    this.node = node;
    if (depth > reader.settings.maxDepth) {
      reader.report("limit", node, reader.messages.tooDeep(reader.settings.maxDepth));
      this.candidates = [];
    } else if (text !== undefined) {
      const values = reader.isNone(node) ? [null, undefined] : valuesOf(node, text, reader);
      // A single value may be meant for a list. In a language that has lists, `"['a', 'b']"` is no single value.
      const { types } = reader.dialect;
      const isUnwanted = reader.isNone(node) && wanted?.item(0).takes(null) === false;
      const mayBeItem = types !== "binding" && !(types && /^\[.*\]$/s.test(text)) && !isUnwanted;
      const items = mayBeItem ? askedFirst(values, wanted?.item(0)) : [];
      const lists = items.map((value) => [value]);
      const all = askedFirst([...values, ...lists], wanted);
      this.asked = all.filter((value) => wanted?.takes(value)).length;
      this.candidates = all.map((value) => () => value);
    } else if (node.kind === "list") {
      this.candidates = [this.items(node.items, reader, depth)];
    } else if (node.kind === "group") {
      this.candidates = this.groupCandidates(node, reader, depth);
      if (this.candidates.length > 1 && wanted)
        this.candidates.sort((a, b) => Number(!wanted.takes(a())) - Number(!wanted.takes(b())));
    } else {
      if (node.kind === "error") reader.adopt(node);
      this.candidates = [() => (node.kind === "bytes" ? node.value : undefined)];
    }
  }

  get value(): unknown {
    return this.candidates[this.at]?.();
  }

  /** Moves to the next candidate, or at last back to the best. Tells whether the value changed. */
  moveOn(wasOfWrongType: boolean): boolean {
    const { at, asked, candidates } = this;
    if (this.isSettled) return false;
    if (!wasOfWrongType) this.ofRightType ??= at;
    this.isSettled = at + 1 >= (asked > 0 && this.ofRightType !== undefined ? asked : candidates.length);
    this.at = this.isSettled ? (this.ofRightType ?? 0) : at + 1;
    return this.at !== at;
  }

  private items(nodes: readonly Value[], reader: Reader, depth: number): Candidate {
    // The one value of `retries(3)` may be the whole.
    const wantedAt = (index: number): Wanted | undefined =>
      this.wanted?.takes([]) === false ? this.wanted : this.wanted?.item(index);
    const drafts = nodes.map((item, index) => new Draft(item, wantedAt(index), reader, depth + 1));
    for (const [index, draft] of drafts.entries()) this.children.set(String(index), draft);
    return () => drafts.map((draft) => draft.value);
  }

  private groupCandidates(group: Arguments, reader: Reader, depth: number): Candidate[] {
    const { entries } = group;
    const isBinding = reader.dialect.types === "binding";
    const values = entries.map(({ value }) => value);
    if (reader.dialect.types && group.bracket === "[") return [this.items(values, reader, depth)];
    if (entries.length === 0) return isBinding && group.bracket ? [() => ({})] : [() => ({}), () => []];
    if (!entries.some(({ key, value }) => key || (value.kind === "group" && value.name !== undefined))) {
      const items = this.items(values, reader, depth);
      const sole = isCall(group, reader) && soleValue(group) ? [() => this.children.get("0")?.value] : [];
      const words = entries.every((entry) => nameOf(entry) !== undefined);
      const flags = words ? [() => Object.fromEntries(entries.map((entry) => [nameOf(entry), true]))] : [];
      return [items, ...sole, ...flags];
    }
    const keyed = entries.filter((entry) => entry.key || nameOf(entry) !== undefined).map(asKeyed);
    for (const { key, value } of entries.filter((entry) => !entry.key && nameOf(entry) === undefined)) {
      reader.mismatch(key ?? value, reader.messages.aKey);
    }
    const sorted = byKey(keyed, group, reader.dialect.isFlat, reader);
    const isIndexed = !isBinding && [...sorted.keys()].every((name, index) => name === String(index));
    const fitting = this.wanted?.fitting(
      new Map(Array.from(sorted, ([name, [first]]) => [name, first && textOf(first.value)])),
    );
    for (const [name, given] of sorted) {
      const wanted = isIndexed && fitting?.takes([]) ? fitting.item(Number(name)) : fitting?.property(name);
      const node = nodeOf(name, given, reader);
      // A coercing schema would make 0 or "null" of the `null` that stands for a field that is left out.
      const isLeftOut = reader.isNone(node) && fitting?.mayLack(name) && wanted?.takes(null) === false;
      if (!isLeftOut) this.children.set(name, new Draft(node, wanted, reader, depth + 1));
    }
    const object = (): unknown => {
      const result = {};
      for (const [name, { value, node }] of this.children) {
        if (value !== undefined || !reader.isNone(node) || fitting?.mayLack(name) === false)
          setOwn(result, name, value);
      }
      return result;
    };
    return isIndexed ? [object, () => Array.from(this.children.values(), (child) => child.value)] : [object];
  }
}

/** The values of a repeated key make a list, but not where values have types. */
function nodeOf(name: string, given: readonly Entry[], reader: Reader): Value {
  const [first, last] = [given[0] as Entry, given.at(-1) as Entry];
  const { types } = reader.dialect;
  if (first === last) return first.value;
  if (!types)
    return listNode(
      given.map(({ value }) => value),
      { start: first.start, end: last.end },
    );
  const policy = reader.options?.duplicate;
  const mark = reader.found.length;
  if (policy !== "first" && policy !== "last") reportDuplicates(given, reader, "");
  // JSON allows a repeat, and other libraries have only ever seen what `JSON.parse` keeps of one.
  if (types === "binding" && policy === undefined) reader.addAll(reader.retract(mark).map(asWarning));
  reader.nest(mark, name);
  return (policy === "first" ? first : last).value;
}

/** A number is left out for a date, which would take it for milliseconds. */
function askedFirst(values: readonly unknown[], wanted: Wanted | undefined): unknown[] {
  const isDate = wanted?.takes(new Date(0)) === true;
  const others = values.filter((value) => !wanted?.takes(value) && !(isDate && typeof value !== "string"));
  return [...values.filter((value) => wanted?.takes(value)), ...others];
}

/** What a node of each kind can be in JavaScript. A string may be a date. */
const OWN_TYPES: Partial<Record<Value["kind"], string[]>> = {
  number: ["number", "bigint"],
  bool: ["boolean"],
  string: ["string", "object"],
};

/** The values that a scalar may stand for. Where it has a type of its own, those of that type come first, or alone. */
function valuesOf(node: Value, text: string, { dialect: { types } }: Reader): unknown[] {
  const values = scalarValues(text, node.kind === "string" || node.kind === "char");
  const ownTypes = types && OWN_TYPES[node.kind];
  if (!ownTypes) return values;
  const own = ownTypes.flatMap((type) => values.filter((value) => typeof value === type && value !== null));
  if ("parsed" in node) return [node.parsed, ...own.filter((value) => value !== node.parsed)];
  // To JavaScript and to Python, `1e999` is infinite.
  if (own.length === 0 && decimalText(text) !== undefined) own.push(Number(decimalText(text)));
  return types === "binding" ? own : [...own, ...values.filter((value) => !own.includes(value))];
}

const BOOL_WORDS = /^(?:(true|yes|on|1)|false|no|off|0)$/i;

/** Text comes first, unless it is unquoted and a number or bool would print exactly as it. */
function scalarValues(text: string, isQuoted: boolean): unknown[] {
  const others: unknown[] = [];
  const integer = text.length < 400 ? anyInteger(text) : undefined;
  const number = Number(decimalText(text) ?? integer ?? Number.NaN);
  if (Number.isFinite(number) && (integer === undefined || BigInt(number) === integer)) others.push(number);
  if (integer !== undefined) others.push(integer);
  // A large double is printed with its shortest digits, and then zeros.
  if (integer !== undefined && String(number) === text && !others.includes(number)) others.push(number);
  const bool = BOOL_WORDS.exec(text);
  if (bool) others.push(bool[1] !== undefined);
  const date = /^\d{4}-\d\d-\d\d(?:T.*(?:Z|[-+]\d\d:\d\d))?$/.test(text) ? new Date(text) : undefined;
  if (date && new Date(text.slice(0, 10)).getUTCDate() === Number(text.slice(8, 10)) && !Number.isNaN(+date))
    others.push(date);
  if (text === "null") others.push(null);
  if (text === "") others.push(undefined);
  const [natural, ...rest] = others;
  const isCanonical = !isQuoted && typeof natural !== "bigint" && others.length > 0 && String(natural) === text;
  return isCanonical ? [natural, text, ...rest] : [text, ...others];
}
