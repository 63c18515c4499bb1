import type { WordNode } from "../../ast/nodes.js";
import { mostAlike } from "../../diagnostics/suggest.js";
import type { Hints } from "../hints.js";

/** A key in the schema's spelling. */
export interface Key {
  text: string;
  flag: boolean;
  phrase?: boolean | undefined;
  freeText?: boolean | undefined;
}

/** Finds a schema's keys by the names that people type. */
export class KeyTable {
  private readonly exact = new Map<string, Key>();
  /** `null` marks a name that two keys share, which only their exact spellings tell apart. */
  private readonly relaxed = new Map<string, Key | null>();
  readonly letters = new Map<string, Key>();
  private readonly open = new Set<Key>();
  private readonly longest: number;
  /** Set where any name is a key: without a schema, and for a record. */
  readonly takesAny: boolean;

  /** A typed name finds a key when `relax` of the name equals `spell` of the key. */
  constructor(
    readonly hints: Hints | undefined,
    spell: (key: string) => string,
    private readonly relax: (name: string) => string,
  ) {
    for (const { key, aliases, short, moreShorts = [], flag, open, phrase, freeText } of hints?.keys ?? []) {
      for (const letter of short === undefined ? [] : [short, ...moreShorts])
        this.letters.set(letter, { text: key, flag, phrase, freeText });
      for (const text of key === "" ? [] : [key, ...aliases]) {
        const known = { text, flag, phrase, freeText };
        this.exact.set(text, known);
        this.relaxed.set(spell(text), this.relaxed.has(spell(text)) ? null : known);
        if (open) this.open.add(known);
      }
    }
    this.longest = [...this.open].reduce((most, { text }) => Math.max(most, text.length), 0);
    this.takesAny = hints?.keys.some(({ key, open }) => open && key === "") ?? true;
  }

  /** A key that the schema lists, or one beneath an open key. */
  listed(name: string): Key | undefined {
    return this.lookUp(name) ?? this.beneathOpen(name);
  }

  find(name: string): Key | undefined {
    return this.listed(name) ?? (this.takesAny && name !== "" ? { text: name, flag: false } : undefined);
  }

  /** The flag that `no-color` turns off. Without a schema, any name may be one. */
  negated(name: string): Key | undefined {
    if (name[2] !== "-" || !/^no-./is.test(name)) return undefined;
    if (!this.hints) return { text: name.slice(3), flag: true };
    const key = this.listed(name) ? undefined : this.listed(name.slice(3));
    return key?.flag ? key : undefined;
  }

  /** The key that `-f` stands for. */
  short(letter: string): Key | undefined {
    return this.letters.get(letter) ?? this.exact.get(letter);
  }

  /** The key that is spelt most like `name`, which may be its opposite. */
  nearest(name: string): Key | undefined {
    const text = mostAlike(name, this.exact.keys());
    return text === undefined ? undefined : this.exact.get(text);
  }

  /** Whether an option that the schema lacks was more likely meant to stand alone than with a value. */
  seemsFlag(name: string): boolean {
    return this.nearest(name)?.flag ?? name.startsWith("no-");
  }

  private lookUp(name: string): Key | undefined {
    return this.exact.get(name) ?? this.relaxed.get(this.relax(name)) ?? undefined;
  }

  private beneathOpen(name: string): Key | undefined {
    // A dash before each capital at most doubles a key's length.
    const reach = 2 * this.longest;
    for (let dot = name.indexOf("."); dot > 0 && dot <= reach; dot = name.indexOf(".", dot + 1)) {
      const parent = this.lookUp(name.slice(0, dot));
      if (parent && this.open.has(parent)) return { text: parent.text + name.slice(dot), flag: false };
    }
    return undefined;
  }
}

export function keyNode(text: string, spelling: string, start: number, end: number): WordNode {
  return spelling === text ? { kind: "word", text, start, end } : { kind: "word", text, start, end, spelling };
}
