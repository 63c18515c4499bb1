import { stringNode } from "../../ast/build.js";
import type { Value } from "../../ast/nodes.js";
import { isInstance } from "../../ast/realms.js";
import { quoted } from "../../diagnostics/escape.js";
import type { Reader } from "../read/reader.js";
import type { Failed } from "../schema/codec.js";
import { wholeRange } from "../schema/samples.js";
import type { Schema } from "../schema/schema.js";
import { builtIn, type NoDetails, replaceable } from "./scalar.js";

declare module "../schema/codec.js" {
  interface Shapes {
    date: NoDetails;
  }
}

export const dateWording = {
  aDate: "a date",
  ambiguousDate: (found: string) => `${quoted(found)} is ambiguous: the day or the month may come first`,
  missingTimeZone: (found: string) => `${quoted(found)} is ambiguous: it has no time zone`,
  noSuchDay: (found: string) => `${quoted(found)} is not a day of the calendar`,
  writeIsoDate: "write dates as `2025-04-03`, and times as `2025-04-03T10:30Z` or `2025-04-03T10:30+02:00`",
};
const words = replaceable(dateWording);

const LAST_DATE = 8.64e15;

const ISO =
  /^(\d{4}|[-+]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,30}))?)? ?([Zz]|[-+]\d\d(?::?\d\d)?)?)?$/;
/** Go prints a time with the zone's name after its offset, and perhaps a reading of its monotonic clock. */
const GO_ZONE_NAME = /(?<= [-+]\d{4}) (?:[A-Z]{3,5}|[-+]\d\d(?:\d\d)?)(?: m=[-+][\d.]{1,30})?$/;
const YEAR_FIRST = /^\d{4}[-/.]\d\d?[-/.]\d\d?(?!\d)/;
const DAY_OR_MONTH_FIRST = /^\d\d?([-/.])\d\d?\1\d{2,4}(?!\d)/;

function isCalendarDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

function offsetOf(zone: string): string {
  return zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
}

function parseDate(text: string, node: Value, reader: Reader): Date | Failed | undefined {
  const { ambiguousDate, missingTimeZone, noSuchDay, writeIsoDate } = words(reader.messages);
  const refuse = (message: string): Failed => reader.report("invalid-value", node, message, writeIsoDate);
  const match = ISO.exec(GO_ZONE_NAME.test(text) && reader.mayStretch() ? text.replace(GO_ZONE_NAME, "") : text);
  if (!match) return DAY_OR_MONTH_FIRST.test(text) ? refuse(ambiguousDate(text)) : undefined;
  const [, year, month, day, hour, minute = "00", second = "00", fraction = "", zone] = match;
  if (!isCalendarDay(Number(year), Number(month), Number(day))) return refuse(noSuchDay(text));
  if (hour !== undefined && zone === undefined) return refuse(missingTimeZone(text));
  if (/[1-9]/.test(fraction.slice(3)) && !reader.mayStretch()) {
    return reader.report("out-of-range", node, reader.messages.tooPrecise(text));
  }
  const time = `${hour ?? "00"}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const value = new Date(`${year}-${month}-${day}T${time}${offsetOf(zone ?? "Z")}`);
  return Number.isNaN(value.getTime()) ? undefined : value;
}

/** For JSON Schema: a day that the calendar has, and perhaps a time with its zone. */
function datePattern(): string {
  const fourth = "(?:0[48]|[2468][048]|[13579][26])";
  const leapDay = `(?:\\d\\d${fourth}|${fourth}00)-02-29`;
  const otherDay =
    "\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
  const clock = "(?:[01]\\d|2[0-3]):[0-5]\\d";
  return `^(?:${otherDay}|${leapDay})(?:T${clock}(?::[0-5]\\d(?:\\.\\d{1,9})?)?(?:Z|[-+]${clock}))?$`;
}

/** An ISO 8601 date, which is midnight in UTC, or a date and time with its zone. Digits past the millisecond are dropped. */
export function date(): Schema<Date> {
  return builtIn({
    shape: { kind: "date" },
    expected: (messages) => words(messages).aDate,
    help: (messages) => words(messages).writeIsoDate,
    parse: parseDate,
    respellings: (text) => [
      text.replace(YEAR_FIRST, (day) => day.replace(/\D(\d+)/g, (_, part: string) => `-${part.padStart(2, "0")}`)),
    ],
    print(value) {
      if (!isInstance(value, Date) || Number.isNaN(value.getTime())) return undefined;
      return stringNode(value.toISOString().replace(".000Z", "Z").replace("T00:00:00Z", ""));
    },
    samples: (bounds) => ({ from: "dates", ...wholeRange(bounds, -LAST_DATE, LAST_DATE) }),
    jsonSchema: () => ({ type: "string", pattern: datePattern(), examples: ["2025-04-03", "2025-04-03T10:30:00Z"] }),
  });
}
