import { appendFileSync, readFileSync } from "node:fs";
import { Failure, reasonOf } from "./failure.js";
import { replMessages } from "./messages.js";
import { reportFailure } from "./output.js";

export const HISTORY_SIZE = 1000;

/** Lines kept between sessions. It only appends, so that two sessions at once lose nothing. */
export class History {
  constructor(private path: string | undefined) {}

  /** Newest first, as readline takes them. */
  load(): string[] {
    const text = this.attempt((path) => {
      appendFileSync(path, "", { mode: 0o600 });
      return readFileSync(path, "utf8");
    });
    return (text?.match(/[^\r\n]+/g) ?? []).slice(-HISTORY_SIZE).reverse();
  }

  add(line: string): void {
    this.attempt((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
  }

  /** A file that cannot be used is reported once, and the session goes on without it. */
  private attempt<T>(action: (path: string) => T): T | undefined {
    const { path } = this;
    try {
      return path === undefined ? undefined : action(path);
    } catch (thrown) {
      reportFailure(new Failure(replMessages.cannotKeepHistory(String(path), reasonOf(thrown))));
      this.path = undefined;
      return undefined;
    }
  }
}
