// A property test finds a bug in a command handler, and shrinks it to a message that shows it.
import { chat, decode, s } from "argotkit";
import { validTexts } from "argotkit/testing";
import fc from "fast-check";

const Split = s.struct({
  cents: s.u32().max(1_000_000).positional(),
  people: s
    .list(s.enum(["ann", "bo", "cy"]))
    .min(1)
    .positional(),
  tip: s.u8().max(30).default(0).alias("percent"),
});

type Handler = (message: string) => { total: number; shares: number[] };

function splitter(share: (total: number, people: number, index: number) => number): Handler {
  return (message) => {
    const result = decode(Split, message, { syntax: chat });
    if (!result.ok) throw new Error(`refused: ${message}`);
    const { cents, people, tip } = result.value;
    const total = cents + Math.round((cents * tip) / 100);
    return { total, shares: people.map((_, index) => share(total, people.length, index)) };
  };
}

const rounding = splitter((total, people) => Math.round(total / people));
const dealing = splitter((total, people, index) => Math.floor(total / people) + (index < total % people ? 1 : 0));

function report(name: string, handle: Handler): void {
  const sharesAddUp = fc.property(validTexts(Split, { syntax: chat }), ({ text }) => {
    const { total, shares } = handle(text);
    return shares.reduce((sum, share) => sum + share, 0) === total;
  });
  const { counterexample, numRuns } = fc.check(sharesAddUp, { seed: 1 });
  if (!counterexample) {
    console.log(`${name}: the shares add up in ${numRuns} messages`);
    return;
  }
  const [{ text }] = counterexample;
  const { total, shares } = handle(text);
  console.log(`${name}: "/split ${text}" charges ${shares.join(" + ")} for a bill of ${total}`);
}

report("rounding each share", rounding);
report("dealing out the remainder", dealing);
