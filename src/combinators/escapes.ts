/**
 * What may follow a backslash. A single character is one of C's letters (`n`, `t`, `0` and so on), or else stands
 * for itself. `H` stands for a hexadecimal digit and `O` for an octal one; `x7H` ends at `\x7F`. `newline` joins two
 * lines, and `newline+space` also drops the indentation of the second. A pair is a pattern with its meaning.
 */
export type Escape =
  | "xHH"
  | "x7H"
  | "uHHHH"
  | "u{H}"
  | "UHHHHHHHH"
  | "OOO"
  | "newline"
  | "newline+space"
  | (string & {})
  | readonly [pattern: RegExp, meaning: (match: string) => string | undefined];

type Form = Exclude<Escape, string>;

const hex = (match: string): number => Number.parseInt(match.slice(1).replace(/[{}_]/g, ""), 16);
const unit = (match: string): string => String.fromCharCode(hex(match));
const codePoint = (match: string): string | undefined =>
  hex(match) > 0x10ffff ? undefined : String.fromCodePoint(hex(match));

const FORMS: Record<string, Form> = {
  xHH: [/x[\da-fA-F]{2}/, unit],
  x7H: [/x[0-7][\da-fA-F]/, unit],
  uHHHH: [/u[\da-fA-F]{4}/, unit],
  "u{H}": [/u\{(?:[\da-fA-F]_*){1,6}\}/, (match) => (hex(match) >> 11 === 0x1b ? undefined : codePoint(match))],
  UHHHHHHHH: [/U[\da-fA-F]{8}/, codePoint],
  OOO: [/[0-7]{1,3}/, (match) => String.fromCharCode(Number.parseInt(match, 8))],
  newline: [/\r\n?|\n/, () => ""],
  "newline+space": [/[\r\n][ \t\r\n]*/, () => ""],
};

const LETTERS: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };

/** What it makes reads the escape whose backslash is at `start`: its text and end, or nothing if there is none. */
export function unescapeOf(escapes: readonly Escape[]): (input: string, start: number) => [string, number] | undefined {
  const letters = new Map<string, string>();
  const forms: Form[] = [];
  for (const each of escapes) {
    const form = typeof each === "string" ? (Object.hasOwn(FORMS, each) ? FORMS[each] : undefined) : each;
    if (form) forms.push([new RegExp(form[0].source, `${form[0].flags.replace(/[gy]/g, "")}y`), form[1]]);
    else if (each.length === 1) letters.set(each as string, LETTERS[each as string] ?? (each as string));
    else throw new TypeError(`an escape is one character, or one of ${Object.keys(FORMS).join(", ")}`);
  }
  return (input, start) => {
    const letter = letters.get(input.charAt(start + 1));
    if (letter !== undefined) return [letter, start + 2];
    for (const [pattern, meaning] of forms) {
      pattern.lastIndex = start + 1;
      const match = pattern.exec(input)?.[0];
      const text = match === undefined ? undefined : meaning(match);
      if (text !== undefined) return [text, start + 1 + (match?.length ?? 0)];
    }
    return undefined;
  };
}

export const RUST_ESCAPES: readonly Escape[] = [..."nrt0\"'", "x7H", "u{H}", "newline+space"];
