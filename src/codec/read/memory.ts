type Notes = Map<() => unknown, unknown>;

/** Lets a kind of schema keep notes for the length of one reading or writing. */
export class Memory {
  protected notes: Notes | undefined = undefined;

  /** The note that `create` makes, which is called at its first use. */
  note<T>(create: () => T): T {
    const notes = this.allNotes();
    if (!notes.has(create)) notes.set(create, create());
    return notes.get(create) as T;
  }

  protected allNotes(): Notes {
    this.notes ??= new Map();
    return this.notes;
  }
}
