// These were written once the generators were settled. Adjust nothing to them, or their figure says no more than the other.
import { s } from "argotkit";
import fc from "fast-check";
import { bug, date, duration, flag, float, int, list, oneOf, optional, record, size, struct, text } from "./bug.js";

const url = [
  s.url(),
  fc.webUrl({ withQueryParameters: true, withFragments: true }).map((href) => new URL(href)),
] as const;
const email = [s.email(), fc.emailAddress()] as const;
const DAY = 86_400_000;
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const unseen = [
  bug(
    "numbers are sorted as text",
    { rolls: list(int(1, 20), 1) },
    ({ rolls }) => rolls.toSorted().at(-1) === Math.max(...rolls),
  ),
  bug(
    "only the first quote is escaped",
    { name: text() },
    ({ name }) => name.replace("'", "''") === name.replaceAll("'", "''"),
  ),
  bug("a path climbs out of its folder", { file: text(1, 255) }, ({ file }) =>
    new URL(`file:///up/${file}`).pathname.startsWith("/up/"),
  ),
  bug("a search term is taken for a pattern", { term: text(1) }, ({ term }) => new RegExp(term).test(term)),
  bug(
    "a percent sign breaks decoding",
    { slug: text(1, 40) },
    ({ slug }) => typeof decodeURIComponent(slug) === "string",
  ),
  bug("upper case is longer than its column", { code: text(1, 8) }, ({ code }) => [...code.toUpperCase()].length <= 8),
  bug("a word is too long to wrap", { body: text(0, 4000) }, ({ body }) =>
    body.split(/\s/).every(({ length }) => length <= 1900),
  ),
  bug("a quotation has too many lines", { quote: text(0, 1000) }, ({ quote }) => quote.split("\n").length <= 20),
  bug("a tag called `all` clears every tag", { tag: text(1, 20) }, ({ tag }) => tag !== "all"),
  bug("a name of digits is taken for an index", { name: text(1, 32) }, ({ name }) => !/^\d+$/.test(name)),
  bug("tags are joined with a comma that they may hold", { tags: list(text(1, 16), 1, 5) }, ({ tags }) =>
    isSame(tags.join().split(","), tags),
  ),
  bug("one route hides another that it starts", { routes: list(text(2, 30), 0, 10) }, ({ routes }) => {
    return !routes.some((route) => routes.some((other) => other !== route && other.startsWith(route)));
  }),
  bug("keys that differ in case collide", { headers: record(text()) }, ({ headers }) => {
    return new Set(Object.keys(headers).map((key) => key.toLowerCase())).size === Object.keys(headers).length;
  }),
  bug(
    "a full last page is followed by an empty one",
    { total: int(1, 100_000), each: int(2, 100) },
    ({ total, each }) => {
      return Math.floor(total / each) + 1 === Math.ceil(total / each);
    },
  ),
  bug(
    "a negative remainder picks no day",
    { shift: int(-365, 365) },
    ({ shift }) => "MTWTFSS"[(3 + shift) % 7] !== undefined,
  ),
  bug(
    "a count just under a million is shown as 1000k",
    { views: int(0, 1e9) },
    ({ views }) => views >= 1e6 || Math.round(views / 1000) < 1000,
  ),
  bug(
    "a small rate is parsed from its exponent",
    { rate: float(0, 1) },
    ({ rate }) => Number.parseInt(String(rate), 10) === Math.floor(rate),
  ),
  bug(
    "a half is rounded differently below zero",
    { change: float(-100, 100) },
    ({ change }) => Math.round(-change) + Math.round(change) === 0,
  ),
  bug(
    "59.5 seconds are shown as 0:60",
    { lap: duration(3_600_000) },
    ({ lap }) => Math.round((lap % 60_000) / 1000) < 60,
  ),
  bug(
    "a mute of under a second lasts for ever",
    { mute: duration(28 * DAY) },
    ({ mute }) => mute === 0 || Math.floor(mute / 1000) > 0,
  ),
  bug("a file of whole chunks gets an empty last one", { size }, ({ size }) => size === 0 || size % 2 ** 20 !== 0),
  bug("a month after the 31st skips a month", { day: date }, ({ day }) => {
    const next = new Date(day);
    next.setUTCMonth(day.getUTCMonth() + 1);
    return next.getUTCMonth() !== (day.getUTCMonth() + 2) % 12;
  }),
  bug("two times on one day make a stay of no nights", { from: date, to: date }, ({ from, to }) => {
    return +from === +to || Math.floor(+from / DAY) !== Math.floor(+to / DAY);
  }),
  bug(
    "ranges that only touch are said to overlap",
    { a: struct({ from: int(0, 1e5), to: int(0, 1e5) }), b: struct({ from: int(0, 1e5), to: int(0, 1e5) }) },
    ({ a, b }) => {
      return !(a.from < a.to && a.to === b.from && b.from < b.to);
    },
  ),
  bug("the sum of a list overflows 32 bits", { amounts: list(int(0, 1e8), 0, 50) }, ({ amounts }) => {
    return amounts.reduce((total, each) => (total + each) | 0, 0) === amounts.reduce((total, each) => total + each, 0);
  }),
  bug(
    "one choice with two flags and no target is unhandled",
    { mode: oneOf("copy", "move", "link", "sync"), force: flag, dry: flag, to: optional(text()) },
    ({ mode, force, dry, to }) => {
      return !(mode === "sync" && force && dry && to === undefined);
    },
  ),
  bug("a query is appended to one that is there", { hook: url }, ({ hook }) =>
    new URL(`${hook}?wait=1`).searchParams.has("wait"),
  ),
  bug("an address is looked up with its capitals", { email }, ({ email }) => email === email.toLowerCase()),
];
