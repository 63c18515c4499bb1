// Bundles the playground, and uses it in headless Chromium. Every address in here is of a server that this starts.
// With a file name, it also saves the screenshot for the README.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
assert.ok(executablePath, "chromium is not on PATH");

const config = { root: "examples/playground", base: "./", logLevel: "error" } as const;
await build(config);
const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
const home = server.resolvedUrls?.local[0] ?? "";
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1200, height: 720 } });

const settled = (): Promise<unknown> => page.waitForSelector("body[aria-busy=false]");
const textOf = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();
const typed = async (): Promise<string> => (await textOf("#text .cm-line")).join("\n");
const menus = (): Promise<string[]> => Promise.all([page.inputValue("#example"), page.inputValue("#syntax")]);
const click = (selector: string): Promise<unknown> => page.click(selector).then(settled);
const choose = (menu: string, option: string): Promise<unknown> => page.selectOption(menu, option).then(settled);

async function type(text: string, editor = "#text"): Promise<void> {
  await page.click(`${editor} .cm-content`);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await settled();
}

/** Diagnostics come a moment after a keystroke, and close a tooltip that is opening. A person would point again. */
async function hover(target: string, tooltip: string): Promise<void> {
  for (let tries = 0; tries < 10 && !(await page.isVisible(tooltip)); tries++) {
    await page.mouse.move(0, 0);
    await page.hover(target);
    await page.waitForTimeout(800);
  }
}

async function visit(work: Record<string, string> = {}): Promise<void> {
  await page.goto("about:blank");
  await page.goto(`${home}#${new URLSearchParams(work)}`);
  await settled();
}

async function everySampleInEverySyntax(): Promise<void> {
  const syntaxes = await textOf("#syntax option");
  assert.ok(syntaxes.includes("python"));
  for (const example of (await textOf("#example option:enabled")).reverse()) {
    await choose("#example", example);
    const value = await textOf("#value");
    assert.equal((await textOf("#printed dd:not(.refused)")).length, syntaxes.length);
    for (const syntax of syntaxes) {
      const what = `${example} in ${syntax}`;
      await choose("#syntax", syntax);
      assert.deepEqual(await textOf("#diagnostics li, #value"), value, what);
      await click("#spoil");
      assert.equal((await textOf("#diagnostics button")).length, 2, what);
      for (const _ of [1, 2]) await click("#diagnostics button >> nth=0");
      assert.deepEqual(await textOf("#diagnostics li, #value"), value, what);
    }
  }
}

async function editing(): Promise<void> {
  await type("DEPLOY( db,");
  await page.keyboard.type("reg");
  await page.click(".cm-tooltip-autocomplete li:has-text('region:')");
  await page.keyboard.insertText("asia,replcas:2) ");
  await hover("#text .cm-lintRange-error:has-text('replcas')", ".cm-diagnosticAction");
  await click(".cm-diagnosticAction");
  await hover("#text .argot-word:text('db')", ".argot-hover");
  assert.match(await page.innerText(".argot-hover"), /what to run/);
  await page.focus("#text .cm-content");
  await page.keyboard.press("Shift+Alt+F");
  await page.waitForSelector(
    "#text .cm-line:text-is('DEPLOY(db, region:asia, replicas:2)'), #text :text('DEPLOY(db, region')",
  );
  assert.equal(await typed(), "DEPLOY(db, region:asia, replicas:2)");
}

async function mistakes(): Promise<void> {
  const broken = "DEPLOY(web, replcas:3 region:asia force:true)";
  await type(broken);
  const labels = await textOf("#diagnostics button");
  assert.equal(new Set(labels).size, 3, labels.join());
  await click("#fix-all");
  assert.equal(await typed(), "DEPLOY(web, replicas:3, region:asia, force:true)");
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await typed(), broken);
  await type("DEPLOY(web, timeout:soon, region:mars)");
  assert.deepEqual(await textOf("#value"), ['{\n  service: "web",\n}']);

  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  for (const text of [`DEPLOY("${markup}", region:asia)`, `DEPLOY(web, region:"${markup}")`]) {
    await type(text);
    assert.ok((await textOf("#value, #diagnostics")).join().includes(markup));
    assert.equal(await page.locator("main img[src=x], main b:text('bold')").count(), 0);
  }
}

