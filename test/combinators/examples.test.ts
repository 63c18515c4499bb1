import { expect, test, vi } from "vitest";

test.each(["sscanf", "turtle"])("the %s example", async (name) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await import(`../../examples/${name}.ts`);
  expect(log.mock.calls.join("\n")).toMatchSnapshot();
  log.mockRestore();
});
