/** What a subcommand's module exports. `--help` is handled before `run` is called. */
export interface Subcommand {
  /** One line, for `argot --help`. */
  summary: string;
  usage: string;
  /** Gives the exit status, or throws a `Failure` or a `UsageError`. */
  run(args: string[]): Promise<number>;
}

/** Each is loaded only when it is needed. */
export const subcommands: Record<string, () => Promise<Subcommand>> = {
  parse: () => import("./parse.js"),
  format: () => import("./format.js"),
  repl: () => import("./repl.js"),
  outline: () => import("./outline.js"),
  apply: () => import("./apply.js"),
};
