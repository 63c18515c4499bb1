const SLOTS = 64;

/** Length and ends tell most keys apart. */
const slotOf = (key: string): number =>
  (key.length * 7 + key.charCodeAt(0) + key.charCodeAt(key.length - 1) * 3) & (SLOTS - 1);

/** A lookup for keys fresh from the input, which a `Map` would first have to hash. */
export function keyTable<T>(map: ReadonlyMap<string, T>): (key: string) => T | undefined {
  const keys = new Array<string>(SLOTS).fill("");
  const values = new Array<T | undefined>(SLOTS).fill(undefined);
  for (const [key, value] of map) if (key !== "") [keys[slotOf(key)], values[slotOf(key)]] = [key, value];
  return (key) => {
    if (key === "") return map.get(key);
    const slot = slotOf(key);
    return keys[slot] === key ? values[slot] : map.get(key);
  };
}
