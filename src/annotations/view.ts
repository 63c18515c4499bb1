import { keyless } from "../ast/build.js";
import type { Entry, GroupNode, Span, Value } from "../ast/nodes.js";
import { nameOf, textOf } from "../ast/query.js";
import type { MappingOptions } from "../codec/read/reader.js";
import { anyInteger } from "../codec/scalars/numerals.js";
import type { AnySchema, Infer } from "../codec/schema/schema.js";
import { errorAt } from "../diagnostics/diagnostic.js";
import { conclude, type Result, salvage } from "../diagnostics/result.js";
import { type ReportOptions, settingsOf } from "../diagnostics/settings.js";
import { Assortment, floatIn, type LISTS } from "./assortment.js";
import { checkParts } from "./check.js";
import type { Item } from "./item.js";
import { type AnnotationOptions, undecided } from "./query.js";
import { activeIn, usesNamed } from "./uses.js";
import { wordingOf } from "./wording.js";

/** An attribute's arguments, sorted by kind with no schema. Its methods give a new view. */
export class AttributeView {
  readonly name: string;
  /** `key = value` arguments. */
  readonly args: ReadonlyMap<string, Value>;
  /** Names and paths that stand alone. */
  readonly paths: readonly string[];
  /** The paths that are a single word. */
  readonly words: readonly string[];
  /** All unnamed strings, joined. */
  readonly string: string | undefined;
  /** All unnamed byte strings, joined. */
  readonly bytes: Uint8Array | undefined;
  readonly chars: readonly string[];
  readonly integers: readonly bigint[];
  readonly floats: readonly number[];
  readonly bool: boolean | undefined;
  /** Whatever else stands without a key: nested lists, types, expressions. */
  readonly others: readonly Value[];
  readonly #sorted: Assortment;
  readonly #place: Span;

  /** @internal */
  constructor(name: string, sorted: Assortment, { start, end }: Span) {
    const textsOf = (part: (typeof LISTS)[number]) => sorted.nodes(part).map((node) => textOf(node) ?? "");
    this.name = name;
    this.args = new Map([...sorted.args].map(([key, { value }]) => [key, value]));
    this.paths = textsOf("paths");
    this.words = this.paths.filter((path) => !path.includes("::"));
    this.string = sorted.literal("string")?.value;
    this.bytes = sorted.literal("bytes")?.value;
    this.chars = textsOf("chars");
    this.integers = textsOf("integers").flatMap((text) => anyInteger(text) ?? []);
    this.floats = textsOf("floats").map(floatIn);
    this.bool = sorted.literal("bool")?.value;
    this.others = sorted.nodes("others");
    this.#sorted = sorted;
    this.#place = { start, end };
  }

  /** Adds another view of the same name. A string, byte string or bool that both have must be equal. */
  merge(other: AttributeView, options?: ReportOptions): Result<AttributeView, AttributeView> {
    return this.#grown(options, (sorted) => {
      if (other.name === this.name) return sorted.merge(other.#sorted);
      const message = wordingOf(sorted.settings).differentAttributes(this.name, other.name);
      sorted.found.push(errorAt("invalid-value", other.#place, message));
    });
  }

  /** Merges one whole attribute, such as an entry of `item.attributes`. */
  enrich(attribute: Entry, options?: ReportOptions): Result<AttributeView, AttributeView> {
    const sorted = new Assortment(settingsOf(options));
    sorted.addAttribute(attribute);
    const merged = this.merge(new AttributeView(nameOf(attribute) ?? "", sorted, attribute), options);
    return conclude(salvage(merged), [...sorted.found, ...merged.diagnostics], sorted.settings);
  }

  /** Goes on with the arguments of a group of any name, as if they had been written here: strings are joined. */
  fuse(group: GroupNode, options?: ReportOptions): Result<AttributeView, AttributeView> {
    return this.#grown(options, (sorted) => sorted.addAttribute(keyless(group)));
  }

  /**
   * Decodes the view by a struct whose fields are named after its parts, and so fills in defaults.
   * A word that is a key of `args` sets that flag, or asks for that default.
   *
   * @example
   * view.check(s.struct({ args: s.struct({ width: s.u8().default(8) }), integers: s.list(s.u8()).max(2) }));
   */
  check<S extends AnySchema>(requirements: S, options?: MappingOptions): Result<Infer<S>> {
    return checkParts(this.#sorted, this.#place, requirements, options);
  }

  #grown(options: ReportOptions | undefined, add: (sorted: Assortment) => void): Result<AttributeView, AttributeView> {
    const sorted = new Assortment(settingsOf(options));
    sorted.merge(this.#sorted);
    add(sorted);
    return conclude(new AttributeView(this.name, sorted, this.#place), sorted.found, sorted.settings);
  }
}

/**
 * All of an item's attributes of one name as one view, which is empty if there are none.
 *
 * @example
 * const view = viewAnnotation(item, "label"); // #[label("a", "b", size = 2)]
 * if (view.ok) view.value.string; // "ab"
 */
export function viewAnnotation(
  item: Item,
  name: string,
  options?: ReportOptions & Pick<AnnotationOptions, "cfg">,
): Result<AttributeView, AttributeView> {
  const uses = usesNamed(item.attributes, [name]);
  const active = activeIn(uses, options?.cfg);
  const sorted = new Assortment(settingsOf(options));
  for (const { entry } of active) sorted.addAttribute(entry);
  const view = new AttributeView(name, sorted, active[0]?.entry.value ?? { start: item.start, end: item.start });
  return conclude(view, [...sorted.found, ...undecided(uses, options)], sorted.settings);
}
