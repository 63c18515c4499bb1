import { stringNode } from "../../ast/build.js";
import { memoized } from "../../ast/memo.js";
import { fromAst } from "../../codec/decode.js";
import { keysOf } from "../../codec/plan/keys.js";
import { mayBeAbsent, type Plan } from "../../codec/plan/plan.js";
import { dialectOf } from "../../codec/read/dialect.js";
import { standsAlone } from "../../codec/schema/outline.js";
import type { AnySchema } from "../../codec/schema/schema.js";
import { baseShape, formOf, type Shape } from "../../codec/schema/shape.js";
import { holdsSecret } from "../../codec/secrets/names.js";
import type { DiagnosticCode, Path } from "../../diagnostics/diagnostic.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Syntax } from "../../grammars/syntax.js";
import { isDefault } from "../defaults.js";
import { outerName, type Part, partsOf, type Typed, written } from "../parts.js";
import { brokenRules } from "./broken-rules.js";
import { habitsOf } from "./habits.js";
import type { Mistake, Slip } from "./mistakes.js";
import { isSequence, runsTogether } from "./sequences.js";
import { isRequiredScalar } from "./speller.js";

/** Where a part stands. */
interface Place {
  path: Path;
  /** Whether it is read even if nothing of it is written. */
  isCertain: boolean;
  isKeyed: boolean;
  /** Whether its entries may go without keys. */
  takesWords: boolean;
  /** Set in a flattened list in flat text, where a key that comes again starts the next item. */
  repeatsKeys?: boolean | undefined;
}

const NONSENSE = "nope";
const STRANGERS = ["stray", "bogus", "whatnot"];
/** A number, since a spare word would be taken for a misspelt flag. */
const SPARE = "42";

const refusesNonsense = memoized(
  (schema: AnySchema) => fromAst(schema, stringNode(NONSENSE)).diagnostics[0]?.code === "invalid-value",
);

/** Whether it is a built-in scalar that refuses `NONSENSE`. A user's own may place or word its error as it likes. */
function isPicky(shape: Shape, schema: AnySchema): boolean {
  return shape.kind !== "custom" && formOf(schema) === "scalar" && refusesNonsense(schema);
}

function outOfRange(shape: Shape, { meta: { min, max } }: AnySchema): string | undefined {
  if (shape.kind === "float") return "1e999";
  if (shape.kind === "string") return Number(max) < 300 ? "x".repeat(Number(max) + 1) : undefined;
  if (shape.kind !== "integer") return undefined;
  const past = (bound: number | bigint | undefined, step: bigint): string | undefined => {
    if (typeof bound !== "number") return bound === undefined ? undefined : String(bound + step);
    return Number.isFinite(bound) ? String(BigInt(step > 0n ? Math.floor(bound) : Math.ceil(bound)) + step) : undefined;
  };
  return past(max, 1n) ?? past(shape.max, 1n) ?? past(min, -1n);
}

/** Lists every mistake that can be made in one value's text, and be told from any other. */
class Survey {
  readonly found: Mistake[] = [];
  /** Set where an unknown key would only be more text, or would be masked in case it is part of a secret. */
  private hidesStrangers: boolean;

  constructor(
    root: Typed,
    private readonly syntax: Syntax,
  ) {
    this.hidesStrangers = habitsOf(syntax).takesStrangers || holdsSecret(root.schema);
  }

