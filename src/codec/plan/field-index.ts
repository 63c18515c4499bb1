const SLOTS = 64;

/** Length and ends tell most keys apart. */
const slotOf = (key: string): number =>
  (key.length * 7 + key.charCodeAt(0) + key.charCodeAt(key.length - 1) * 3) & (SLOTS - 1);

/** Finds a field's index by a key that is fresh from the input, which a `Map` would first have to hash. */
export class FieldIndex {
  private readonly keys = new Array<string>(SLOTS).fill("");
  private readonly indices = new Array<number>(SLOTS).fill(-1);

  constructor(private readonly all: ReadonlyMap<string, number>) {
    for (const [key, index] of all) if (key !== "") [this.keys[slotOf(key)], this.indices[slotOf(key)]] = [key, index];
  }

  indexOf(key: string): number {
    const slot = key.length > 0 ? slotOf(key) : -1;
    return slot >= 0 && this.keys[slot] === key ? (this.indices[slot] as number) : (this.all.get(key) ?? -1);
  }
}
