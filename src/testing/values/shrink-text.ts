import fc from "fast-check";

function* simpler(text: string, min: number): Generator<string> {
  const characters = [...text];
  const spare = characters.length - min;
  for (let count = spare; count > 0; count >>= 1) {
    for (let at = 0; at + count <= characters.length; at += count) yield characters.toSpliced(at, count).join("");
  }
  for (const [at, character] of characters.entries()) if (character !== "a") yield characters.with(at, "a").join("");
}

/** Text is made of whole pieces, but what a failure needs is often one character of one. */
export class ShrinkingByCharacter extends fc.Arbitrary<string> {
  constructor(
    private readonly texts: fc.Arbitrary<string>,
    private readonly min: number,
  ) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<string> {
    return new fc.Value(this.texts.generate(random, bias).value, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === "string";
  }

  shrink(text: string): fc.Stream<fc.Value<string>> {
    return fc.stream(simpler(text, this.min)).map((shorter) => new fc.Value(shorter, undefined));
  }
}
