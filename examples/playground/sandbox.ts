/// <reference types="vite/client" />
// A link carries a stranger's code. It runs in a worker, which cannot reach the page and can be stopped. That worker
// is started by a sandboxed frame, which has no origin and so no storage, and whose policy allows no network.
import type { Methods } from "./worker.js";
import workerUrl from "./worker.ts?worker&url";

const PATIENCE = 4000;
const workerSource = fetch(workerUrl).then((response) => response.text());

type Answers = { [Name in keyof Methods]: Awaited<ReturnType<Methods[Name]>> };

interface Waiting {
  resolve(answer: never): void;
  reject(reason: Error): void;
  timer: ReturnType<typeof setTimeout>;
}

export class Sandbox {
  private readonly frame = Object.assign(document.createElement("iframe"), { src: "./sandbox.html", hidden: true });
  private readonly channel = new MessageChannel();
  private readonly waiting = new Map<number, Waiting>();
  private readonly started: Promise<unknown>;
  private readonly pulse: ReturnType<typeof setInterval>;
  private calls = 0;
  stopped: Error | undefined;

  constructor(private readonly onHang: (reason: Error) => void) {
    const { frame, channel } = this;
    frame.setAttribute("sandbox", "allow-scripts");
    frame.onload = async () => frame.contentWindow?.postMessage(await workerSource, "*", [channel.port2]);
    this.started = new Promise((resolve) => channel.port1.addEventListener("message", resolve, { once: true }));
    channel.port1.onmessage = ({ data }) => this.receive(Object(data));
    document.body.append(frame);
    // Code may also start to spin while nothing is being asked of it.
    this.pulse = setInterval(() => this.call("ping").catch(() => {}), PATIENCE);
  }

  async call<Name extends keyof Methods>(name: Name, ...args: Parameters<Methods[Name]>): Promise<Answers[Name]> {
    await this.started;
    if (this.stopped) throw this.stopped;
    const id = this.calls++;
    this.channel.port1.postMessage({ id, name, args });
    return new Promise<never>((resolve, reject) => {
      this.waiting.set(id, { resolve, reject, timer: setTimeout(() => this.giveUp(), PATIENCE) });
    });
  }

  /** Removing the frame ends its worker. */
  stop(reason = new Error("The schema has been replaced.")): void {
    this.stopped = reason;
    this.frame.remove();
    clearInterval(this.pulse);
    for (const { reject, timer } of this.waiting.values()) {
      clearTimeout(timer);
      reject(reason);
    }
    this.waiting.clear();
  }

  private giveUp(): void {
    const reason = new Error(`The code did not finish within ${PATIENCE / 1000} seconds, and was stopped.`);
    this.stop(reason);
    this.onHang(reason);
  }

  private receive({ id, answer, failure }: { id: number; answer: never; failure?: string }): void {
    const waiting = this.waiting.get(id);
    if (!waiting) return;
    this.waiting.delete(id);
    clearTimeout(waiting.timer);
    if (failure === undefined) waiting.resolve(answer);
    else waiting.reject(new Error(failure));
  }
}
