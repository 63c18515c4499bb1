import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import type { SemanticToken } from "../editor/index.js";

/** For a light theme, and for a dark one. */
const COLORS: Record<SemanticToken["kind"], [light: string, dark: string]> = {
  name: ["#7c3aad", "#d0a3f7"],
  key: ["#1559b7", "#82b8ff"],
  string: ["#1d7034", "#8fd69b"],
  number: ["#a14a00", "#f5b070"],
  boolean: ["#a14a00", "#f5b070"],
  word: ["#0b6b70", "#7fd4d8"],
  comment: ["#626b78", "#98a2b0"],
};

/** Gives each token the class `argot-` and its kind. Until new tokens come, the old ones move with the text. */
export function colors(tokensOf: (text: Text) => Promise<SemanticToken[]>): Extension {
  const recolor = StateEffect.define<DecorationSet>();
  const marks = StateField.define({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(recolor))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  async function refresh(view: EditorView): Promise<void> {
    const { doc } = view.state;
    const tokens = await tokensOf(doc);
    if (view.state.doc !== doc) return;
    const ranges = tokens.map(({ kind, start, end }) => Decoration.mark({ class: `argot-${kind}` }).range(start, end));
    view.dispatch({ effects: recolor.of(Decoration.set(ranges)) });
  }
  const refresher = ViewPlugin.define((view) => {
    refresh(view);
    return { update: ({ docChanged }) => docChanged && refresh(view) };
  });
  const rules = Object.entries(COLORS).flatMap(([kind, [light, dark]]) => [
    [`&light .argot-${kind}`, { color: light }],
    [`&dark .argot-${kind}`, { color: dark }],
  ]);
  return [marks, refresher, EditorView.baseTheme(Object.fromEntries(rules))];
}
