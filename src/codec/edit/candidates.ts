import { WRITE_MODES } from "../write/writer.js";
import type { Document } from "./document.js";
import { PartWriter } from "./fresh.js";
import { Grafts, PLACEMENTS } from "./grafts.js";
import { idiomOf } from "./idiom.js";
import { Planner } from "./planner.js";
import { type Likeness, Splicer } from "./splicer.js";
import type { Part } from "./trail.js";

/** One way to make an edit. It throws if the syntax cannot carry it. */
export type Candidate = () => string;

const LIKENESSES: readonly Likeness[] = [
  { lines: true, quotes: true, keys: true },
  { lines: false, quotes: true, keys: true },
  { lines: true, quotes: false, keys: true },
  { lines: false, quotes: false, keys: false },
];

function* plansFor(part: Part, { sites, syntax }: Document, refused: (thrown: unknown) => void): Generator<Grafts> {
  const idiom = idiomOf(syntax);
  for (const method of ["change", "rewrite"] as const) {
    for (const mode of WRITE_MODES) {
      for (const placement of PLACEMENTS) {
        const grafts = new Grafts(sites, idiom, placement);
        try {
          new Planner(grafts, new PartWriter(idiom, mode), idiom)[method](part);
        } catch (thrown) {
          refused(thrown);
          break;
        }
        yield grafts;
        if (!grafts.placed) break;
      }
    }
  }
}

/** The ways to change one part, from the one that keeps most of the text to the one that keeps least. */
export function* candidatesFor(
  part: Part,
  document: Document,
  refused: (thrown: unknown) => void,
): Generator<Candidate> {
  const { layout, comments, editAgain } = document;
  for (const { revision } of plansFor(part, document, refused)) {
    // Items are first put in order, and those that go lose their comments. What is left is an edit like any other.
    const rearranged = comments.rearranged(revision);
    if (editAgain && rearranged !== layout.text) yield () => editAgain(rearranged);
    const splicer = new Splicer(revision, document);
    for (const likeness of LIKENESSES) yield () => splicer.spliced(likeness);
  }
}

/** Where entries lean on each other, as in `-fv`, the syntax lays the whole text out again, and keeps its comments. */
export function* reprintsFor(part: Part, document: Document, refused: (thrown: unknown) => void): Generator<Candidate> {
  const { layout, syntax, hints } = document;
  for (const { revision } of plansFor(part, document, refused))
    yield () => syntax.print(revision.applied(), { hints, source: layout.text });
}
