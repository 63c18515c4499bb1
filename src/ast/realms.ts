/**
 * `instanceof` for one of the platform's own classes. It also knows an instance from another realm, such as an iframe,
 * or Node itself as a test under Jest sees it.
 */
export function isInstance<T>(value: unknown, kind: { name: string; prototype: T }): value is T {
  if (typeof value !== "object" || value === null) return false;
  const isOwn = Object.prototype.isPrototypeOf.call(kind.prototype, value);
  return isOwn || Object.prototype.toString.call(value) === `[object ${kind.name}]`;
}
