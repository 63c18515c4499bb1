// Bundles the playground, and uses it in headless Chromium under its content security policy.
// With a file name, it also saves the screenshot for the README.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
assert.ok(executablePath, "chromium is not on PATH");

const config = { root: "examples/playground", base: "./", logLevel: "warn" } as const;
await build(config);
const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({ executablePath });
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 720 } });
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  const textOf = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();

  const syntaxes = await textOf("#syntax option");
  assert.ok(syntaxes.includes("python"));
  for (const schema of await textOf("#schema option")) {
    await page.selectOption("#schema", schema);
    const [value] = await textOf("#value");
    for (const syntax of syntaxes) {
      await page.selectOption("#syntax", syntax);
      assert.deepEqual(await textOf("#diagnostics, #value"), ["None.", value], `${schema} in ${syntax}`);
      assert.equal((await textOf("#printed dd:not(.refused)")).length, syntaxes.length - 1);
      await page.click("#mistakes");
      assert.equal((await textOf("#underlines mark")).length, 2, `mistakes for ${schema} in ${syntax}`);
    }
  }

  await page.selectOption("#schema", "deploy");
  for (const syntax of syntaxes) {
    await page.selectOption("#syntax", syntax);
    const valid = await page.inputValue("#input");
    await page.click("#mistakes");
    await page.click("#fixes button:text('Fix all')");
    assert.equal(await page.inputValue("#input"), valid, `fixes in ${syntax}`);
    assert.deepEqual(await textOf("#diagnostics, #fixes button"), ["None."]);
  }

  await page.selectOption("#syntax", "command");
  await page.fill("#input", "DEPLOY(web, replcas:3, region:asai)");
  await page.click("#fixes button:text('Change “asai” to “asia”')");
  assert.equal(await page.inputValue("#input"), "DEPLOY(web, replcas:3, region:asia)");
  assert.deepEqual(await textOf("#fixes button"), ["Change “replcas” to “replicas”"]);

  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  for (const text of [`DEPLOY("${markup}", region:eu)`, `DEPLOY(web, region:"${markup}")`]) {
    await page.fill("#input", text);
    assert.ok((await textOf("#value, #diagnostics")).join().includes(markup));
    assert.equal(await page.locator("main img, main b").count(), 0);
  }
  assert.deepEqual(complaints, []);
  // Timers run outside the debugger's own exemption, so this shows that the policy is in force.
  const evalIsRefused =
    "new Promise((done) => setTimeout(() => { try { eval('1'); done(false) } catch { done(true) } }))";
  assert.equal(await page.evaluate(evalIsRefused), true);

  const [, , screenshot] = process.argv;
  await page.fill("#input", 'DEPLOY(web, replcas:3, region:asai, tags:["a, b"], force)');
  if (screenshot) await page.screenshot({ path: screenshot, fullPage: true });
  console.log("the playground works in Chromium");
} finally {
  await browser.close();
  await server.close();
}
