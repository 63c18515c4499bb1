import { build, type Parser, type Rule, type Scan, scanner, sequence } from "../../combinators/index.js";

export const scanSpace: Scan = scanner(/[\s\u0085]*/);
export const scanRawOpening: Scan = scanner(/r#{0,255}"/);
export const scanBlanks: Scan = scanner(/[^\S\r\n]*/);
export const scanLine: Scan = scanner(/[^\r\n]*/);

/** Letters, digits, marks, `_`, `.` and `-`, in any script, as keys and handles have them. */
export const scanDottedName: Scan = scanner(/[\p{XID_Continue}.-]*/u);

/** The same, in segments joined by `::`. */
export const scanName: Scan = (input, start) => {
  let end = scanDottedName(input, start);
  while (end > start && end < input.length && input.charCodeAt(end) === 58 && input[end + 1] === ":") {
    const next = scanDottedName(input, end + 2);
    if (next === end + 2) break;
    end = next;
  }
  return end;
};

/** What a parser gives, where a rule stands straight before it. */
export const preceded = <T>(before: Rule, parser: Parser<T>): Parser<T> =>
  build(sequence([before, parser]), ([, value]) => value);

/** Whether a scan matches the whole of a text that is not empty. */
export const covers = (scan: Scan, text: string): boolean => text !== "" && scan(text, 0) === text.length;
