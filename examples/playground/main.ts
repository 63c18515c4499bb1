import { startCompletion } from "@codemirror/autocomplete";
import { invertedEffects, undo, undoDepth } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, StateEffect, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Fix } from "argotkit";
import { languageSupport, type RemoteService } from "argotkit/codemirror";
import { addressOf, flush, markStep, save, type Work, workInAddress } from "./address.js";
import { contentOf, editorIn, replace } from "./editors.js";
import { SAMPLES, type Sample } from "./samples.js";
import { Sandbox } from "./sandbox.js";
import { SYNTAXES } from "./syntaxes.js";
import { byId, mistakeItems, printedItems } from "./views.js";
import type { Report } from "./worker.js";

const exampleMenu = byId<HTMLSelectElement>("example");
const syntaxMenu = byId<HTMLSelectElement>("syntax");

/** A choice from a menu. It goes into the text's history, so that undo takes back the choice with the text. */
const chosen = StateEffect.define<{ what: "code" | "syntax"; from: string; to: string }>();
const choicesIn = ({ effects }: Transaction) => effects.flatMap((effect) => (effect.is(chosen) ? effect.value : []));

const language = new Compartment();
const codeEditor = editorIn(
  byId("code"),
  "Schema",
  javascript(),
  syntaxHighlighting(classHighlighter),
  EditorView.updateListener.of(({ docChanged }) => docChanged && refresh()),
);
const textEditor = editorIn(
  byId("text"),
  "Text",
  language.of([]),
  EditorView.lineWrapping,
  invertedEffects.of((step) => choicesIn(step).map(({ what, from, to }) => chosen.of({ what, from: to, to: from }))),
  EditorView.updateListener.of(textUpdated),
);

let syntax = "";
/** The sandbox that runs the schema, and the work that the page last asked it about. */
let running: { sandbox: Sandbox; loaded: Promise<unknown> } | undefined;
let shown: Work | undefined;
let typingPause: ReturnType<typeof setTimeout> | undefined;

const currentWork = (): Work => ({ code: contentOf(codeEditor), syntax, text: contentOf(textEditor) });
const currentSample = (): Sample | undefined => SAMPLES.find(({ code }) => code === contentOf(codeEditor));

const ask: Sandbox["call"] = (name, ...args) => {
  const { sandbox, loaded } = running as NonNullable<typeof running>;
  return loaded.then(() => sandbox.call(name, ...args));
};

/** The page says once what is wrong with the schema, so the editor just goes without. */
function serviceFor(name: string): RemoteService {
  return {
    open: async (text) => ({
      diagnostics: await ask("diagnostics", text, name).catch(() => []),
      complete: (at) => ask("complete", text, name, at).catch(() => []),
      hover: (at) => ask("hover", text, name, at).catch(() => undefined),
      tokens: () => ask("tokens", text, name).catch(() => []),
      format: () => ask("format", text, name).catch(() => []),
    }),
  };
}

function make(changes: readonly Fix[]): void {
  const edits = changes.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  textEditor.dispatch({ changes: edits, userEvent: "input.fix" });
  // The button may be gone now, and would take the keyboard's focus with it.
  textEditor.focus();
}

function show(text: string, report: Report | Error): void {
  const {
    ok = false,
    diagnostics = [],
    value = "",
    tree = "",
    printed = [],
    fixed = text,
  } = report instanceof Error ? {} : report;
  const whileCurrent = (act: () => void) => contentOf(textEditor) === text && act();
  Object.assign(byId("failure"), { hidden: !(report instanceof Error), textContent: Object(report).message });
  byId("mistakes").hidden = diagnostics.length === 0;
  byId("diagnostics").replaceChildren(
    ...mistakeItems(text, diagnostics, (changes) => whileCurrent(() => make(changes))),
  );
  byId("fix-all").hidden = diagnostics.filter(({ fix }) => fix).length < 2;
  byId("fix-all").onclick = () => whileCurrent(() => make([{ start: 0, end: text.length, text: fixed }]));
  byId("value-heading").textContent = ok || report instanceof Error ? "Value" : "What could be read";
  byId("value").textContent = report instanceof Error ? "There is none until the schema works." : value;
  byId("tree").textContent = tree;
  byId("printed").replaceChildren(...printedItems(printed));
  document.body.ariaBusy = "false";
}

