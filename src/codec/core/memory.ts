/** Lets a kind of schema keep notes for the length of one reading or writing. */
export class Memory {
  protected notes: Map<() => unknown, unknown> | undefined = undefined;

  /** The note that `create` makes, which is called at its first use. */
  note<T>(create: () => T): T {
    this.notes ??= new Map();
    if (!this.notes.has(create)) this.notes.set(create, create());
    return this.notes.get(create) as T;
  }
}
