/** A character that is easily taken for an ASCII one: itself, what it is called, and what it looks like. */
export type LookAlike = [char: string, name: string, plain: string];

/** What editors and keyboards put in the place of ASCII, with the names that Unicode gives. */
const NAMED: Readonly<Record<string, readonly [name: string, plain: string]>> = {
  "\u00a0": ["no-break space", " "],
  "\u00ad": ["soft hyphen", ""],
  "\u200b": ["zero width space", ""],
  "\u2010": ["hyphen", "-"],
  "\u2011": ["non-breaking hyphen", "-"],
  "\u2012": ["figure dash", "-"],
  "\u2013": ["en dash", "-"],
  "\u2014": ["em dash", "-"],
  "\u2018": ["left single quotation mark", "'"],
  "\u2019": ["right single quotation mark", "'"],
  "\u201c": ["left double quotation mark", '"'],
  "\u201d": ["right double quotation mark", '"'],
  "\u201e": ["double low-9 quotation mark", '"'],
  "\u202f": ["narrow no-break space", " "],
  "\u2212": ["minus sign", "-"],
  "\u3000": ["ideographic space", " "],
  "\u3002": ["ideographic full stop", "."],
  "\ufeff": ["zero width no-break space", ""],
};

/** Letters of other scripts, in the order of the Latin ones that they look like. */
const SCRIPTS = [
  {
    name: "Cyrillic letter",
    own: "\u0430\u0441\u0435\u0456\u043e\u0440\u0455\u0445\u0443\u0410\u0412\u0421\u0415\u041d\u041a\u041c\u041e\u0420\u0422\u0425",
    latin: "aceiopsxyABCEHKMOPTX",
  },
  {
    name: "Greek letter",
    own: "\u03bf\u0391\u0392\u0395\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7",
    latin: "oABEHIKMNOPTX",
  },
];

/** The full-width forms stand in the order of ASCII, this far above it. */
const FULL_WIDTH_OFFSET = 0xfee0;

function lookAlike(char: string): readonly [name: string, plain: string] | undefined {
  if (char < "\u00a0") return undefined;
  if (char >= "\uff01" && char <= "\uff5e")
    return ["full-width", String.fromCharCode(char.charCodeAt(0) - FULL_WIDTH_OFFSET)];
  const script = SCRIPTS.find(({ own }) => own.includes(char));
  return script ? [script.name, script.latin.charAt(script.own.indexOf(char))] : NAMED[char];
}

export function withoutLookAlikes(text: string): string {
  if (!/[\u00a0-\uffff]/.test(text)) return text;
  return text.replace(/[\u00a0-\uffff]/g, (char) => lookAlike(char)?.[1] ?? char);
}

/** The first such character in a text. The message `looksLike` explains it. */
export function firstLookAlike(text: string): LookAlike | undefined {
  for (const char of text) {
    const known = lookAlike(char);
    if (known) return [char, ...known];
  }
  return undefined;
}
