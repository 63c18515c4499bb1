/// <reference types="vite/client" />
import {
  type AnySchema,
  applyFixes,
  argv,
  attribute,
  attributeArgs,
  chat,
  command,
  type Diagnostic,
  decode,
  EncodeError,
  encode,
  formatDiagnostics,
  lines,
  logfmt,
  loose,
  python,
  type Syntax,
} from "argotkit";
import { type Sample, samples } from "./samples.js";
import schemaSource from "./schemas.ts?raw";
import { element, fixLabel, literal, outline, underlined } from "./views.js";

const syntaxes: Syntax[] = [command, python, attribute, attributeArgs, lines, logfmt, loose, chat, argv];

const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;
const schemaMenu = byId<HTMLSelectElement>("schema");
const syntaxMenu = byId<HTMLSelectElement>("syntax");
const input = byId<HTMLTextAreaElement>("input");

const chosenSample = (): Sample => samples[schemaMenu.value] as Sample;
const chosenSyntax = (): Syntax => syntaxes[syntaxMenu.selectedIndex] ?? command;

function printed(schema: AnySchema, value: unknown, syntax: Syntax): HTMLElement[] {
  try {
    return [element("dt", syntax.name), element("dd", encode(schema, value, { syntax }))];
  } catch (thrown) {
    if (!(thrown instanceof EncodeError)) throw thrown;
    return [element("dt", syntax.name), element("dd", thrown.message, "refused")];
  }
}

function fixButton(label: string, diagnostics: readonly Diagnostic[]): HTMLElement {
  const button = element("button", label);
  button.addEventListener("click", () => {
    input.value = applyFixes(input.value, diagnostics);
    show();
    // The button is gone now, and would take the keyboard's focus with it.
    input.focus();
  });
  return button;
}

function fixButtons(text: string, diagnostics: readonly Diagnostic[]): HTMLElement[] {
  const fixable = diagnostics.filter(({ fix }) => fix);
  const each = fixable.map((diagnostic) => fixButton(fixLabel(text, diagnostic), [diagnostic]));
  return fixable.length > 1 ? [...each, fixButton("Fix all", fixable)] : each;
}

function show(): void {
  const [{ schema }, syntax, text] = [chosenSample(), chosenSyntax(), input.value];
  const result = decode(schema, text, { syntax });
  const parsed = syntax.parse(text);
  const tree = parsed.ok ? parsed.value : parsed.partial;
  const others = syntaxes.filter((other) => other !== syntax);

  byId("underlines").replaceChildren(...underlined(text, result.diagnostics));
  byId("diagnostics").textContent = formatDiagnostics(text, result.diagnostics) || "None.";
  byId("fixes").replaceChildren(...fixButtons(text, result.diagnostics));
  byId("value-heading").textContent = result.ok ? "Value" : "What could be read";
  byId("value").textContent = literal(result.ok ? result.value : result.partial);
  byId("tree").textContent = tree ? outline(tree) : "None.";
  byId("printed").replaceChildren(
    ...(result.ok
      ? others.flatMap((other) => printed(schema, result.value, other))
      : [element("dt", "Only a valid value is printed.")]),
  );
}

function load(withSlips: boolean): void {
  const { schema, value, slips } = chosenSample();
  const text = encode(schema, value, { syntax: chosenSyntax() });
  input.value = withSlips ? slips.reduce((spoilt, [from, to]) => spoilt.replace(from, to), text) : text;
  const definition = schemaSource.split("export const ").find((part) => part.startsWith(schemaMenu.value));
  byId("source").textContent = `const ${definition?.trim()}`;
  show();
}

schemaMenu.append(...Object.keys(samples).map((name) => new Option(name)));
syntaxMenu.append(...syntaxes.map(({ name }) => new Option(name)));
for (const menu of [schemaMenu, syntaxMenu]) menu.addEventListener("change", () => load(false));
byId("mistakes").addEventListener("click", () => load(true));
input.addEventListener("input", show);
load(false);
