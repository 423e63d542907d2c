// The figures of docs/web.md: node test/web/measure.mjs build-web/milner.html build/milner
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launch, run, Tab } from "./browser.mjs";

const [pagePath, native, ...wanted] = process.argv.slice(2);
const browser = await launch();

async function newTab() {
  return new Tab(await (await browser.newContext()).newPage());
}

async function report(what, times, measure) {
  const values = [];
  for (let i = 0; i < times; i++) {
    values.push(await measure(i));
  }
  values.sort((a, b) => a - b);
  const [median, worst] = [values[times >> 1], values.at(-1)].map((value) => value.toFixed(1));
  console.log(`${what}: median ${median}, worst ${worst} of ${times}`);
}

/** Runs in the page. `window.elapsed` becomes the time from the next `event`, or from the start of
 * loading, until the element's text next matches. */
function startClock([event, selector, pattern]) {
  let start = 0;
  addEventListener(event, ({ timeStamp }) => (start = timeStamp), { capture: true, once: true });
  window.elapsed = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (new RegExp(pattern).test(document.querySelector(selector)?.textContent)) {
        observer.disconnect();
        resolve(performance.now() - start);
      }
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

async function time({ page }, clock, act) {
  await page.evaluate(startClock, clock);
  await act();
  return page.evaluate(() => window.elapsed);
}

async function firstAnswer() {
  const tab = await newTab();
  await tab.page.addInitScript(startClock, ["none", "#log", "int = 2"]);
  await tab.open(run("1 + 1"));
  const elapsed = await tab.page.evaluate(() => window.elapsed);
  await tab.page.context().close();
  return elapsed;
}

async function diagnostics(tab) {
  const definition = (_, i) =>
    `let rec map${i} f = function\n  | [] -> []\n  | x :: rest -> f (x + ${i}) :: map${i} f rest\n`;
  await tab.editor.fill(
    `${Array.from({ length: 100 }, definition).join("")}let n = map99 succ [1]`,
  );
  await tab.shows(/No errors/, tab.page.locator("#summary"));
  await tab.press("ArrowLeft");
  await report("ms from a key to its diagnostics, 300 lines", 21, async (i) => {
    await tab.page.waitForTimeout(150);
    const [key, summary] = i % 2 === 0 ? [".", "1 error"] : ["Backspace", "No errors"];
    return time(tab, ["keydown", "#summary", summary], () => tab.press(key));
  });
}

async function stopping(tab) {
  await tab.enter("let rec spin n = spin (List.length (List.init 100 succ))");
  await report("ms from Stop to its answer", 9, async () => {
    await tab.enter("spin 0");
    await tab.page.waitForTimeout(300);
    return time(tab, ["click", ".entry:last-child", "Interrupted"], () => tab.click("Stop"));
  });
}

async function benchmarks(tab) {
  const folder = fileURLToPath(new URL("../bench/", import.meta.url));
  const ratios = [];
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".ml"))) {
    await tab.open("#ocaml");
    await tab.editor.fill(`${readFileSync(folder + name, "utf8")}\nlet measured = ()`);
    const clock = ["click", "#log", "val measured|Error"];
    const inPage = await time(tab, clock, () => tab.click("Run all"));
    await tab.shows(/val measured/);
    const start = performance.now();
    execFileSync(native, ["--ocaml", folder + name]);
    ratios.push(inPage / (performance.now() - start));
    console.log(`${name}: ${ratios.at(-1).toFixed(1)} times native`);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`geometric mean: ${mean.toFixed(1)}`);
}

async function memory({ page }) {
  await page.locator(".echo .is-literal").waitFor(); // so the second engine has started
  const bytes = page.workers().map((worker) => worker.evaluate(() => globalThis.memoryBytes()));
  console.log(
    `MB of the engines: ${(await Promise.all(bytes)).map((n) => n / 2 ** 20).join(" + ")}`,
  );
}

const PARTS = {
  start: () => report("ms from opening to the first answer", 7, firstAnswer),
  memory,
  diagnostics,
  stopping,
  benchmarks,
};
const html = readFileSync(pagePath);
console.log(`bytes: ${html.length}, ${gzipSync(html).length} gzipped`);
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
  const tab = await newTab();
  await tab.open(run("1"));
  await PARTS[name](tab);
  await tab.page.context().close();
}
await browser.close();
