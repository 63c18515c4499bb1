import { identifier, label, parseAll } from "argotkit/combinators";
import { expect, test } from "vitest";

test("a user's parser finds the wording of chat, argv and lines that releases have given it", () => {
  const wanted = label(identifier, (say) =>
    [say.moveBeforeText, say.writeStraightQuotes, say.markKept(",")].join("; "),
  );
  expect(parseAll(wanted, "1").diagnostics[0].message).toMatch(
    /before the text; use straight quotes.*; the `,` was read/,
  );
});
