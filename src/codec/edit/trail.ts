import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../schema/schema.js";

/** Where one part of a value stands in the text, or would stand. */
export interface Place {
  schema: AnySchema;
  /** Its step in a path, and the place that it lies in. The root has neither. */
  step: string | number | undefined;
  outer: Place | undefined;
  /** None if it was not given. */
  entries: readonly Entry[];
  /** Its key in its container. An item of a list has none. */
  key: string | undefined;
  /** If it has parts: the node that holds them, and the schema of any part that is added. */
  container?: Value;
  added?: AnySchema | undefined;
  parts: Map<string, Place>;
  /** Every container and part that was tried, where a union has tried several members. */
  tried: { containers: Value[]; parts: Place[] };
}

export function placeIn(
  outer: Place | undefined,
  { step, key, schema }: Pick<Place, "step" | "key" | "schema">,
  entries: readonly Entry[] = [],
): Place {
  return { schema, step, key, outer, entries, parts: new Map(), tried: { containers: [], parts: [] } };
}

/** One part of the value, before and after the edit. */
export interface Part {
  path: Path;
  place: Place;
  parent: Place | undefined;
  before: unknown;
  after: unknown;
}

/** A record of a reading, which `edit` and `locate` follow. Of a union's members, the last one tried stays. */
export class Trail {
  readonly root: Place;
  tree: GroupNode | undefined;
  private current: Place;
  private readonly byValue = new Map<Place, Map<Value, Entry>>();

  constructor(schema: AnySchema) {
    this.root = this.current = placeIn(undefined, { step: undefined, key: undefined, schema });
  }

  /** A text may be read several times, and the last time counts. */
  begin(tree: GroupNode): void {
    this.tree = tree;
    this.root.tried = { containers: [], parts: [] };
  }

  holds(container: Value, added?: AnySchema): void {
    Object.assign(this.current, { container, added, parts: new Map() });
    this.current.tried.containers.push(container);
  }

  enter(step: string | number, key: string | undefined, schema: AnySchema, given?: Entry | readonly Entry[]): void {
    const entries = [given ?? []].flat().map((entry) => (key === undefined ? this.withKey(entry) : entry));
    const place = placeIn(this.current, { step, key, schema }, entries);
    this.current.parts.set(String(step), place);
    this.current.tried.parts.push(place);
    this.current = place;
  }

  /** An item that a repeated key gave is edited with its key. */
  private withKey(item: Entry): Entry {
    const list = this.current;
    const entries = this.byValue.get(list) ?? new Map(list.entries.map((entry) => [entry.value, entry]));
    this.byValue.set(list, entries);
    return entries.get(item.value) ?? item;
  }

  leave(): void {
    this.current = this.current.outer ?? this.root;
  }

  at(path: Path): Place | undefined {
    return path.reduce<Place | undefined>((place, step) => place?.parts.get(String(step)), this.root);
  }
}

/** The place of a part, or of one that the container can take though the text lacks it. */
export function placeOfPart(place: Place, step: string | number): Place {
  const key = typeof step === "number" ? undefined : step;
  return place.parts.get(String(step)) ?? placeIn(place, { step, key, schema: place.added ?? place.schema });
}
