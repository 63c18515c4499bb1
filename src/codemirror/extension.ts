/// <reference lib="dom" />
import {
  autocompletion,
  type CompletionSource,
  insertCompletionText,
  pickedCompletion,
} from "@codemirror/autocomplete";
import { type Action, linter } from "@codemirror/lint";
import { type ChangeSpec, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { memoized } from "../ast/memo.js";
import { changesOf, type Diagnostic, type Fix } from "../diagnostics/diagnostic.js";
import { titleOf, withHelp } from "../editor/changes.js";
import {
  type LanguageDocument,
  type LanguageServiceOptions,
  languageService,
  type SchemaOrRouter,
} from "../editor/index.js";
import { colors } from "./colors.js";

type Awaitable<T> = T | Promise<T>;
type Later<Member> = Member extends (...args: infer Args) => infer Answer
  ? (...args: Args) => Awaitable<Awaited<Answer>>
  : Member;
type RemoteDocument = { [Name in keyof LanguageDocument]: Later<LanguageDocument[Name]> };

/** A language service whose answers may come later, as those from a worker or a server do. */
export interface RemoteService {
  open(text: string): Awaitable<RemoteDocument>;
}

type Opener = (text: Text) => Promise<RemoteDocument>;

/** Changes count in the text that they were worked out for, so they are dropped if it has changed since. */
function change(view: EditorView, text: Text, fixes: readonly Fix[], userEvent: string): void {
  const changes = fixes.map(({ start, end, text: insert }): ChangeSpec => ({ from: start, to: end, insert }));
  if (view.state.doc === text && !view.state.readOnly) view.dispatch({ changes, userEvent });
}

const LINT_DELAY = 200;

function mistakes(open: Opener, options: LanguageServiceOptions): Extension {
  function actionsFor(diagnostic: Diagnostic, text: Text, source: string): Action[] {
    const fixes = changesOf(diagnostic);
    return fixes
      ? [{ name: titleOf(source, fixes, options), apply: (view) => change(view, text, fixes, "input.fix") }]
      : [];
  }
  return linter(
    async ({ state: { doc } }) => {
      const source = doc.toString();
      return (await open(doc)).diagnostics.map((diagnostic) => ({
        from: diagnostic.start,
        to: diagnostic.end,
        severity: diagnostic.severity,
        message: withHelp(diagnostic),
        actions: actionsFor(diagnostic, doc, source),
      }));
    },
    { delay: LINT_DELAY },
  );
}

function completion(open: Opener): Extension {
  const autocomplete: CompletionSource = async (context) => {
    const { state, pos, explicit } = context;
    // After a space or a comma, Enter should start a new line, and not take a suggestion.
    if (!explicit && !context.matchBefore(/[^\s,]/)) return null;
    const suggestions = await (await open(state.doc)).complete(pos);
    return {
      from: suggestions.reduce((first, { start }) => Math.min(first, start), pos),
      filter: false,
      options: suggestions.map(({ text, start, end, description }) => ({
        label: text,
        ...(description !== undefined && { detail: description }),
        apply(view, picked) {
          // More may have been typed while the list was open.
          const to = Math.max(start, end + view.state.doc.length - state.doc.length);
          view.dispatch({
            ...insertCompletionText(view.state, text, start, to),
            annotations: pickedCompletion.of(picked),
          });
        },
      })),
    };
  };
  const data = [{ autocomplete }];
  return [autocompletion(), EditorState.languageData.of(() => data)];
}

function hovering(open: Opener): Extension {
  const tooltips = hoverTooltip(async (view, pos, side) => {
    const hover = await (await open(view.state.doc)).hover(side < 0 ? pos - 1 : pos);
    if (!hover) return null;
    const dom = Object.assign(document.createElement("div"), { className: "argot-hover", textContent: hover.text });
    return { pos: hover.start, end: hover.end, create: () => ({ dom }) };
  });
  return [tooltips, EditorView.baseTheme({ ".argot-hover": { padding: "4px 8px", whiteSpace: "pre-wrap" } })];
}

function formatting(open: Opener): Extension {
  function run(view: EditorView): boolean {
    const { doc } = view.state;
    open(doc).then(async (opened) => change(view, doc, await opened.format(), "input.format"));
    return true;
  }
  return keymap.of([{ key: "Shift-Alt-f", run }]);
}

/**
 * A CodeMirror 6 extension with colours, diagnostics and their fixes, completion, hover, and formatting on
 * Shift-Alt-F. It takes what `languageService` takes, or a service that runs somewhere else.
 *
 * @example
 * new EditorView({ parent: document.body, extensions: [languageSupport(Step, { records: true })] });
 */
export function languageSupport(
  described: SchemaOrRouter | RemoteService,
  options: LanguageServiceOptions = {},
): Extension {
  const service: RemoteService = "open" in described ? described : languageService(described, options);
  const open: Opener = memoized(async (text: Text) => service.open(text.toString()));
  return [
    colors(async (text) => (await open(text)).tokens()),
    mistakes(open, options),
    completion(open),
    hovering(open),
    formatting(open),
  ];
}