async function nothingIsLost(): Promise<void> {
  const own = "DEPLOY(mine, region:asia, force)";
  await type(own);
  await choose("#syntax", "argv");
  assert.equal(await typed(), "mine --replicas 1 --region asia --force");
  assert.match((await textOf("#tree")).join(), /region: word "asia"/);
  await choose("#example", "A reminder");
  await page.goBack().then(settled);
  assert.deepEqual(
    [await menus(), await typed()],
    [["A deployment", "argv"], "mine --replicas 1 --region asia --force"],
  );

  await visit({ text: own });
  await choose("#example", "A reminder");
  await click("#undo");
  assert.deepEqual([await menus(), await typed()], [["A deployment", "command"], own]);
  await type("DEPLOY(");
  await choose("#syntax", "python");
  assert.equal(await typed(), "DEPLOY(");

  await type('import { s } from "argotkit"; export default s.struct({ größe: s.u8() });', "#code");
  await type("f(größe=3) # 😀 & 100%");
  await page.reload().then(settled);
  assert.deepEqual([await menus(), await typed()], [["", "python"], "f(größe=3) # 😀 & 100%"]);
  assert.deepEqual(await textOf("#value"), ['{\n  "größe": 3,\n}']);
  await type("export default s.struct({", "#code");
  assert.match(await page.innerText("#failure"), /SyntaxError/);
}

async function sandbox(): Promise<void> {
  let requests = 0;
  const witness = createServer((_, response) =>
    response.setHeader("Access-Control-Allow-Origin", "*").end(`${++requests}`),
  );
  await new Promise<void>((listening) => witness.listen(0, "127.0.0.1", listening));
  try {
    const url = `http://127.0.0.1:${(witness.address() as AddressInfo).port}/`;
    const attempts = [
      "1",
      "fetch(url)",
      "import(url)",
      "importScripts(url)",
      'indexedDB.open("a")',
      'caches.open("a")',
      "document",
    ];
    const schema = `const url = "${url}";
      const outcomes = await Promise.allSettled([${attempts.map((each) => `(async () => ${each})()`)}]);
      export default s.struct({ worked: s.string().default(outcomes.map(({ status }) => +(status === "fulfilled")).join("")) });`;
    await visit({ schema, text: "A()" });
    assert.deepEqual([await textOf("#value"), requests], [['{\n  worked: "1000000",\n}'], 0]);
    // The browser itself can reach that server.
    await page.goto(url);
    assert.ok(requests > 0);
  } finally {
    witness.close();
  }
  for (const schema of ["for (;;);", "export default s.struct({}).check(() => { for (;;); }, '')"]) {
    await visit({ schema, text: "A()" });
    assert.match(await page.innerText("#failure"), /was stopped/);
  }
  await choose("#example", "A reminder");
  assert.match(await page.innerText("#value"), /stretch/);
}

async function onAPhone(): Promise<void> {
  await page.setViewportSize({ width: 390, height: 844 });
  await type(`DEPLOY(web, replcas:3, region:${"a".repeat(70)})`);
  for (const each of await page.locator("button:visible, select, summary, #diagnostics p").all()) {
    const { x = 0, width = 0, height = 0 } = (await each.boundingBox()) ?? {};
    const isControl = await each.evaluate(({ tagName }) => tagName !== "P");
    assert.ok(x + width <= 390 && (height >= 44 || !isControl), await each.innerText());
  }
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 390);
}

async function takePicture(path: string): Promise<void> {
  await page.setViewportSize({ width: 1200, height: 740 });
  await visit({ text: "DEPLOY(db, replcas:3, region:asai, )" });
  await page.click("#text .cm-content");
  for (const key of ["End", "ArrowLeft", "Control+Space"]) await page.keyboard.press(key);
  await page.waitForSelector(".cm-tooltip-autocomplete");
  await page.waitForSelector(".cm-lintRange-error");
  await page.screenshot({ path });
}

try {
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  for (const check of [everySampleInEverySyntax, editing, mistakes, nothingIsLost, onAPhone]) await visit().then(check);
  assert.deepEqual(complaints, []);
  // Timers run outside the debugger's own exemption, so this shows that the page's policy is in force.
  const evalIsRefused =
    "new Promise((done) => setTimeout(() => { try { eval('1'); done(false) } catch { done(true) } }))";
  assert.equal(await page.evaluate(evalIsRefused), true);
  await sandbox();

  const [, , screenshot] = process.argv;
  if (screenshot) await takePicture(screenshot);
  console.log("the playground works in Chromium");
} finally {
  await browser.close();
  await server.close();
}
