/** The code unit at an offset, or -1 past the end. Reading past the end would slow every later read. */
export function codeAt(input: string, at: number): number {
  return at < input.length ? input.charCodeAt(at) : -1;
}

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const isOpener = (code: number): boolean => code === 40 || code === 91 || code === 123;
export const isCloser = (code: number): boolean => code === 41 || code === 93 || code === 125;

export const isLineEnd = (code: number): boolean => code === 10 || code === 13 || code === -1;

export function unixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Rust source with LF line ends. Among LFs, a lone CR is no line end, and must not end a comment. */
export function rustLineEnds(text: string): string {
  return text.includes("\n") ? text.replace(/(?<!\r)\r+\n/g, "\n") : unixLineEnds(text);
}

// `1.` is a number, but `1..2` is a range and `1.max` a method. A radix, as in `0xFF`, scans as a suffix does.
const NUMBER = /[-+]?\d[\d_]*(?:\.(?:\d[\d_]*|(?![.\w])))?(?:[eE][-+]?\d[\d_]*)?\w*/y;

/** Where the number that starts here ends, with its sign, exponent and suffix. It gives `start` if there is none. */
export function scanNumber(input: string, start: number): number {
  let at = start;
  while (isDigit(codeAt(input, at))) at++;
  if (at > start && codeAt(input, at) === 46 && isDigit(codeAt(input, at + 1))) {
    for (at++; isDigit(codeAt(input, at)); ) at++;
  }
  if (at === input.length) return at;
  NUMBER.lastIndex = start;
  return NUMBER.test(input) ? NUMBER.lastIndex : start;
}
