/** The code after the last character, and the code of every character beyond ASCII. */
export const END = 255;
const OTHER = 128;

/** Some test environments have none. */
const encoder = typeof TextEncoder === "function" ? new TextEncoder() : undefined;

/** No reading starts while another is under way, so short texts can all use one array. */
const shared = new Uint8Array(4096);

/** The codes of a mark or a name, for comparing with a text's. Beyond ASCII they match nothing. */
export const codesIn = (mark: string): number[] =>
  Array.from(mark, (char) => (char < "\x80" ? char.charCodeAt(0) : -1));

/**
 * One code for each UTF-16 unit of a text, and then `END`. An engine looks into an array several times as fast as into
 * a string, and there is no need to test for its end.
 */
export function codesOf(text: string): Uint8Array {
  const { length } = text;
  const codes = length < shared.length ? shared : new Uint8Array(length + 1);
  const copied = encoder?.encodeInto?.(text, codes);
  if (copied?.read !== length || copied.written !== length) {
    for (let at = 0; at < length; at++) codes[at] = Math.min(text.charCodeAt(at), OTHER);
  }
  codes[length] = END;
  return codes;
}
