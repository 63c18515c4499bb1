import type { Span } from "../../../ast/nodes.js";
import { changesOf, type Diagnostic, isError } from "../../../diagnostics/diagnostic.js";
import { gapRepairs, wrappings } from "./gaps.js";
import { bracketRepairs, escapings, lostQuotes, oddQuotes, spareQuote } from "./pairs.js";
import { doubted, type Ground, type Repair, type Scene, sceneOf } from "./scene.js";
import type { Token } from "./tokens.js";

const MOST_OF_A_KIND = 12;

/** The repairs that are worth a try for an error, in rounds. A round that explains the error spares the later ones. */
export function* roundsFor(error: Diagnostic, text: string, ground: Ground): Generator<Repair[]> {
  const { message, help, fix } = error;
  const changes = changesOf(error);
  if (changes) yield [{ changes, about: error, at: error, message, help, isSure: fix !== undefined }];
  if (!isError(error)) return;

  const scene = sceneOf(error, text, ground);
  const { tokens } = scene;
  const distance = ({ start, end }: Span): number => Math.max(0, start - error.end, error.start - end);
  const placesOf = (fits: (token: Token) => boolean): number[] =>
    tokens
      .filter(fits)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MOST_OF_A_KIND)
      .map((token) => tokens.indexOf(token));

  const quotes = placesOf(({ kind }) => kind === "quote");
  yield quotes.flatMap((at) => oddQuotes(scene, at));
  const strings = quotes.map((at) => lostQuotes(scene, at));
  // If the longest string reads and the next longest does not, a shorter one would only leave more text astray.
  yield strings.flatMap((each) => each.slice(0, 2).map((repair, at) => (at > 0 && each[2] ? doubted(repair) : repair)));
  const near = (fits: (token: Token) => boolean, rule: (scene: Scene, at: number) => Repair[]): Repair[] =>
    placesOf(fits)
      .flatMap((at) => rule(scene, at))
      .sort((a, b) => distance(a.about) - distance(b.about))
      .slice(0, MOST_OF_A_KIND);
  yield [
    ...quotes.map((at) => spareQuote(scene, at, quotes.length)),
    ...strings.flat().slice(0, MOST_OF_A_KIND),
    ...near((token) => token.kind !== "blank" && distance(token) <= 2, gapRepairs),
    ...near(({ kind }) => kind === "open" || kind === "close", bracketRepairs),
    ...wrappings(scene),
    ...near(({ kind }) => kind === "quote" || kind === "string", escapings),
  ];
}
