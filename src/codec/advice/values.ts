import type { Value } from "../../ast/nodes.js";
import { firstLookAlike, withoutLookAlikes } from "../../diagnostics/look-alikes.js";
import { respelling } from "../read/places.js";
import type { Reader } from "../read/reader.js";
import { Failed } from "../schema/codec.js";

/** What it takes to find the text that was meant, for text that a scalar has refused. */
export interface Mendable {
  parse(text: string, node: Value, reader: Reader): unknown;
  /** What the text may have been meant as, by the habits of this kind: `1500` and `1.500` for `1,500`. */
  respellings?(text: string, reader: Reader): string[];
}

const LONGEST_MENDED = 200;
const STRAY_ENDS = /^[\s,;:="'`“”„‘’]+|[\s,;"'`“”‘’]+$/g;
const STRAY_SEPARATORS = /^[\s,;:=]+|[\s,;]+$/g;
/** Any quote mark but an apostrophe inside a word. */
const QUOTE_MARK = /["`“”„‘]|(?<!\p{L})['’]|['’](?!\p{L})/u;

/** A quote mark at an end stays if there is another inside, since the two may be a pair. */
function withoutStrayEnds(text: string): string {
  const bare = text.replace(STRAY_ENDS, "");
  return QUOTE_MARK.test(bare) ? text.replace(STRAY_SEPARATORS, "") : bare;
}

/** Gives the error at `mark` a fix, if exactly one small change to the text makes it a value. */
export function offerMending(scalar: Mendable, text: string, node: Value, mark: number, reader: Reader): void {
  const { found, messages } = reader;
  const error = found[mark];
  if (!error || found.length > mark + 1 || text.length > LONGEST_MENDED) return;
  const plain = /\W/.test(text) ? withoutStrayEnds(withoutLookAlikes(text)) : text;
  const valid = [plain, ...(scalar.respellings?.(plain, reader) ?? [])].filter(
    (other, at, all) =>
      other !== text && other !== "" && all.indexOf(other) === at && parses(scalar, other, node, reader),
  );
  const meant = valid[0] === plain || valid.length === 1 ? valid[0] : undefined;
  // Text with an `@` may be a URL with a password, which help must not repeat.
  if (meant === undefined || meant.includes("@")) return;
  const alike = firstLookAlike(text);
  const isExplained = error.help !== undefined && meant !== plain;
  const help = alike ? messages.looksLike(...alike) : isExplained ? (error.help as string) : messages.didYouMean(meant);
  const fix = respelling(node, text, meant, reader.source);
  found[mark] = { ...error, help, ...(fix && { fix }) };
}

function parses({ parse }: Mendable, text: string, node: Value, reader: Reader): boolean {
  const mark = reader.found.length;
  const value = parse(text, { kind: "string", value: text, start: node.start, end: node.end }, reader);
  return reader.retract(mark).length === 0 && value !== undefined && !(value instanceof Failed);
}
