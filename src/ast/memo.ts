/** Works something out once for each object, and forgets it when the object goes. */
export function memoized<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const made = new WeakMap<Key, T>();
  return (key) => {
    const known = made.get(key);
    if (known !== undefined || made.has(key)) return known as T;
    const fresh = make(key);
    made.set(key, fresh);
    return fresh;
  };
}

/** The same for a text or a number. Input may bring any number of those, so it starts anew after `most` of them. */
export function remembered<Key extends string | number | undefined, T>(
  make: (key: Key) => T,
  most = 200,
): (key: Key) => T {
  const made = new Map<Key, T>();
  return (key) => {
    if (made.has(key)) return made.get(key) as T;
    if (made.size >= most) made.clear();
    return made.set(key, make(key)).get(key) as T;
  };
}
