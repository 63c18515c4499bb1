import { commandLines } from "./cases/argv.js";
import { chatMessages } from "./cases/chat.js";
import { callbacks, commands, encoding, mistakes, shuffledCommands, slips } from "./cases/command.js";
import { manySchemas } from "./cases/crowd.js";
import { envFiles, logs } from "./cases/records.js";
import { timeRace } from "./race.js";
import { figure, table } from "./table.js";

/** The many schemas run first, so that the other races get the code that the engine makes after seeing them all. */
const RACES = [
  ...[manySchemas, commands, shuffledCommands, callbacks, mistakes, ...slips, encoding],
  ...[envFiles, logs, chatMessages, commandLines],
];

export function speed(): void {
  const row = table("Work", "Argot, µs", "Beside", "µs", "Argot's speed");
  for (const race of RACES) {
    const [ours = Number.NaN, ...theirs] = timeRace(race);
    const beside = theirs.map((time, at) => [
      race.contenders[at + 1]?.name ?? "",
      figure(time),
      `${figure(time / ours)}×`,
    ]);
    const [first = ["", "", ""], ...others] = beside;
    row(race.work, figure(ours), ...first);
    for (const cells of others) row("", "", ...cells);
  }
}
