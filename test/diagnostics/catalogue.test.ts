import { readdirSync } from "node:fs";
import { defaultMessages } from "argotkit";
import { expect, test } from "vitest";
import { scalarMessages } from "../../src/codec/wording.js";

const folder = new URL("../../src/diagnostics/messages/", import.meta.url);
/** Sums of sections. */
const OTHERS = ["generalMessages", "coreMessages", "argvMessages", "chatMessages", "lineMessages"];

test("each message is in exactly one section, so that none hides another", async () => {
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  const sections = [...modules, { scalarMessages }]
    .flatMap(Object.entries)
    .filter(([name]) => name.endsWith("Messages") && !OTHERS.includes(name));
  expect(sections.flatMap(([, section]) => Object.keys(section)).sort()).toEqual(Object.keys(defaultMessages).sort());
});
