import { memoized } from "../../ast/memo.js";
import { choice, repeat, rustScans, scanner } from "../../combinators/index.js";
import { space } from "../../grammars/attribute/words.js";
import { type Item, ItemNode } from "../item.js";
import { type Import, importsOf, plainName } from "./imports.js";
import { scanType } from "./scans.js";

const CONTAINERS = /^(?:Option|Vec|VecDeque|Box|Rc|Arc|Weak|Cow|Cell|RefCell|Mutex|RwLock|HashSet|BTreeSet)$/;
const MAPS = /^(?:HashMap|BTreeMap)$/;
const scanDecorations = scanner(repeat(choice(space, /[&[*,]|'\w+|(?:mut|const)\b/)));

/** Imports and aliases are followed this far, which also ends their cycles. */
const MOST_HOPS = 128;

interface Scope {
  declared: Map<string, Item>;
  imported: Map<string, Import>;
  globs: Import[];
}

const isType = ({ kind }: Item): boolean => kind === "struct" || kind === "enum" || kind === "union";
const isModule = ({ kind }: Item): boolean => kind === "mod" || kind === "file";

function enclosing(item: Item | undefined, accepts: (item: Item) => boolean): Item | undefined {
  const parent = item && ItemNode.originOf(item)?.parent;
  return !parent || accepts(parent) ? parent : enclosing(parent, accepts);
}

const scopeOf = memoized((module: Item): Scope => {
  const scope: Scope = { declared: new Map(), imported: new Map(), globs: [] };
  for (const child of module.children) {
    const declares = isType(child) || isModule(child) || child.kind === "type";
    if (declares && !scope.declared.has(child.name)) scope.declared.set(child.name, child);
    for (const brought of child.kind === "use" ? importsOf(child.name) : []) {
      if (brought.name === "*") scope.globs.push(brought);
      else scope.imported.set(brought.name, brought);
    }
  }
  return scope;
});

/** One search for the item that a path names. */
class Search {
  private readonly tried = new Map<Item, Set<string>>();
  private depth = 0;

  follow(module: Item | undefined, path: readonly string[]): Item | undefined {
    let found = module;
    for (const step of path) {
      if (step === "crate") found = enclosing(found, ({ kind }) => kind === "file") ?? found;
      else if (step === "super") found = enclosing(found, isModule);
      else if (step !== "self") found = found && isModule(found) ? this.member(found, step) : undefined;
    }
    return found;
  }

  private member(module: Item, name: string): Item | undefined {
    const { declared, imported, globs } = scopeOf(module);
    const tried = this.tried.get(module) ?? new Set();
    if (declared.has(name) || tried.has(name) || this.depth >= MOST_HOPS) return declared.get(name);
    this.tried.set(module, tried.add(name));
    const direct = imported.get(name);
    let found: Item | undefined;
    this.depth++;
    if (direct) found = this.follow(module, direct.path());
    else for (const glob of globs) found ??= this.follow(module, [...glob.path(), name]);
    this.depth--;
    if (found) tried.delete(name);
    return found;
  }
}

/** The type that a field or an alias holds, through containers, aliases and imports; else the path that is not in its file. */
export function resolveType(holder: Item, hops = 0): Item | string {
  const text = holder.type ?? "";
  // A tuple has no one type to link to.
  for (let at = scanDecorations(text, 0); hops < MOST_HOPS && text[at] !== "("; ) {
    const end = rustScans.path(text, at);
    const steps = text.slice(at, end).split("::");
    const path = steps.map((step) => plainName(step.trim()));
    const found =
      path[0] === "Self" ? enclosing(holder, isType) : new Search().follow(enclosing(holder, isModule), path);
    if (found?.kind === "type") return resolveType(found, hops + 1);
    if (found && isType(found)) return found;
    const [open, name] = [space(text, end), path.at(-1) ?? ""];
    if (text[open] !== "<" || !(CONTAINERS.test(name) || MAPS.test(name))) return path.join("::") || text;
    at = scanDecorations(text, MAPS.test(name) ? scanType(text, space(text, open + 1)) : open + 1);
  }
  return text;
}

/** The names that a misspelt type may have meant. */
export function typesNear(field: Item): string[] {
  const module = enclosing(field, isModule);
  return module ? [...scopeOf(module).declared.keys()] : [];
}
