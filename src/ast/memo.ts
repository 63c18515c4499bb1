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