  visit(typed: Typed, place: Place): void {
    // A fallback turns an error into a warning, and another member of a union may take what one refuses.
    if (typed.value === undefined || typed.schema.meta.fallback) return;
    const { shape, schema, value, inUnion, packed } = written(typed);
    if (inUnion || packed || schema.meta.fallback || runsTogether(typed, this.syntax.traits)) return;
    const parts = partsOf(shape, value);
    if (shape.kind === "struct") {
      this.unknownKeys(typed.schema, shape.plan, place);
      this.inFields(shape.plan, parts, place);
      this.spareValue(typed.schema, shape.plan, parts, place);
      this.found.push(...brokenRules(shape.plan, value as object, place.path, place.isCertain));
    } else {
      // The quotes of a `quoted` field would close a broken value, and make it a valid one.
      this.inScalar(shape, schema, { ...place, isKeyed: place.isKeyed && !typed.schema.meta.quoted });
    }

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
        takesWords:
          this.syntax.traits.positional &&
          (!this.syntax.traits.flat || (place.takesWords && shape.kind === "variants")),
        repeatsKeys: place.repeatsKeys || (this.syntax.traits.flat && isSequence(schema)),
      });
    }
  }

  private add(code: DiagnosticCode, path: Path, slip: Slip, more?: Partial<Mistake>): void {
    this.found.push({ code, path, site: path, slip, ...more });
  }

  private inScalar(shape: Shape, schema: AnySchema, { path, isKeyed }: Place): void {
    const beyond = outOfRange(shape, schema);
    if (isPicky(shape, schema)) this.add("invalid-value", path, { does: "replace", text: NONSENSE });
    if (beyond !== undefined) this.add("out-of-range", path, { does: "replace", text: beyond });
    if (isKeyed && (isPicky(shape, schema) || shape.kind === "string"))
      for (const slip of habitsOf(this.syntax).brokenValues) this.add("syntax", path, slip);
  }

  private hasFreeText({ positionals }: Plan): boolean {
    const { flat, positional } = this.syntax.traits;
    return flat && positional && positionals.some(({ schema }) => schema.meta.rest);
  }

  /** Whether its entries stand among others, which are those of its parent or someone else's attributes. */
  private sharesGroup(schema: AnySchema, path: Path): boolean {
    const isAmongAttributes =
      this.syntax.traits.root === "attributes" && path.length === 0 && outerName(schema) === undefined;
    return isAmongAttributes || schema.meta.flatten !== undefined;
  }

  private unknownKeys(schema: AnySchema, plan: Plan, { path }: Place): void {
    const runsOn = this.hasFreeText(plan) || keysOf(plan).some((key) => key.schema.meta.phrase);
    this.hidesStrangers ||= runsOn && habitsOf(this.syntax).takesStrangersInFreeText;
    if (this.hidesStrangers || this.sharesGroup(schema, path) || plan.catchAlls.length > 0) return;
    const keys = keysOf(plan).flatMap(({ key, aliases }) => [key, ...aliases]);
    for (const key of STRANGERS)
      if (closest(key, keys) === undefined) this.add("unknown-field", [...path, key], { does: "add", text: "x" });
  }

  private inFields(plan: Plan, parts: readonly Part[], { path, isCertain, repeatsKeys }: Place): void {
    const { traits } = this.syntax;
    // With nothing of it left, a struct would be absent as a whole.
    const anchor = isCertain ? undefined : parts.find(isRequiredScalar);
    for (const part of parts) {
      const { schema, value, steps } = part;
      const { positional, rest, count, duplicate } = schema.meta;
      const site = [...path, ...steps];
      if (value === undefined || formOf(schema) !== "scalar") continue;
      // Free text would move up into the gap.
      const leavesGap = !positional || rest || !this.hasFreeText(plan);
      const shiftsWords = positional === true && traits.flat && traits.positional;
      if (isRequiredScalar(part) && part !== anchor && leavesGap)
        this.add("missing-field", site, { does: "omit" }, { shiftsWords });
      // An option that takes no value may be given again.
      const mayRepeat =
        count || (dialectOf(traits).hasOptions && standsAlone(schema)) || (duplicate ?? "error") !== "error";
      if (!positional && !mayRepeat && !repeatsKeys && !isDefault(schema, value))
        this.add("duplicate-field", site, { does: "add", text: "x" });
    }
  }

  /** A value with no key is spare once every positional field has one, and none of them takes several words. */
  private spareValue(schema: AnySchema, plan: Plan, parts: readonly Part[], { path, takesWords }: Place): void {
    const positionals = parts.filter((part) => part.schema.meta.positional);
    const isFull = positionals.every(
      (part) => isRequiredScalar(part) && !["duration", "custom"].includes(baseShape(part.schema).kind),
    );
    if (!takesWords || !isFull || this.hasFreeText(plan) || this.sharesGroup(schema, path)) return;
    const needs = positionals.map(({ steps }) => [...path, ...steps]);
    const more = { site: [...path, SPARE], needs, shiftsWords: true };
    this.add("unexpected-argument", path, { does: "spare", text: SPARE }, more);
  }
}

/** Every mistake that can be made in the text of a value, each of which must get exactly one error. */
export function possibleMistakes(root: Typed, syntax: Syntax): Mistake[] {
  const survey = new Survey(root, syntax);
  const { positional, root: kind } = syntax.traits;
  survey.visit(root, { path: [], isCertain: !mayBeAbsent(root.schema), isKeyed: false, takesWords: positional });
  // An error at the end of the text would be put down to a variant, or to a positional field that has no value yet.
  const shape = baseShape(root.schema);
  const isSettled = shape.kind === "struct" && shape.plan.positionals.every(isRequiredScalar);
  const ends = kind === "command" && isSettled && syntax.description ? (["unclose", "overclose"] as const) : [];
  return [...survey.found, ...ends.map((does): Mistake => ({ code: "syntax", path: [], site: [], slip: { does } }))];
}
