import { commandLines } from "./cases/argv.js";
import { chatMessages } from "./cases/chat.js";
import { commands, encoding, mistakes } from "./cases/command.js";
import { envFiles, logs } from "./cases/records.js";
import { timeRace } from "./race.js";
import { figure, table } from "./table.js";

export function speed(): void {
  const row = table("Work", "Argot, µs", "Beside", "µs", "Argot's speed", "Goal");
  for (const race of [commands, chatMessages, commandLines, logs, envFiles, mistakes, encoding]) {
    const [ours = Number.NaN, ...theirs] = timeRace(race);
    for (const [at, time] of theirs.entries()) {
      const { name = "", goal } = race.contenders[at + 1] ?? {};
      const verdict = goal === undefined ? "" : `${goal}×${time / ours < goal ? ", missed" : ""}`;
      row(
        at === 0 ? race.work : "",
        at === 0 ? figure(ours) : "",
        name,
        figure(time),
        `${figure(time / ours)}×`,
        verdict,
      );
    }
  }
}
