import type { AnySchema } from "../../codec/core/schema.js";
import { baseShape, formOf, groupName, type Shape } from "../../codec/core/shape.js";
import { keysOf } from "../../codec/struct/keys.js";
import { mayBeAbsent, type Plan } from "../../codec/struct/plan.js";
import type { DiagnosticCode, Path } from "../../diagnostics/diagnostic.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Syntax } from "../../grammars/syntax.js";
import { isDefault } from "../defaults.js";
import { type Part, partsOf, type Typed, written } from "../parts.js";
import { integerRange } from "../values/scalars.js";
import type { Dice } from "./dice.js";
import { styleOf } from "./styles.js";

/** A mistake that can be made in a text. */
export interface Mistake {
  code: DiagnosticCode;
  path: Path;
  /** The value to write. A missing field has none. */
  text?: string;
  /** Set for a missing word that an unknown option might have taken as its value. */
  isWord?: boolean;
}

/** Where a part stands. */
interface Place {
  path: Path;
  /** Whether it is read even if nothing of it is written. */
  isCertain: boolean;
  isKeyed: boolean;
}

const NONSENSE = "nope";
const STRANGERS = ["stray", "bogus", "whatnot"];
const PICKY = new Set(["integer", "float", "bool", "char", "duration", "date", "url", "enum"]);

function outOfRange(shape: Shape, { meta }: AnySchema): string | undefined {
  if (shape.kind === "float") return "1e999";
  if (shape.kind === "string") return Number(meta.max) < 300 ? "x".repeat(Number(meta.max) + 1) : undefined;
  if (shape.kind !== "integer") return undefined;
  const [min, max] = integerRange(shape, meta);
  return max !== undefined ? String(max + 1n) : min !== undefined ? String(min - 1n) : undefined;
}

const isRequiredScalar = ({ schema }: { schema: AnySchema }): boolean =>
  formOf(schema) === "scalar" && !mayBeAbsent(schema);

/** Lists every mistake that can be made in one value's text, and be told from any other. */
class Survey {
  readonly found: Mistake[] = [];
  /** In `loose`, and in chat that takes free text, an unknown key is only more text. */
  private hidesStrangers: boolean;

  constructor(private readonly syntax: Syntax) {
    this.hidesStrangers = syntax.name === "loose";
  }

  visit(typed: Typed, place: Place): void {
    // A fallback turns an error into a warning, and another member of a union may take what one refuses.
    if (typed.value === undefined || typed.schema.meta.fallback) return;
    const { shape, schema, value, inUnion } = written(typed);
    if (inUnion || schema.meta.fallback) return;
    const parts = partsOf(shape, value);
    if (shape.kind === "struct") this.inStruct(typed.schema, shape.plan, parts, place);
    else this.inScalar(shape, schema, place);

    for (const part of parts) {
      const { field, schema, steps, value } = part;
      const isKey = shape.kind === "entries" && steps[1] === 0;
      // A default may have no spelling, and is then left out.
      if (isKey || (formOf(schema) !== "scalar" && isDefault(schema, value))) continue;
      this.visit(part, {
        path: [...place.path, ...steps],
        isCertain:
          place.isCertain &&
          shape.kind === "struct" &&
          !mayBeAbsent(schema) &&
          baseShape(schema) === schema.codec.shape,
        isKeyed: shape.kind === "struct" && !field?.schema.meta.positional,
      });
    }
  }

  private add(code: DiagnosticCode, path: Path, text: string): void {
    this.found.push({ code, path, text });
  }

  private inScalar(shape: Shape, schema: AnySchema, { path, isKeyed }: Place): void {
    const isMember = shape.kind === "enum" && shape.members.some(({ spelling }) => spelling === NONSENSE);
    const beyond = outOfRange(shape, schema);
    const broken = styleOf(this.syntax)?.broken;
    if (PICKY.has(shape.kind) && !isMember) this.add("invalid-value", path, NONSENSE);
    if (beyond !== undefined) this.add("out-of-range", path, beyond);
    if (broken && isKeyed && (PICKY.has(shape.kind) || shape.kind === "string")) this.add("syntax", path, broken);
  }

  private inStruct(schema: AnySchema, plan: Plan, parts: readonly Part[], { path, isCertain }: Place): void {
    const { name, traits } = this.syntax;
    const hasFreeText = traits.flat && traits.positional && plan.positionals.some(({ schema }) => schema.meta.rest);
    this.hidesStrangers ||= hasFreeText && name === "chat";
    const isAmongAttributes = traits.root === "attributes" && path.length === 0 && groupName(schema) === undefined;
    if (
      !this.hidesStrangers &&
      !isAmongAttributes &&
      schema.meta.flatten === undefined &&
      plan.catchAlls.length === 0
    ) {
      const keys = keysOf(plan).flatMap(({ key, aliases }) => [key, ...aliases]);
      for (const key of STRANGERS) if (closest(key, keys) === undefined) this.add("unknown-field", [...path, key], "x");
    }

    // With nothing of it left, a struct would be absent as a whole.
    const anchor = isCertain ? undefined : parts.find(isRequiredScalar);
    for (const part of parts) {
      const { schema, value, steps } = part;
      const { positional, rest } = schema.meta;
      if (value === undefined || formOf(schema) !== "scalar") continue;
      // Free text would move up into the gap.
      const leavesGap = !positional || rest || !hasFreeText;
      if (isRequiredScalar(part) && part !== anchor && leavesGap) {
        const isWord = positional === true && traits.flat && traits.positional;
        this.found.push({ code: "missing-field", path: [...path, ...steps], isWord });
      }
      if (!positional && !isDefault(schema, value)) this.add("duplicate-field", [...path, ...steps], "x");
    }
  }
}

/** One field takes one mistake, and one mistake must not explain another. */
function interfere(a: Mistake, b: Mistake): boolean {
  if ((a.isWord && b.code === "unknown-field") || (b.isWord && a.code === "unknown-field")) return true;
  return a.path.length === b.path.length && a.path.every((step, at) => step === b.path[at]);
}

/** Up to `count` mistakes, none of which hides or causes another. */
export function chooseMistakes(
  root: Typed,
  syntax: Syntax,
  count: number,
  forgiven: readonly DiagnosticCode[],
  dice: Dice,
): Mistake[] {
  const survey = new Survey(syntax);
  survey.visit(root, { path: [], isCertain: !mayBeAbsent(root.schema), isKeyed: false });
  const chosen: Mistake[] = [];
  let left = survey.found.filter(({ code }) => !forgiven.includes(code));
  while (chosen.length < count && left.length > 0) {
    // The code comes first, so that no kind of mistake is rare for having few places.
    const code = dice.pick([...new Set(left.map((mistake) => mistake.code))]);
    const next = dice.pick(left.filter((mistake) => mistake.code === code)) as Mistake;
    chosen.push(next);
    left = left.filter((other) => !interfere(next, other));
  }
  return chosen;
}
