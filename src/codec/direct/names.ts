import { codeAt } from "../../ast/text.js";
import type { Cursor } from "./cursor.js";
import { type Dialect, IN_NAME } from "./dialect.js";

const NAME_START = /^[A-Za-z_]/;

/** Whether the syntax reads this text as a word, a key and a name alike. */
export function isPlainName(text: string, { roles, reserved }: Dialect): boolean {
  if (!NAME_START.test(text) || text === "true" || text === "false" || reserved.includes(text)) return false;
  for (let at = 0; at < text.length; at++) if (!((roles[text.charCodeAt(at)] ?? 0) & IN_NAME)) return false;
  return true;
}

interface Name<T> {
  codes: number[];
  meaning: T;
  /** The next name that starts with the same character. */
  rival: Name<T> | undefined;
  /** The name that was found after this one last time. */
  follower: Name<T> | undefined;
}

/** Known names with their meanings. They are compared where they stand, which spares cutting out and hashing them. */
export class Names<T> {
  private readonly byFirst: (Name<T> | undefined)[] = new Array(128).fill(undefined);
  private last: Name<T> | undefined = undefined;

  /** Each name must be ASCII, and none can be empty. */
  constructor(meanings: Iterable<readonly [name: string, meaning: T]>) {
    for (const [name, meaning] of new Map(meanings)) {
      const codes = Array.from(name, (char) => char.charCodeAt(0));
      const first = name.charCodeAt(0);
      this.byFirst[first] = { codes, meaning, rival: this.byFirst[first], follower: undefined };
    }
  }

  /** Moves past the name at the cursor, if it is known. */
  take(cursor: Cursor): T | undefined {
    const { last } = this;
    const first = cursor.peek();
    let name = first >>> 7 === 0 ? this.byFirst[first] : undefined;
    // Many keys of a file may start alike, but they mostly come in the same order.
    const guess = name?.rival && last?.follower;
    if (guess && passes(guess, cursor)) name = guess;
    else while (name && !passes(name, cursor)) name = name.rival;
    if (last) last.follower = name;
    this.last = name;
    return name?.meaning;
  }
}

function passes({ codes }: Name<unknown>, cursor: Cursor): boolean {
  const { text, at } = cursor;
  const end = at + codes.length;
  if (end > text.length) return false;
  for (let index = 0; index < codes.length; index++) if (text.charCodeAt(at + index) !== codes[index]) return false;
  if (cursor.is(codeAt(text, end), IN_NAME)) return false;
  cursor.at = end;
  return true;
}
