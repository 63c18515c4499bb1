/** One of Node's streams, as far as it takes to know that data has been written. */
export interface Outflow {
  write(data: string | Uint8Array, done: (error?: Error | null) => void): unknown;
  on(event: string | symbol, listener: (error: Error) => void): unknown;
  off(event: string | symbol, listener: (error: Error) => void): unknown;
}

const host = () => (globalThis as { process?: { stdout?: Outflow; nextTick(run: () => void): void } }).process;

/** A terminal and a pipe are sockets. */
const isFile = (stream: Outflow): boolean => !("setNoDelay" in stream);

/** Waits until the data is taken. A failure is an `error` event of the stream. */
export function writeWhole(stream: Outflow, data: string | Uint8Array): Promise<void> {
  let rest = data;
  if (isFile(stream)) {
    // Node says nothing where a full disk takes a part of one write, but then the next fails. So one byte comes after.
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    stream.write(bytes.subarray(0, -1), () => {});
    rest = bytes.subarray(-1);
  }
  return new Promise((resolve) => stream.write(rest, () => resolve()));
}

/** A reader such as `head` may leave early, and has then had all that it wanted. */
export const isClosedPipe = (error: Error): boolean => "code" in error && error.code === "EPIPE";

/** The global console, which passes over a write that fails, with a way to learn of one. */
export class Delivery {
  private readonly stdout = host()?.stdout;
  private readonly pending: Promise<void>[] = [];
  private readonly ignore = (): void => {};

  log(text: string): void {
    const { stdout } = this;
    // A console that a test has replaced must still get the text.
    const isPlain = stdout?.on !== undefined && isFile(stdout) && String(console.log).includes("[native code]");
    if (isPlain) this.send(stdout, `${text}\n`);
    else console.log(text);
  }

  error(text: string): void {
    console.error(text);
  }

  /** What `run` gives, and why some of standard output was lost meanwhile, if it was. */
  async watching<T>(run: () => Promise<T>): Promise<[T, Error | undefined]> {
    const { stdout } = this;
    // A listener for this event sees an error without handling it.
    const monitor = (stdout?.constructor as { errorMonitor?: symbol } | undefined)?.errorMonitor;
    if (!stdout || !monitor) return [await run(), undefined];
    let loss: Error | undefined;
    const note = (error: Error): void => {
      if (!isClosedPipe(error)) loss ??= error;
    };
    stdout.on(monitor, note);
    try {
      const value = await run();
      await Promise.all(this.pending);
      // The event comes after the write has called back.
      await new Promise<void>((resolve) => host()?.nextTick(resolve));
      return [value, loss];
    } finally {
      stdout.off(monitor, note);
      stdout.off("error", this.ignore);
    }
  }

  private send(stdout: Outflow, text: string): void {
    if (this.pending.length === 0) stdout.on("error", this.ignore);
    this.pending.push(writeWhole(stdout, text));
  }
}
