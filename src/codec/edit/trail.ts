import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../schema/schema.js";

/** Where one part of a value stands in the text, or would stand. */
export interface Place {
  schema: AnySchema;
  /** None if it was not given. */
  entries: readonly Entry[];
  /** Its key in its container. An item of a list has none. */
  key: string | undefined;
  /** If it has parts: the node that holds them, and the schema of any part that is added. */
  container?: Value;
  added?: AnySchema | undefined;
  parts: Map<string, Place>;
}

/** One part of the value, before and after the edit. */
export interface Part {
  path: Path;
  place: Place;
  parent: Place | undefined;
  before: unknown;
  after: unknown;
}

/** A record of a reading, which `edit` follows. Of a union's members, the last one tried stays. */
export class Trail {
  readonly root: Place;
  tree: GroupNode | undefined;
  private readonly open: Place[];
  private readonly byValue = new Map<Place, Map<Value, Entry>>();

  constructor(schema: AnySchema) {
    this.root = { schema, entries: [], key: undefined, parts: new Map() };
    this.open = [this.root];
  }

  holds(container: Value, added?: AnySchema): void {
    Object.assign(this.open.at(-1) as Place, { container, added, parts: new Map() });
  }

  enter(
    step: string | number,
    key: string | undefined,
    schema: AnySchema,
    given: Entry | readonly Entry[] | undefined,
  ): void {
    const entries = [given ?? []].flat();
    const place = {
      schema,
      key,
      entries: key === undefined ? entries.map((item) => this.withKey(item)) : entries,
      parts: new Map(),
    };
    this.open.at(-1)?.parts.set(String(step), place);
    this.open.push(place);
  }

  /** An item that a repeated key gave is edited with its key. */
  private withKey(item: Entry): Entry {
    const list = this.open.at(-1) as Place;
    const entries = this.byValue.get(list) ?? new Map(list.entries.map((entry) => [entry.value, entry]));
    this.byValue.set(list, entries);
    return entries.get(item.value) ?? item;
  }

  leave(): void {
    this.open.pop();
  }

  at(path: Path): Place | undefined {
    return path.reduce<Place | undefined>((place, step) => place?.parts.get(String(step)), this.root);
  }
}

/** The place of a part, or of one that the container can take though the text lacks it. */
export function placeOfPart(place: Place, step: string | number): Place {
  const key = typeof step === "number" ? undefined : step;
  return place.parts.get(String(step)) ?? { schema: place.added ?? place.schema, entries: [], key, parts: new Map() };
}
