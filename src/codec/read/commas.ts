// A comma in a number: `1,5` or `1,500`. Where commas part the arguments, such a number arrives as several. They are
// joined again if nothing needs the later ones, so that their field refuses the whole. Else they stay apart, and get a
// warning if they look like thousands.
import { keyless as asEntry } from "../../ast/build.js";
import type { Entry, NumberNode, Value, WordNode } from "../../ast/nodes.js";
import { asWarning, errorAt, type Path, remedy } from "../../diagnostics/diagnostic.js";
import type { AnySchema } from "../schema/schema.js";
import { baseShape, formOf } from "../schema/shape.js";
import { itemOf } from "./kinds.js";
import { joined } from "./positionals.js";
import type { Reader } from "./reader.js";
import type { Sorting } from "./unknown.js";

type Run = (NumberNode | WordNode)[];

const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([, '’.])\d{3}(?:\1\d{3})*(?!\d)/;

export const hasComma = (text: string): boolean => /^[-+]?\d[\d.]*,\d/.test(text);
export const isNumeric = (schema: AnySchema): boolean => baseShape(schema).numeric !== undefined;

/** A number at the start of a text, as it reads without thousands separators, and with a point for a decimal comma. */
export function numberRespellings(text: string): string[] {
  if (!/^[-+]?(?:\d+[^\d]|,)/.test(text)) return [];
  const [grouped, separator = ""] = GROUPED.exec(text) ?? [];
  const withPoint = (rest: string): string => rest.replace(/^([-+]?\d*),(?=\d)/, "$1.");
  // One point between digits is most often a decimal point, even where the schema wants none.
  if (grouped === undefined || (/^[^.]*\.\d{3}(?:$|[^.,\d])/.test(text) && separator === ".")) return [withPoint(text)];
  const rest = text.slice(grouped.length);
  return [grouped.replaceAll(separator, "") + (separator === "," ? rest : withPoint(rest)), withPoint(text)];
}

/**
 * A number without its commas, where those part thousands for certain: there are two of them, a point follows, or the
 * field has no decimals. In a list, `100,200` may be two items.
 */
export function withoutThousands(text: string, schema: AnySchema): string {
  const mayBeDecimal = /^[^,.]*,\d{3}$/.test(text) && baseShape(schema).kind !== "integer";
  return THOUSANDS.test(text) && !mayBeDecimal && formOf(schema) !== "list" ? text.replaceAll(",", "") : text;
}

/** Whether a comma in a text of several items may belong to a number. */
export const mayHoldComma = (text: string, item: AnySchema): boolean =>
  /\d,\d{3}(?!\d)/.test(text) || baseShape(item).kind === "float";

/** The runs of numbers that have only a comma between them. The items of a split value are words. */
function runsIn(nodes: readonly Value[], { source }: Reader): Run[] {
  const runs: Run[] = [];
  for (let at = 1; at < nodes.length; at++) {
    const [last, node] = [nodes[at - 1] as Run[0], nodes[at] as Run[0]];
    if (last.end + 1 !== node.start || source?.[last.end] !== ",") continue;
    if (!/^[-+]?\d/.test(last.text) || !/^\d/.test(node.text) || `${last.kind}${node.kind}`.includes("error")) continue;
    if (runs.at(-1)?.at(-1) === last) runs.at(-1)?.push(node);
    else runs.push([last, node]);
  }
  return runs;
}

/** Three digits after a comma are not enough: they start with 0, or the text's other commas have a space after them. */
function doubtThousands(number: WordNode, isSpaced: boolean, path: Path, reader: Reader): void {
  const { start, end, text } = number;
  if (!THOUSANDS.test(text) || !(isSpaced || text.includes(",0"))) return;
  const { splitAtThousands, writeThousands } = reader.messages;
  const found = errorAt("invalid-value", number, splitAtThousands(text), writeThousands);
  // Between fields, the change would move digits from one into another.
  const change = remedy([{ start, end, text: text.replaceAll(",", "") }], path.length === 0);
  reader.add(asWarning({ ...found, ...change, path }));
}

const hasSpacedComma = (nodes: readonly Value[], { source }: Reader): boolean =>
  nodes.some(({ end }) => source?.startsWith(", ", end));

/** Warns of `[1,500, 2,000]`. `[1,500,250]` is an ordinary list, and so is `[1,2, 3,400]`. */
export function warnOfThousands(list: Value, item: AnySchema, reader: Reader): void {
  if (!isNumeric(item)) return;
  const items = list.kind === "list" ? list.items : list.kind === "group" ? list.entries.map(({ value }) => value) : [];
  const numbers = runsIn(items, reader).map((run) => joined(run, ","));
  if (numbers.length === 0 || !numbers.every(({ text }) => THOUSANDS.test(text))) return;
  const isSpaced = hasSpacedComma(items, reader);
  for (const number of numbers) doubtThousands(number, isSpaced, [], reader);
}

/**
 * The keyless entries of a group, with each number that a comma has cut made whole. `spare` is how many of them no
 * required field needs. After a key, an optional field must not hide a decimal comma by taking its digits.
 */
export function withWholeNumbers(keyless: Entry[], spare: number, { plan, group, given, reader }: Sorting): Entry[] {
  const values = group.entries.map(({ value }) => value);
  const runs = runsIn(values, reader);
  if (runs.length === 0) return keyless;
  const loose = new Map(keyless.map((entry, at) => [entry.value, at]));
  const open = plan.positionals.filter(({ index }) => !given[index]);
  const isCrowded = keyless.length > open.length && open.every(({ schema }) => itemOf(schema) === schema);
  const isSpaced = spare > 0 && hasSpacedComma(values, reader);
  const whole: (Entry | undefined)[] = [...keyless];
  let room = spare;
  for (const run of runs) {
    const [first, ...rest] = run as [Value, ...Value[]];
    const at = loose.get(first);
    const field =
      at === undefined ? plan.fields.find(({ index }) => (given[index] as Entry)?.value === first) : open[at];
    // A positional list looks at its own items.
    if (!field || !isNumeric(at === undefined ? itemOf(field.schema) : field.schema)) continue;
    if (!rest.every((node) => loose.has(node))) continue;
    const value = joined(run, ",");
    const isOne = at === undefined || (isCrowded && (run.length === 2 || THOUSANDS.test(value.text)));
    if (isOne && isNumeric(field.schema) && rest.length <= room) {
      room -= rest.length;
      for (const node of rest) whole[loose.get(node) as number] = undefined;
      if (at === undefined) given[field.index] = { ...(given[field.index] as Entry), value, end: value.end };
      else whole[at] = asEntry(value);
    } else doubtThousands(value, isSpaced && at !== undefined, [field.property], reader);
  }
  return whole.filter((entry) => entry !== undefined);
}
