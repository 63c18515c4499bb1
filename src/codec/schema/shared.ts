/** Raise this when a change to the codec would break a schema that an earlier release had built. */
const REGISTRY = Symbol.for("argotkit.codec.2");

/**
 * One value for every copy of the package in a process. A bundle and Node's own build may both be loaded, and a
 * schema from one must know the other's marks when it meets them.
 */
export function shared<T>(name: string, own: T): T {
  const host = globalThis as { [REGISTRY]?: Map<string, unknown> };
  host[REGISTRY] ??= new Map();
  if (!host[REGISTRY].has(name)) host[REGISTRY].set(name, own);
  return host[REGISTRY].get(name) as T;
}
