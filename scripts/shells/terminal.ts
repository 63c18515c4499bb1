import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";

const PATIENCE = 30_000;

/** A shell on a terminal of its own, which util-linux's `script` provides. */
export class Terminal {
  private readonly child: ChildProcessWithoutNullStreams;
  private output = "";

  constructor(command: string, cwd: string, env: NodeJS.ProcessEnv) {
    this.child = spawn("script", ["-qec", `stty cols 200 rows 50; exec ${command}`, "/dev/null"], { cwd, env });
    this.child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      this.output += chunk;
      // fish 4 waits for a terminal to say what it is.
      if (chunk.includes("\u001b[0c")) this.child.stdin.write("\u001b[?1;0c");
    });
  }

  /** Presses keys, and gives what the terminal shows from then on, once that matches. */
  async press(keys: string, awaited: RegExp): Promise<string> {
    this.output = "";
    this.child.stdin.write(keys);
    const signal = AbortSignal.timeout(PATIENCE);
    while (!awaited.test(this.shown)) {
      await once(this.child.stdout, "data", { signal }).catch(() => {
        throw new Error(`after ${JSON.stringify(keys)}, the terminal never showed ${awaited}:\n${this.shown}`);
      });
    }
    return this.shown;
  }

  close(): void {
    this.child.kill("SIGKILL");
  }

  private get shown(): string {
    return stripVTControlCharacters(this.output);
  }
}
