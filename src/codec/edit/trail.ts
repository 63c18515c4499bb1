import type { Entry, GroupNode, Value } from "../../ast/nodes.js";
import type { Path } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../core/schema.js";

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

/** A record of a reading, which `edit` follows. Of a union's members, the last one tried stays. */
export class Trail {
  readonly root: Place;
  tree: GroupNode | undefined;
  private readonly open: Place[];

  constructor(schema: AnySchema) {
    this.root = { schema, entries: [], key: undefined, parts: new Map() };
    this.open = [this.root];
  }

  /** The entries of the part being read. */
  get entries(): readonly Entry[] {
    return this.open.at(-1)?.entries ?? [];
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
    const place = { schema, key, entries: [given ?? []].flat(), parts: new Map() };
    this.open.at(-1)?.parts.set(String(step), place);
    this.open.push(place);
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
