import { escapeControls } from "../../diagnostics/escape.js";
import { shellEscaped } from "../../grammars/argv/words.js";
import type { Offer } from "../completion/offers.js";
import { widthOf } from "../notes.js";

export const SHELLS = ["bash", "zsh", "fish"] as const;
export type Shell = (typeof SHELLS)[number];

export const isShell = (name: string): name is Shell => SHELLS.some((shell) => shell === name);

/**
 * At each Tab, a script calls the program with this, the shell's name, and the command line up to the cursor.
 * The first line of the answer says what to do, the second what part of the word stays, and each further line
 * is a candidate. The scripts never evaluate any of it.
 */
export const COMPLETION_REQUEST = "--complete-line";

export type Candidate = Omit<Offer, "kind">;

/** What could stand at the cursor. */
export interface Candidates {
  /** The start of the word that is not being completed, such as `--out=`. */
  kept: string;
  /** The rest of the word, without its quotes. */
  typed: string;
  /** The quote that is open at the cursor. */
  quote: "" | "'" | '"';
  found: Candidate[];
  /** Set where the shell should offer paths itself. */
  paths?: "file" | "directory" | undefined;
}

const bash = (name: string, id: string): string => `${id}() {
  local action kept line typed
  COMPREPLY=()
  {
    read -r action
    read -r kept
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <(command ${name} ${COMPLETION_REQUEST} bash "\${COMP_LINE:0:COMP_POINT}" "$2" "$COMP_TYPE" 2>/dev/null)
  # bash 3, which macOS has, lacks compopt. There, files are offered whenever nothing else is.
  case $action in
    file) ;;
    directory) compopt +o default -o dirnames ;;
    *-inside)
      # bash would look for a path that starts with the whole word.
      compopt +o default -o filenames
      typed=\${COMPREPLY[0]}
      COMPREPLY=()
      while IFS= read -r line; do
        if [[ -d $line ]]; then line+=/; compopt -o nospace; fi
        COMPREPLY+=("$kept$line")
      done < <(compgen -A "\${action%-inside}" -- "$typed") ;;
    unfinished) compopt +o default -o nospace ;;
    *) compopt +o default ;;
  esac 2>/dev/null
  return 0
}
complete -o default -F ${id} -- ${name}`;

const zsh = (name: string, id: string): string => `#compdef ${name}
${id}() {
  local -a lines found
  lines=("\${(@f)$(command ${name} ${COMPLETION_REQUEST} zsh "\${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null)}")
  found=("\${(@)lines[3,-1]}")
  [[ -n $lines[2] ]] && compset -P "\${(b)lines[2]}"
  case $lines[1] in
    file) _describe value found || _files ;;
    directory) _describe value found || _files -/ ;;
    unfinished) _describe value found -S '' ;;
    *) _describe value found ;;
  esac
}
compdef ${id} ${name}
# As a file in $fpath, this script is run by the first Tab, which must get its answer too.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${id} "$@"; fi`;

const fish = (name: string, id: string): string => `function ${id}
    set -l lines (command ${name} ${COMPLETION_REQUEST} fish (commandline -cp | string collect) 2>/dev/null)
    set -q lines[3]; and printf '%s\\n' $lines[3..-1]
    contains -- "$lines[1]" file directory; or return
    # For a command that it does not know, fish completes paths.
    set -l typed (string replace -- "$lines[2]" '' (commandline -ct | string collect))
    for path in (complete -C "${id}_path $typed")
        test $lines[1] = file; or string match -q -- '*/' $path; and printf '%s\\n' "$lines[2]$path"
    end
end
complete -c ${name} -e
complete -c ${name} -f -a '(${id})'`;

/** The script that makes a shell ask the program at each Tab. */
export function scriptFor(shell: Shell, name: string): string {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.+-]*$/u.test(name))
    throw new TypeError(`a shell cannot complete "${escapeControls(name)}": the name must be one plain word`);
  const id = `_${name.replace(/[^a-z\d]/giu, (char) => `_${char.codePointAt(0)?.toString(16)}`)}_complete`;
  return { bash, zsh, fish }[shell](name, id);
}

/** bash inserts a candidate as it is, so it must be quoted to suit its place. */
function bashQuoted(text: string, quote: Candidates["quote"]): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === '"') return text.replace(/[$`"\\]/g, "\\$&").replaceAll("!", '"\\!"');
  return shellEscaped(text);
}

/** The values of COMP_TYPE for which bash lists the candidates, and inserts no more than their common start. */
const LISTING = ["33", "63", "64"];

/** bash replaces only `word`, which starts after the last `=`, `:` or open quote. This is what stands before it. */
function beforeWord({ kept, typed, quote }: Candidates, word = ""): string {
  const replaced = quote === "'" ? word : word.replace(/\\(.)|["']/gs, "$1");
  return (kept + typed).slice(0, Math.max(0, kept.length + typed.length - replaced.length));
}

function bashLines(candidates: Candidates, [word, type = ""]: readonly string[]): string[] {
  const { kept, typed, quote, found } = candidates;
  const whole = kept + typed;
  const stays = beforeWord(candidates, word);
  // Of several candidates bash inserts the common start, which must not erase what was typed.
  const fitting = found.filter(({ value }) => (kept + value).startsWith(found.length > 1 ? whole : stays));
  const texts = fitting.map(({ value }) => bashQuoted((kept + value).slice(stays.length), quote));
  if (texts.length < 2 || !LISTING.includes(type)) return texts;
  const column = texts.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
  return texts.map((text, at) => {
    const description = fitting[at]?.description;
    return description ? `${text}${" ".repeat(column - widthOf(text))}  (${description})` : text;
  });
}

/** What the program prints for a script. `details` are the further arguments of the request. */
export function answerFor(shell: Shell, candidates: Candidates, details: readonly string[]): string {
  const { kept, typed, paths } = candidates;
  // A line of the answer cannot carry a control character, and a terminal would act on it.
  const found = candidates.found
    .filter(({ value }) => value !== "" && escapeControls(kept + value) === kept + value)
    .map(({ value, description = "" }) => ({
      value,
      description: escapeControls(description.trim().split(/[\r\n]/)[0] ?? ""),
    }));
  // In `-odir/` and `a,dir/`, the path starts inside the word that bash replaces.
  const lead = shell === "bash" && found.length === 0 ? kept.slice(beforeWord(candidates, details[0]).length) : "";
  if (paths && lead !== "") return [`${paths}-inside`, lead, typed].map(escapeControls).join("\n");
  const lines = {
    bash: () => bashLines({ ...candidates, found }, details),
    zsh: () =>
      found.map(({ value, description }) =>
        [value, ...(description ? [description] : [])].map((part) => part.replace(/[\\:]/g, "\\$&")).join(":"),
      ),
    fish: () => found.map(({ value, description }) => `${kept}${value}\t${description}`),
  }[shell]();
  const isUnfinished = found.length > 0 && found.every(({ value }) => /(?:[=/]|^--.*\.)$/.test(value));
  return [paths ?? (isUnfinished ? "unfinished" : "words"), escapeControls(kept), ...lines].join("\n");
}
