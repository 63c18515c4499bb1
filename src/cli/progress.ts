import type { TextStream } from "./input.js";
import { cliMessages } from "./messages.js";
import { showStatus } from "./output.js";

const QUIET_MS = 500;
const REDRAW_MS = 100;

function size(bytes: number): string {
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

/** Gives a function that shows how far reading has come, on a terminal and once it has taken a while. */
export function progressOf(input: TextStream): (records: number) => void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb" || input.isTyped) return () => {};
  let due = performance.now() + QUIET_MS;
  return (records) => {
    if (performance.now() < due) return;
    due = performance.now() + REDRAW_MS;
    const { bytesRead, size: total = 0 } = input;
    const read =
      bytesRead < total ? cliMessages.shareRead(Math.floor((100 * bytesRead) / total), size(total)) : size(bytesRead);
    showStatus(cliMessages.progress(read, records.toLocaleString("en")));
  };
}
