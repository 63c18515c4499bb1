import type { Diagnostic, Fix } from "argotkit";
import { SYNTAXES } from "./syntaxes.js";
import type { Printed } from "./worker.js";

export const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;

/** All that was typed reaches the page as text nodes, never as markup. */
function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** A message, with what it has in backticks set as code. */
const prose = (message: string): (Node | string)[] =>
  message.split(/`([^`]*)`/).map((part, at) => (at % 2 === 1 ? element("code", "", part) : part));

function placeOf(text: string, at: number): string {
  const lines = text.slice(0, at).split("\n");
  return `${lines.length}:${(lines.at(-1) ?? "").length + 1}`;
}

function labelOf(text: string, changes: readonly Fix[]): string {
  const short = (part: string): string => `“${part.length > 24 ? `${part.slice(0, 24)}…` : part}”`;
  const steps = changes.map(({ start, end, text: fresh }) => {
    const old = short(text.slice(start, end));
    return start === end ? `add ${short(fresh)}` : fresh === "" ? `remove ${old}` : `change ${old} to ${short(fresh)}`;
  });
  return steps.join(" and ").replace(/^./, (first) => first.toUpperCase());
}

export function mistakeItems(
  text: string,
  diagnostics: readonly Diagnostic[],
  make: (changes: readonly Fix[]) => void,
): HTMLElement[] {
  const labels = diagnostics.map(({ fix, guess }) => labelOf(text, fix ?? guess ?? []));
  return diagnostics.map(({ severity, start, message, help, fix, guess }, index) => {
    const place = placeOf(text, start);
    const words = element("div", "words", element("p", "", element("span", "place", place), " ", ...prose(message)));
    if (help) words.append(element("p", "help", ...prose(help)));
    const item = element("li", severity === "warning" ? "mistake warning" : "mistake", words);
    const changes = fix ?? guess;
    if (!changes) return item;
    const label = labels[index] ?? "";
    const isShared = labels.indexOf(label) !== labels.lastIndexOf(label);
    const button = element("button", "", label, isShared ? ` at ${place}` : "", guess ? "?" : "");
    button.onclick = () => make(changes);
    item.append(button);
    return item;
  });
}

export function printedItems(printed: readonly Printed[]): HTMLElement[] {
  return Object.entries(SYNTAXES).map(([name, about], index) => {
    const each = printed[index] ?? { refusal: "Only a valid value is printed." };
    const shown = "text" in each ? element("dd", "", each.text) : element("dd", "refused", each.refusal);
    return element("div", "", element("dt", "", element("b", "", name), " ", about), shown);
  });
}
