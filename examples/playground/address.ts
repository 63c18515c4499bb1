import { SAMPLES } from "./samples.js";
import { SYNTAXES } from "./syntaxes.js";

/** All that someone has made on the page. */
export interface Work {
  code: string;
  syntax: string;
  text: string;
}

/** The work is kept after the `#`, which a browser never sends to a server. */
export function workInAddress(): Work {
  const given = new URLSearchParams(location.hash.slice(1));
  const [first] = SAMPLES;
  const syntax = given.get("syntax") ?? "";
  return {
    code: given.get("schema") ?? first.code,
    syntax: Object.hasOwn(SYNTAXES, syntax) ? syntax : first.syntax,
    text: given.get("text") ?? first.text,
  };
}

export const addressOf = ({ code, syntax, text }: Work): string =>
  new URL(`#${new URLSearchParams({ syntax, text, schema: code })}`, location.href).href;

/** Browsers limit how often the address may change. */
const PAUSE = 400;
let isPausing = false;
let unsaved: Work | undefined;

/** Puts the work in the address: at once, or after a pause if it has just done so. */
export function save(work: Work | undefined): void {
  unsaved = work;
  if (isPausing || !work) return;
  flush();
  isPausing = true;
  setTimeout(() => {
    isPausing = false;
    save(unsaved);
  }, PAUSE);
}

export function flush(): void {
  if (unsaved) history.replaceState(null, "", addressOf(unsaved));
  unsaved = undefined;
}

/** Makes the work as it is now a step that Back returns to. */
export function markStep(): void {
  flush();
  history.pushState(null, "");
}
