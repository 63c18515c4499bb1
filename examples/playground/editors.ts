import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Compartment, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

export function editorIn(parent: HTMLElement, label: string, ...extensions: Extension[]): EditorView {
  const isDark = matchMedia("(prefers-color-scheme: dark)");
  const theme = new Compartment();
  const view = new EditorView({
    parent,
    extensions: [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      bracketMatching(),
      EditorView.contentAttributes.of({ "aria-label": label }),
      theme.of(EditorView.darkTheme.of(isDark.matches)),
      extensions,
    ],
  });
  isDark.onchange = () => view.dispatch({ effects: theme.reconfigure(EditorView.darkTheme.of(isDark.matches)) });
  return view;
}

export const contentOf = (view: EditorView): string => view.state.doc.toString();

/** Replaces an editor's whole text, as one step that can be undone. */
export function replace(view: EditorView, insert: string, effects: StateEffect<unknown>[] = []): void {
  const changes = insert === contentOf(view) ? [] : { from: 0, to: view.state.doc.length, insert };
  view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
}
