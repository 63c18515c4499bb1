import { deepStrictEqual } from "node:assert";
import { type AnySchema, decodeStream, findAll, json, python, s } from "argotkit";
import { parse } from "partial-json";
import { median } from "./race.js";
import { figure, table } from "./table.js";

const ROUNDS = 7;

const Row = s.struct({ id: s.u32(), title: s.string(), done: s.bool(), tags: s.list(s.string()) });
const row = (id: number) => ({ id, title: `Buy "milk" on day ${id}`, done: id % 2 === 0, tags: ["home", "soon"] });
const LINE = 'A line of a long letter, with a "quote" in it.\n';

/** Each kind of reply, with a value whose JSON has about so many characters. */
const REPLIES: Record<string, [schema: AnySchema, valueOf: (length: number) => unknown]> = {
  rows: [
    s.struct({ rows: s.list(Row) }),
    (length) => ({ rows: Array.from({ length: length / 78 }, (_, id) => row(id)) }),
  ],
  "one text": [s.struct({ body: s.string() }), (length) => ({ body: LINE.repeat(length / 50) })],
};

async function* chunksOf(text: string): AsyncGenerator<string> {
  for (let at = 0; at < text.length; at += 4) yield text.slice(at, at + 4);
}

async function byArgot(schema: AnySchema, text: string): Promise<unknown> {
  for await (const step of decodeStream(schema, chunksOf(text), { syntax: json }))
    if (step.done && step.ok) return step.value;
  return undefined;
}

/** It has no state, so its users parse all the text so far at each chunk. */
async function byPartialJson(text: string): Promise<unknown> {
  let soFar = "";
  let value: unknown;
  for await (const chunk of chunksOf(text)) {
    soFar += chunk;
    value = parse(soFar);
  }
  return value;
}

/** The median of some rounds, in milliseconds of processor time. Short work is repeated within a round. */
async function timeOf(work: () => unknown, times: number, rounds = ROUNDS): Promise<number> {
  const samples: number[] = [];
  while (samples.length < rounds) {
    const before = process.cpuUsage();
    for (let count = 0; count < times; count++) await work();
    const { user, system } = process.cpuUsage(before);
    samples.push((user + system) / 1000 / times);
  }
  return median(samples);
}

async function streams(): Promise<void> {
  const print = table("A stream of 4-character chunks", "Argot", "partial-json", "Argot at 10× the length");
  for (const [name, [schema, valueWith]] of Object.entries(REPLIES)) {
    for (const length of [2000, 100_000]) {
      const [text = "", longer = ""] = [length, length * 10].map((each) => JSON.stringify(valueWith(each)));
      deepStrictEqual(await byArgot(schema, text), valueWith(length));
      const times = 100_000 / length;
      const ours = await timeOf(() => byArgot(schema, text), times);
      const theirs = await timeOf(() => byPartialJson(text), times, times > 1 ? ROUNDS : 1);
      const growth = (await timeOf(() => byArgot(schema, longer), Math.ceil(times / 10), 3)) / ours;
      print(`${name}, ${length / 1000} kB`, `${figure(ours)} ms`, `${figure(theirs)} ms`, `${figure(growth)}×`);
    }
  }
}

const Call = s.variants({ get: s.struct({ city: s.string() }) });
const PROSE = {
  calls: "It's time (I think) to get(city='Oslo').\n",
  "unclosed brackets": "Now get(city='Oslo' and then some more prose.\n",
  "unclosed quotes": "Now get(city='Oslo) and then some more prose.\n",
};

async function prose(): Promise<void> {
  const print = table("Prose with", "findAll in 5 kB", "At 10× the length");
  for (const [name, line] of Object.entries(PROSE)) {
    const timeAt = (length: number, times: number): Promise<number> => {
      const text = line.repeat(length / line.length);
      return timeOf(() => findAll(Call, text, { syntax: python }), times, 3);
    };
    const short = await timeAt(5000, 10);
    print(name, `${figure(short)} ms`, `${figure((await timeAt(50_000, 1)) / short)}×`);
  }
}

export async function calls(): Promise<void> {
  await streams();
  await prose();
}
