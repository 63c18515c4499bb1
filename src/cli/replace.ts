import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { Failure, reasonOf } from "./failure.js";
import { cliMessages } from "./messages.js";

function writeLike(path: string, content: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  const file = fs.openSync(path, "wx", 0o600);
  try {
    fs.writeFileSync(file, content);
    try {
      fs.fchownSync(file, uid, gid);
    } catch {
      // Only root may give a file away.
    }
    fs.fchmodSync(file, mode);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Replaces a file, or the file behind a symbolic link, so that a reader sees all of the old content or all of the new. */
export function replaceFile(path: string, content: Uint8Array): void {
  let draft: string | undefined;
  try {
    const target = fs.realpathSync(path);
    const stats = fs.statSync(target);
    if (!stats.isFile()) throw new Error(cliMessages.notAFile);
    // A rename would get past a read-only file.
    fs.accessSync(target, fs.constants.W_OK);
    draft = join(dirname(target), `.argot-${randomUUID()}`);
    writeLike(draft, content, stats);
    fs.renameSync(draft, target);
  } catch (thrown) {
    if (draft !== undefined) fs.rmSync(draft, { force: true });
    throw new Failure(cliMessages.cannotReplace(path, reasonOf(thrown)));
  }
}
