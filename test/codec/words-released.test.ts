import { chat, decode, s } from "argotkit";
import { describe, expect, test } from "vitest";

const time = s.duration({ spoken: true });
const text = s.string().rest().optional();
const Remind = s.struct({ time: time.positional(), text });
const Ban = s.struct({ time: time.positional().optional(), text });
const read = (schema, message) => decode(schema, message, { syntax: chat });
const MINUTE = 60_000;

describe("spoken fractions", () => {
  test.each([
    ["three-quarters of an hour", 45],
    ["an hour and three-quarters", 105],
    ["2 and Three-Quarters hours", 165],
  ])("%s is a duration", (spoken, minutes) => {
    for (const schema of [Remind, Ban]) expect(read(schema, `"${spoken}"`).value).toEqual({ time: minutes * MINUTE });
    expect(decode(s.struct({ time }), `X(time:"${spoken}")`).value).toEqual({ time: minutes * MINUTE });
  });

  test.each([
    ["three-quarters of an hour", 45],
    ["two and a half hours", 150],
  ])("%s stays the free text that it was once printed as, unless a duration is needed", (spoken, minutes) => {
    expect(read(Remind, `${spoken} tea`).value).toEqual({ time: minutes * MINUTE, text: "tea" });
    expect(read(Ban, `${spoken} tea`)).toMatchObject({ value: { text: `${spoken} tea` }, diagnostics: [{}] });
  });
});

describe("what free text or a list must not take in silence", () => {
  test.each(["a couple of days", "2-3 days", "1½ days", "about 2 weeks", "~3d", "||7d||"])("%s", (amount) => {
    const message = `${amount} flaming`;
    expect(read(Ban, message).diagnostics).toMatchObject([{ severity: "warning", start: 0, end: amount.length }]);
  });

  test.each(["a bad day for him", "2nd day of spam", "after 3 warnings", "in the last days"])(
    "but %s is prose",
    (prose) => {
      expect(read(Ban, prose).diagnostics).toEqual([]);
    },
  );

  test("a word for thousands", () => {
    const Give = s.struct({ amount: s.int().positional(), text });
    expect(read(Give, "2 thousand for art").diagnostics).toMatchObject([{ guess: [{ text: "2000" }] }]);
  });

  test("a mark between all the words of a list", () => {
    const Poll = s.struct({ answers: s.list(s.string()).positional() });
    expect(read(Poll, "yes / no").diagnostics).toMatchObject([{ guess: [{ start: 3, end: 5, text: "" }] }]);
    expect(read(Poll, "4 / 2").diagnostics).toEqual([]);
  });
});
