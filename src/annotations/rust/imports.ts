import { rustScans } from "../../combinators/index.js";

export const plainName = (spelling: string): string => spelling.replace(/^r#/, "");

/** One step of a path, linked to the steps before it so that the branches of a `use` share them. */
interface Step {
  name: string;
  before: Step | undefined;
}

/** What a `use` brings into scope, under `name`. The name of a glob is `*`. */
export interface Import {
  name: string;
  path(): string[];
}

/** The imports of a tree such as `a::{self, b as c, d::*}`. */
export function importsOf(tree: string): Import[] {
  const imports: Import[] = [];
  const prefixes: (Step | undefined)[] = [];
  let last: Step | undefined;
  let name: string | undefined;
  let renaming = false;

  for (let at = rustScans.space(tree, 0), end = 0; at <= tree.length; at = rustScans.space(tree, end)) {
    const nameEnd = rustScans.identifier(tree, at);
    end = Math.max(nameEnd, at + 1);
    const token = tree.slice(at, end);
    if (token === "{") {
      prefixes.push(last);
    } else if (token === "," || token === "}" || token === "") {
      if (name !== undefined) imports.push({ name, path: pathTo.bind(undefined, last) });
      if (token === "}") prefixes.pop();
      [last, renaming] = [prefixes.at(-1), false];
    } else if (token === "as") {
      renaming = true;
    } else if (nameEnd > at && !renaming && !(token === "self" && last)) {
      last = { name: plainName(token), before: last };
    }
    name = token === "*" ? token : nameEnd === at ? undefined : renaming ? plainName(token) : last?.name;
  }
  return imports;
}

function pathTo(last: Step | undefined): string[] {
  const path: string[] = [];
  for (let step = last; step; step = step.before) path.push(step.name);
  return path.reverse();
}
