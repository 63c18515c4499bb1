import { BEYOND_ASCII, KEYS, keyAt } from "./matcher.js";
import { cursor, type Step } from "./parser.js";
import { current } from "./session.js";

/** Takes over after a miss, which the cursor still holds. `mark` is the length that the log had before the miss. */
export type Rescue<T> = (input: string, start: number, mark: number) => T;

/**
 * The way through a parser. `choice`, `dispatch`, `label`, `optional` and `recover` only choose a step or deal with its
 * miss, so they are courses and have no step of their own. However many of them stand around a token, reading it is one call.
 */
export class Course<T> {
  constructor(
    private first: Step<T>,
    private rescue?: Rescue<T>,
    /** The courses to take in place of this one, by the key of the next character. */
    private byKey?: readonly Course<T>[],
  ) {}

  read(input: string, start: number): T {
    const { first, rescue } = this.byKey === undefined ? this : (this.byKey[keyAt(input, start)] as Course<T>);
    if (rescue === undefined) return first(input, start);
    const mark = current.session.log.length;
    const value = first(input, start);
    return cursor.end >= 0 ? value : rescue(input, start, mark);
  }

  /** This course, and `next` wherever it misses. */
  orElse<U>(next: Rescue<U>): Course<T | U> {
    const changed = new Map(Array.from(new Set(this.byKey), (course) => [course, course.rescuedBy(next)]));
    return this.rescuedBy(
      next,
      this.byKey?.map((course) => changed.get(course) as Course<T | U>),
    );
  }

  private rescuedBy<U>(next: Rescue<U>, byKey?: readonly Course<T | U>[]): Course<T | U> {
    const { first, rescue } = this;
    if (rescue === undefined) return new Course<T | U>(first, next, byKey);
    const both: Rescue<T | U> = (input, start, mark) => {
      const value = rescue(input, start, mark);
      return cursor.end >= 0 ? value : next(input, start, mark);
    };
    return new Course(first, both, byKey);
  }

  /** The course that `choose` gives for the next code point, or for -1 at the end. */
  static byFirst<T>(choose: (code: number) => Course<T>): Course<T> {
    const wide = new Course<T>((input, start) => choose(input.codePointAt(start) ?? -1).read(input, start));
    const byKey = Array.from({ length: KEYS }, (_, key) => {
      const course = key === BEYOND_ASCII ? wide : choose(key < BEYOND_ASCII ? key : -1);
      return course.byKey?.[key] ?? course;
    });
    return new Course(wide.first, undefined, byKey);
  }

  /** A course that becomes another at its first use. */
  static later<T>(target: () => Course<T>): Course<T> {
    let known: Course<T> | undefined;
    const course = new Course<T>((input, start) => {
      known ??= target();
      ({ first: course.first, rescue: course.rescue, byKey: course.byKey } = known);
      return known.read(input, start);
    });
    return course;
  }
}
