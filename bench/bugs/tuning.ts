// The bugs that the generators were adjusted against.
import { discord } from "argotkit/commands";
import fc from "fast-check";
import { bug, date, duration, flag, float, int, list, oneOf, optional, record, size, struct, text } from "./bug.js";

const user = [discord.user(), fc.stringMatching(/^\d{1,20}$/)] as const;
const DAY = 86_400_000;
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

export const tuning = [
  bug("a prefix takes a reply past its limit", { say: text(0, 2000) }, ({ say }) => [...`> ${say}`].length <= 2000),
  bug("a column is shorter than unbounded text", { note: text() }, ({ note }) => note.length <= 1024),
  bug("a preview cuts an emoji in half", { body: text() }, ({ body }) => {
    return !/\p{Cs}/u.test(body.replace(/\p{Cs}/gu, "").slice(0, 100));
  }),
  bug("a limit in characters is taken for one in bytes", { nick: text(1, 32) }, ({ nick }) => {
    return new TextEncoder().encode(nick).length <= 64;
  }),
  bug("a blank name has no initial", { name: text(1) }, ({ name }) => name.trim()[0] !== undefined),
  bug("a plain object is used as a table", { tag: text(1, 50) }, ({ tag }) => !(tag in {})),
  bug("a copy loses the key `__proto__`", { env: record(text()) }, ({ env }) => {
    return Object.keys(Object.assign({}, env)).length === Object.keys(env).length;
  }),
  bug(
    "`$&` in a replacement is expanded",
    { name: text() },
    ({ name }) => "Hi NAME".replace("NAME", name) === `Hi ${name}`,
  ),
  bug("a cell that starts with `=` becomes a formula", { cell: text() }, ({ cell }) => !/^[=+@]/.test(cell)),
  bug("the last page is refused", { page: int(1, 500) }, ({ page }) => page < 500),
  bug(
    "the page before the last has no next",
    { page: int(1, 10_000) },
    ({ page }) => page + 1 < 10_000 || page === 10_000,
  ),
  bug(
    "zero is taken for absent",
    { offset: optional(int(-1000, 1000)) },
    ({ offset }) => (offset || 10) === (offset ?? 10),
  ),
  bug("the eleventh is the 11st", { place: int(1, 1000) }, ({ place }) => place % 100 < 11 || place % 100 > 13),
  bug("a price is cut to whole cents", { price: float(0, 1000) }, ({ price }) => {
    return Number(price.toFixed(2)) !== price || Math.floor(price * 100) === Math.round(price * 100);
  }),
  bug("a whole hour is shown as 60 minutes", { wait: duration(7 * DAY) }, ({ wait }) => {
    const [hours, minutes] =
      wait > 3_600_000 ? [Math.floor(wait / 3_600_000), (wait / 60_000) % 60] : [0, wait / 60_000];
    return hours >= 0 && minutes < 60;
  }),
  bug("a timer overflows", { wait: duration(365 * DAY) }, ({ wait }) => (wait | 0) === Math.floor(wait)),
  bug("a size just under a unit is shown as 1024", { size }, ({ size }) => {
    const power = Math.floor(Math.log2(size || 1) / 10);
    return Math.round(size / 1024 ** power) < 1024;
  }),
  bug(
    "a year after a leap day is in March",
    { day: date },
    ({ day }) => day.getUTCMonth() !== 1 || day.getUTCDate() < 29,
  ),
  bug("an id is rounded as a number", { user }, ({ user }) => BigInt(Number(user)) === BigInt(user)),
  bug("paying oneself makes money", { from: user, to: user, amount: int(1, 1000) }, ({ from, to, amount }) => {
    const balances = new Map([
      [from, 1000 - amount],
      [to, 1000 + amount],
    ]);
    return sum([...balances.values()]) === 1000 * balances.size;
  }),
  bug("a rename to the same name in another case is lost", { from: text(3), to: text(3) }, ({ from, to }) => {
    return from === to || from.toLowerCase() !== to.toLowerCase();
  }),
  bug("a range of no width divides by zero", { low: int(-1e6, 1e6), high: int(-1e6, 1e6) }, ({ low, high }) => {
    return Number.isFinite(1 / (high - low));
  }),
  bug(
    "a user who is listed twice is charged twice",
    { users: list(user) },
    ({ users }) => new Set(users).size === users.length,
  ),
  bug("the owner is also among the members", { owner: user, members: list(user) }, ({ owner, members }) => {
    return !members.includes(owner);
  }),
  bug(
    "two lines of one product overwrite each other",
    { lines: list(struct({ sku: int(1, 1e9), count: int(1, 99) })) },
    ({ lines }) => {
      const counts = new Map(lines.map(({ sku, count }) => [sku, count]));
      return sum([...counts.values()]) === sum(lines.map(({ count }) => count));
    },
  ),
  bug("an empty list has no mean", { scores: list(int(0, 100)) }, ({ scores }) => sum(scores) / scores.length >= 0),
  bug(
    "a full poll has one choice more than there are symbols",
    { choices: list(text(1, 20), 2, 27) },
    ({ choices }) => {
      return choices.every((_, at) => "abcdefghijklmnopqrstuvwxyz"[at] !== undefined);
    },
  ),
  bug("a batch takes at most 100", { ids: list(int(1, 1e6)) }, ({ ids }) => ids.slice(0, 100).length === ids.length),
  bug(
    "all eight flags overflow a signed byte's mask",
    { a: flag, b: flag, c: flag, d: flag, e: flag, f: flag, g: flag, h: flag },
    (flags) => {
      return sum(Object.values(flags).map((isSet, at) => Number(isSet) << at)) !== 255;
    },
  ),
  bug(
    "an update of no fields is malformed",
    {
      name: optional(text()),
      topic: optional(text()),
      slow: optional(int(0, 600)),
      limit: optional(int(0, 99)),
      kind: optional(oneOf("text", "voice")),
      until: optional(date),
    },
    (changes) => Object.values(changes).some((change) => change !== undefined),
  ),
  bug(
    "fields that each fit are too long together",
    { title: text(0, 256), body: text(0, 4096), footer: text(0, 2048) },
    (embed) => {
      return [...Object.values(embed).join("")].length <= 6000;
    },
  ),
];
