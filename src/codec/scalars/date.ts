import { stringNode } from "../../ast/build.js";
import { Schema } from "../core/schema.js";
import { scalarCodec } from "./scalar.js";

const ISO =
  /^(\d{4}|[-+]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,30}))?)? ?([Zz]|[-+]\d\d(?::?\d\d)?)?)?$/;
const DAY_OR_MONTH_FIRST = /^\d\d?([-/.])\d\d?\1\d{2,4}(?!\d)/;

function isCalendarDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return day >= 1 && day <= days;
}

function offsetOf(zone: string): string {
  return zone.length === 1 ? "Z" : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`;
}

/** An ISO 8601 date, which is midnight in UTC, or a date and time with its zone. */
export function date(): Schema<Date> {
  return new Schema(
    scalarCodec({
      shape: { kind: "date" },
      expected: (messages) => messages.aDate,
      help: (messages) => messages.writeIsoDate,
      parse(text, node, reader) {
        const { messages } = reader;
        const ambiguous = (message: string) => reader.report("invalid-value", node, message, messages.writeIsoDate);
        const match = ISO.exec(text);
        if (!match) return DAY_OR_MONTH_FIRST.test(text) ? ambiguous(messages.ambiguousDate(text)) : undefined;
        const [, year, month, day, hour, minute = "00", second = "00", fraction = "", zone] = match;
        if (!isCalendarDay(Number(year), Number(month), Number(day))) {
          return reader.report("invalid-value", node, messages.noSuchDay(text));
        }
        if (hour !== undefined && zone === undefined) return ambiguous(messages.missingTimeZone(text));
        if (/[1-9]/.test(fraction.slice(3))) return reader.report("out-of-range", node, messages.tooPrecise(text));
        const time = `${hour ?? "00"}:${minute}:${second}.${fraction.padEnd(3, "0").slice(0, 3)}`;
        const value = new Date(`${year}-${month}-${day}T${time}${offsetOf(zone ?? "Z")}`);
        return Number.isNaN(value.getTime()) ? undefined : value;
      },
      print(value) {
        if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
        return stringNode(value.toISOString().replace(".000Z", "Z").replace("T00:00:00Z", ""));
      },
    }),
  );
}
