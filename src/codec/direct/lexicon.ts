import { codesIn } from "./codes.js";
import type { Cursor } from "./cursor.js";
import { IN_NAME, type Tables } from "./tables.js";

const NAME_START = /^[A-Za-z_]/;

/** Whether the syntax reads this text as a word, a key and a name alike. */
export function isPlainName(text: string, { roles, reserved }: Tables): boolean {
  if (!NAME_START.test(text) || text === "true" || text === "false" || reserved.includes(text)) return false;
  for (let at = 0; at < text.length; at++) if (!((roles[text.charCodeAt(at)] ?? 0) & IN_NAME)) return false;
  return true;
}

interface Name<T> {
  codes: number[];
  meaning: T;
  /** The next name in the same bucket. */
  rival: Name<T> | undefined;
  /** The name that was found after this one last time. */
  follower: Name<T> | undefined;
}

/** Known names with their meanings. They are compared where they stand, which spares cutting out and hashing them. */
export class Lexicon<T> {
  /** The last bits of a name's first code choose its bucket. */
  private readonly buckets: (Name<T> | undefined)[];
  private last: Name<T> | undefined = undefined;

  constructor(meanings: Iterable<readonly [name: string, meaning: T]>) {
    const all = new Map(meanings);
    this.buckets = Array.from({ length: all.size > 2 ? 32 : 4 }, () => undefined);
    for (const [name, meaning] of all) {
      const at = this.bucketOf(name.charCodeAt(0));
      this.buckets[at] = { codes: codesIn(name), meaning, rival: this.buckets[at], follower: undefined };
    }
  }

  private bucketOf(first: number): number {
    return first & (this.buckets.length - 1);
  }

  /** Moves past the name at the cursor, if it is known. */
  take(cursor: Cursor): T | undefined {
    let name = this.buckets[this.bucketOf(cursor.peek())];
    if (name?.rival) name = this.among(name, cursor);
    else if (name && !passes(name, cursor)) name = undefined;
    return name?.meaning;
  }

  /** Many keys of a file may start alike, but they mostly come in the same order. */
  private among(first: Name<T>, cursor: Cursor): Name<T> | undefined {
    const { last } = this;
    let name = last?.follower;
    if (!name || !passes(name, cursor)) {
      name = first;
      while (name && !passes(name, cursor)) name = name.rival;
      if (last) last.follower = name;
    }
    this.last = name;
    return name;
  }
}

function passes({ codes }: Name<unknown>, cursor: Cursor): boolean {
  const end = cursor.at + codes.length;
  if (!cursor.holds(codes, cursor.at) || cursor.is(cursor.codes[end] as number, IN_NAME)) return false;
  cursor.at = end;
  return true;
}
