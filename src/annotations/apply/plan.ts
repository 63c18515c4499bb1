import type { Entry } from "../../ast/nodes.js";
import type { Item } from "../item.js";
import { usesOf } from "../uses.js";
import { allOf, type Piece, piecesOf } from "./pieces.js";

/** A piece to write, and the attribute whose place it takes, if any. */
export interface Addition extends Piece {
  replaces?: Entry | undefined;
}

/** What becomes of one item's attributes. */
export class Plan {
  /** The item's own entries that go: attributes, or parts of them. */
  readonly removed = new Set<Entry>();
  readonly added = new Set<Addition>();
  private readonly present = new Map<string, Addition[]>();

  constructor(item: Item) {
    for (const use of usesOf(item.attributes)) for (const piece of piecesOf(use, item.source)) this.note(piece);
  }

  /** Adds each piece for the builds in which the item has nothing like it. */
  addDefaults(pieces: readonly Piece[]): void {
    const wanted = pieces.flatMap((piece) => {
      const rivals = this.present.get(piece.identity) ?? [];
      return rivals.reduce<Piece | undefined>((rest, rival) => rest && yielding(rest, rival), piece) ?? [];
    });
    for (const piece of wanted) this.add(piece);
  }

  /** Adds each piece, and keeps what is like it only for the builds in which the piece is off. */
  addOverrides(pieces: readonly Piece[]): void {
    const places = pieces.map((piece) => (isAdditive(piece) ? undefined : this.displace(piece)));
    let from = 0;
    for (const [at, piece] of pieces.entries()) {
      if (isAdditive(piece)) continue;
      this.addDefaults(pieces.slice(from, at));
      this.add({ ...piece, replaces: places[at] });
      from = at + 1;
    }
    this.addDefaults(pieces.slice(from));
  }

  private displace(winner: Piece): Entry | undefined {
    const rivals = this.present.get(winner.identity) ?? [];
    this.present.delete(winner.identity);
    let replaces: Entry | undefined;
    for (const rival of rivals) {
      const rest = yielding(rival, winner);
      if (rest === rival) {
        this.note(rival);
        continue;
      }
      const isOwn = !this.added.delete(rival);
      if (isOwn) this.removed.add(rival.member ?? rival.use.entry);
      replaces = isOwn ? (rival.use.wrappers[0] ?? rival.use.entry) : rival.replaces;
      if (rest) this.add({ ...rest, replaces });
    }
    return replaces;
  }

  private add(piece: Addition): void {
    this.added.add(piece);
    this.note(piece);
  }

  private note(piece: Addition): void {
    const same = this.present.get(piece.identity) ?? [];
    this.present.set(piece.identity, same);
    same.push(piece);
  }
}

/** A derived trait or a `cfg` that is already there says the same, so there is nothing to override. */
function isAdditive({ use }: Piece): boolean {
  return use.name === "derive" || use.name === "cfg";
}

/** `piece`, limited to the builds in which `rival` is off. If there are none, nothing. */
function yielding(piece: Piece, rival: Piece): Piece | undefined {
  const own = piece.conditions;
  const further = rival.conditions.filter((condition) => !own.includes(condition));
  if (further.length === 0) return undefined;
  const negated = `not(${allOf(further)})`;
  const neverTogether = own.includes(negated) || own.some((condition) => further.includes(`not(${condition})`));
  return neverTogether ? piece : { ...piece, conditions: [...own, negated] };
}