async function run(work: Work): Promise<void> {
  const isNewCode = work.code !== shown?.code || running?.sandbox.stopped !== undefined;
  if (isNewCode) {
    running?.sandbox.stop();
    const sandbox = new Sandbox((reason) => show(contentOf(textEditor), reason));
    running = { sandbox, loaded: sandbox.call("load", work.code) };
  }
  if (isNewCode || work.syntax !== shown?.syntax) {
    textEditor.dispatch(setDiagnostics(textEditor.state, []));
    textEditor.dispatch({ effects: language.reconfigure(languageSupport(serviceFor(work.syntax))) });
  }
  shown = work;
  const report = await ask("report", work.text, work.syntax).catch((reason: Error) => reason);
  if (shown === work && typingPause === undefined) show(work.text, report);
}

/** Brings the whole page in line with the work. A new sandbox is started only once typing pauses. */
function refresh(): void {
  const work = currentWork();
  const sample = currentSample();
  save(work);
  document.body.ariaBusy = "true";
  syntaxMenu.value = syntax;
  exampleMenu.value = sample?.title ?? "";
  byId("about").textContent = `${SYNTAXES[syntax]}.`;
  byId("notice").textContent = "";
  byId("spoil").hidden = !sample;
  byId<HTMLButtonElement>("undo").disabled = undoDepth(textEditor.state) === 0;
  clearTimeout(typingPause);
  typingPause = setTimeout(
    () => {
      typingPause = undefined;
      run(work);
    },
    shown && work.code !== shown.code && !sample ? 300 : 0,
  );
}

function textUpdated({ transactions, docChanged }: ViewUpdate): void {
  const choices = transactions.flatMap(choicesIn);
  for (const { what, to } of choices) {
    if (what === "syntax") syntax = to;
    else replace(codeEditor, to);
  }
  if (docChanged || choices.length > 0) refresh();
}

/** Changes the schema, the syntax and the text together, as one step for Undo. */
function change(next: Work): void {
  const now = currentWork();
  const effects = (["code", "syntax"] as const)
    .filter((what) => now[what] !== next[what])
    .map((what) => chosen.of({ what, from: now[what], to: next[what] }));
  replace(textEditor, next.text, effects);
}

function choose(next: Work): void {
  markStep();
  change(next);
}

const converted = (text: string, from: string, to: string) =>
  ask("convert", text, from, to).catch(() => ({ refusal: "the schema does not work" }));

syntaxMenu.append(...Object.keys(SYNTAXES).map((name) => new Option(name)));
syntaxMenu.onchange = async () => {
  const [{ text }, to] = [currentWork(), syntaxMenu.value];
  document.body.ariaBusy = "true";
  const carried = await converted(text, syntax, to);
  const now = currentWork();
  choose({ ...now, syntax: to, ...("text" in carried && now.text === text && carried) });
  if ("refusal" in carried) byId("notice").textContent = `The text was left as it is: ${carried.refusal}.`;
};

const own = Object.assign(new Option("Your own", ""), { disabled: true });
exampleMenu.append(...SAMPLES.map(({ title }) => new Option(title)), own);
exampleMenu.onchange = () => choose(SAMPLES[exampleMenu.selectedIndex] as Sample);

byId("spoil").onclick = async () => {
  const sample = currentSample() as Sample;
  document.body.ariaBusy = "true";
  const valid = syntax === sample.syntax ? sample : await converted(sample.text, sample.syntax, syntax);
  if ("text" in valid)
    replace(
      textEditor,
      sample.slips.reduce((text, [from, to]) => text.replace(from, to), valid.text),
    );
  refresh();
};
byId("suggest").onclick = () => {
  textEditor.focus();
  startCompletion(textEditor);
};
byId("format").onclick = async () => {
  const text = contentOf(textEditor);
  const changes = await ask("format", text, syntax).catch(() => []);
  if (contentOf(textEditor) === text) make(changes);
};
byId("undo").onclick = () => undo(textEditor);
byId("share").onclick = async () => {
  const button = byId("share");
  flush();
  try {
    await navigator.clipboard.writeText(addressOf(currentWork()));
    button.textContent = "Copied";
  } catch {
    button.textContent = "Copy it from the address bar";
  }
  setTimeout(() => (button.textContent = "Copy a link"), 3000);
};

addEventListener("popstate", () => change(workInAddress()));
addEventListener("beforeunload", flush);

const first = workInAddress();
const annotations = Transaction.addToHistory.of(false);
syntax = first.syntax;
codeEditor.dispatch({ changes: { from: 0, insert: first.code }, annotations });
textEditor.dispatch({ changes: { from: 0, insert: first.text }, annotations });
refresh();
