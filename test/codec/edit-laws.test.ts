import { attribute, attributeArgs, command, decode, edit, lines, s } from "argotkit";
import { arbitrary, validTexts } from "argotkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";

const Job = s
  .struct({
    name: s.string().positional(),
    retries: s.u8().alias("tries").default(1),
    note: s.string().optional(),
    quiet: s.flag(),
    tags: s.list(s.int()).default([]),
    limits: s.struct({ cpu: s.duration(), disk: s.int().optional() }),
    pool: s.struct({ size: s.u8().default(2) }).flatten({ prefix: "pool_" }),
  })
  .named("job");

const commentsIn = (text) => text.match(/(?:#|\/\/) (?:note|and)\b/g) ?? [];
const overrides = { name: fc.constantFrom("web", "a b", ""), note: fc.constantFrom("x", 'it\'s "1, 2"', "a\nb") };

test.each([command, attribute, attributeArgs, lines])(
  "an edit in $name changes one field, and keeps the comments between entries",
  (syntax) => {
    const fields = fc.constantFrom("name", "retries", "note", "quiet", "tags", "limits", "pool");
    const law = fc.property(
      validTexts(Job, { syntax, overrides }),
      arbitrary(Job, { overrides }),
      fields,
      ({ text, value }, other, field) => {
        const edited = edit(Job, text, [field], other[field], { syntax }).value;
        expect(decode(Job, edited, { syntax }).value).toEqual({ ...value, [field]: other[field] });
        // An item that goes takes its comments along.
        const losesItem = field === "tags" && value.tags.some((tag, at) => tag !== other.tags[at]);
        if (!losesItem) expect(commentsIn(edited)).toEqual(commentsIn(text));
        else expect(commentsIn(edited).length).toBeGreaterThanOrEqual(commentsIn(text).length - 3 * value.tags.length);
      },
    );
    fc.assert(law, { seed: 1, numRuns: 500 });
  },
);
