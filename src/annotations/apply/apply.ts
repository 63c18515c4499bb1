import { Layout } from "../../codec/edit/layout.js";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.js";
import { conclude, type Result, salvage, success } from "../../diagnostics/result.js";
import { type ReportOptions, settingsOf } from "../../diagnostics/settings.js";
import { descendants, type Item } from "../item.js";
import { decodeUses } from "../query.js";
import { readRust } from "../rust/read.js";
import { usesNamed } from "../uses.js";
import { wordingOf } from "../wording.js";
import { DIRECTIVE, Directive, select } from "./directive.js";
import { editsOf } from "./edits.js";
import { conditionsOf, type Piece, piecesOf } from "./pieces.js";
import { Plan } from "./plan.js";

/** What one directive asks for. */
interface Order {
  holder: Item;
  targets: Item[];
  pieces: Piece[];
}

function holdsItems({ kind, source, end }: Item): boolean {
  return ["file", "impl", "trait", "extern-block"].includes(kind) || (kind === "mod" && source[end - 1] !== ";");
}

/** The directives of one item keep their order. */
const nearestFirst = ({ holder: a }: Order, { holder: b }: Order): number =>
  Number(a.kind === "file") - Number(b.kind === "file") || b.start - a.start;

/**
 * Carries out every `apply_attr` directive in Rust source and removes it. All other text stays as it was.
 *
 * @example
 * applyAttributes("#[apply_attr(to(fns), default(inline))] impl A { fn f() {} }");
 * // impl A { #[inline] fn f() {} }
 */
export function applyAttributes(source: string, options?: ReportOptions): Result<string, never> {
  const settings = settingsOf(options);
  const words = wordingOf(settings);
  const file = readRust(source, options);
  const root = salvage(file);
  const found: Diagnostic[] = [...file.diagnostics];
  const plans = new Map<Item, Plan>();
  const planFor = (item: Item): Plan => plans.get(item) ?? (plans.set(item, new Plan(item)).get(item) as Plan);
  const defaults: Order[] = [];
  const overrides: Order[] = [];

  for (const item of root && source.includes(DIRECTIVE) ? descendants(root) : []) {
    for (const use of usesNamed(item.attributes, [DIRECTIVE])) {
      if (found.length > settings.maxDiagnostics) break;
      const directive = decodeUses(item, [use], Directive, { limits: options?.limits, messages: options?.messages });
      found.push(...directive.diagnostics);
      if (!holdsItems(item))
        found.push(errorAt("invalid-value", use.entry, words.nothingToSelect, words.moveDirective));
      if (!directive.ok) continue;
      const { to, default: fallback = [], override } = directive.value;
      const pieces = (override ?? fallback).flatMap((applied) => piecesOf(applied, source, conditionsOf(use, source)));
      (override ? overrides : defaults).push({ holder: item, targets: select(item, to), pieces });
      planFor(item).removed.add(use.entry);
    }
  }
  if (found.length > 0) return conclude(undefined, found, settings);

  // Directives were found from the outside in. In these orders, the nearest one wins.
  for (const { targets, pieces } of overrides) for (const item of targets) planFor(item).addOverrides(pieces);
  for (const { targets, pieces } of defaults.sort(nearestFirst))
    for (const item of targets) planFor(item).addDefaults(pieces);
  const layout = new Layout(source);
  // An insertion goes before a cut that starts at its place.
  const edits = [...plans].flatMap(([item, plan]) => editsOf(item, plan, layout)).sort((a, b) => a.end - b.end);
  return success(layout.spliced(edits));
}
