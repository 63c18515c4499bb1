import { BEYOND_ASCII, KEYS, keyAt } from "./matcher.js";
import { cursor, type Step } from "./parser.js";
import { current } from "./session.js";

/** Takes over after a miss, which the cursor still holds. `mark` is the length that the log had before the miss. */
export type Rescue<T> = (input: string, start: number, mark: number) => T;

/**
 * The way through a parser. `choice`, `dispatch`, `label`, `optional` and `recover` only choose a step or deal with its
 * miss, so they are routes and have no step of their own. However many of them stand around a token, reading it is one call.
 */
export class Route<T> {
  constructor(
    private first: Step<T>,
    private rescue?: Rescue<T>,
    /** The routes to take in place of this one, by the key of the next character. */
    private byKey?: readonly Route<T>[],
  ) {}

  read(input: string, start: number): T {
    const { first, rescue } = this.byKey === undefined ? this : (this.byKey[keyAt(input, start)] as Route<T>);
    if (rescue === undefined) return first(input, start);
    const mark = current.session.log.length;
    const value = first(input, start);
    return cursor.end >= 0 ? value : rescue(input, start, mark);
  }

  /** This route, and `next` wherever it misses. */
  orElse<U>(next: Rescue<U>): Route<T | U> {
    const changed = new Map(Array.from(new Set(this.byKey), (route) => [route, route.rescuedBy(next)]));
    return this.rescuedBy(
      next,
      this.byKey?.map((route) => changed.get(route) as Route<T | U>),
    );
  }

  private rescuedBy<U>(next: Rescue<U>, byKey?: readonly Route<T | U>[]): Route<T | U> {
    const { first, rescue } = this;
    if (rescue === undefined) return new Route<T | U>(first, next, byKey);
    const both: Rescue<T | U> = (input, start, mark) => {
      const value = rescue(input, start, mark);
      return cursor.end >= 0 ? value : next(input, start, mark);
    };
    return new Route(first, both, byKey);
  }

  /** The route that `choose` gives for the next code point, or for -1 at the end. */
  static byFirst<T>(choose: (code: number) => Route<T>): Route<T> {
    const wide = new Route<T>((input, start) => choose(input.codePointAt(start) ?? -1).read(input, start));
    const byKey = Array.from({ length: KEYS }, (_, key) => {
      const route = key === BEYOND_ASCII ? wide : choose(key < BEYOND_ASCII ? key : -1);
      return route.byKey?.[key] ?? route;
    });
    return new Route(wide.first, undefined, byKey);
  }

  /** A route that becomes another at its first use. */
  static later<T>(target: () => Route<T>): Route<T> {
    let known: Route<T> | undefined;
    const route = new Route<T>((input, start) => {
      known ??= target();
      ({ first: route.first, rescue: route.rescue, byKey: route.byKey } = known);
      return known.read(input, start);
    });
    return route;
  }
}
