/** Characters that editors and keyboards put in the place of ASCII ones, with their names in Unicode. */
const NAMED: Readonly<Record<string, readonly [name: string, plain: string]>> = {
  "\u00a0": ["no-break space", " "],
  "\u200b": ["zero width space", ""],
  "\u2010": ["hyphen", "-"],
  "\u2011": ["non-breaking hyphen", "-"],
  "\u2012": ["figure dash", "-"],
  "\u2013": ["en dash", "-"],
  "\u2014": ["em dash", "-"],
  "\u202f": ["narrow no-break space", " "],
  "\u2212": ["minus sign", "-"],
  "\u3002": ["ideographic full stop", "."],
  "\u30fc": ["prolonged sound mark", "-"],
  "\ufeff": ["zero width no-break space", ""],
};

/** The full-width forms stand in the order of ASCII, this far above it. */
const FULL_WIDTH_OFFSET = 0xfee0;

function lookAlike(char: string): readonly [name: string, plain: string] | undefined {
  const isFullWidth = char >= "\uff01" && char <= "\uff5e";
  return isFullWidth ? ["full-width", String.fromCharCode(char.charCodeAt(0) - FULL_WIDTH_OFFSET)] : NAMED[char];
}

export function withoutLookAlikes(text: string): string {
  return Array.from(text, (char) => lookAlike(char)?.[1] ?? char).join("");
}

/** The first such character in a text, its name, and what it looks like. */
export function firstLookAlike(text: string): [char: string, name: string, plain: string] | undefined {
  for (const char of text) {
    const known = lookAlike(char);
    if (known) return [char, ...known];
  }
  return undefined;
}
