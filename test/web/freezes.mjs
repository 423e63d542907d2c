// How long huge inputs hold up the page: node test/web/freezes.mjs build-web/milner.html [CASE...]
// A task is timed by its thread's own processor time, so other work on the machine does not count.
import { launch, run, Tab } from "./browser.mjs";

const times = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join("");
const pairs = (depth) => (depth === 0 ? "1" : `fst (${pairs(depth - 1)}, ${pairs(depth - 1)})`);
const DOUBLED = `fun x0 -> ${times(6, (i) => `let x${i + 1} = (x${i}, x${i}) in `)}`;
const LARGE_TYPES = `${DOUBLED}[${"x6; ".repeat(500)}]`;
const LONG_CONTEXTS = `${times(250, (i) => `fun x${i} -> `)}x0`;
const program = (bytes) => times(bytes / 32, (i) => `let f${i} x = [x + ${i}; 2]\n`);

/** Enters each text, and then points at the last display and steps through it. */
const entering =
  (...texts) =>
  async (tab) => {
    for (const text of texts) {
      await paste(tab.prompt, text);
      await tab.prompt.press("Control+Enter");
      await tab.idle();
    }
    await tab.page.mouse.move(800, 400, { steps: 3 });
    await tab.press("PageUp");
    await tab.press("PageDown");
  };

const endless = (text) => async (tab) => {
  await tab.enter(text);
  await tab.page.waitForTimeout(1500);
  await tab.page.click("#stop");
  await tab.idle();
};

const editing = (text) => async (tab) => {
  await paste(tab.editor, text);
  await tab.shows(/error/, tab.page.locator("#summary"));
  await tab.press("Space");
  await tab.page.click("#run-all");
  await tab.idle();
  await tab.prompt.press("1");
  await tab.page.click("#share");
};

const following = (hash) => async (tab) => {
  await tab.open(hash);
  await tab.page.click("#share");
};

/** In two tasks, since passing the text to the browser is not the page's work. */
async function paste(field, text) {
  await field.focus();
  await field.evaluate((element, text) => {
    element.clipboardData = new DataTransfer();
    element.clipboardData.setData("text/plain", text);
  }, text);
  await field.evaluate((element) => {
    const { clipboardData } = element;
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
}

const CASES = {
  "many-nodes": entering(`:derive --unsolved ${pairs(8)}`),
  "large-nodes": entering(`:derive --unsolved ${LARGE_TYPES}`),
  "long-contexts": entering(`:derive ${LONG_CONTEXTS}`),
  "many-trees": entering(
    `:derive module M = struct ${times(450, (i) => `let x${i} = 1 + 1 `)} end`,
  ),
  "many-equations": entering(`:constraints ${LARGE_TYPES}`),
  "long-solution": entering(`:constraints --subterms ${LONG_CONTEXTS}`),
  "long-trace": entering(`:infer --pairs ${LARGE_TYPES}`),
  "wide-steps": entering(`:step (${"1 + 1, ".repeat(2000)}0)`),
  "many-steps": entering(":set steps 100000", "let rec f n = f (n + 1)", ":step f 0"),
  "deep-steps": entering(":set steps 2000", "let rec f n = 1 + f n", ":step f 0"),
  "long-string-step": entering(`:step String.length "${"x".repeat(100_000)}"`),
  "long-latex": entering(`:derive --latex ${pairs(8)}`),
  "many-displays": following(run(`:derive ${pairs(4)}\n`.repeat(100))),
  "many-errors": following(run('1 + "a";;\n'.repeat(3000))),
  "many-runs": following(`#${"run=1&".repeat(1500)}ocaml`),
  "endless-lines": endless('while true do print_endline "tick" done'),
  "endless-line": endless('while true do print_string "ab" done'),
  "endless-streams": endless('while true do print_string "a"; flush stdout; prerr_endline "" done'),
  "long-line": entering("print_string (String.make 20_000_000 'x')"),
  "foreign-line": entering('for i = 1 to 200_000 do print_string "中\\u{5d0}é" done'),
  "long-value": entering("#print_length 1000000;;", "List.init 300_000 succ"),
  "long-string": entering("#print_length 10000000;;", "String.make 5_000_000 'x'"),
  "long-exception": entering("failwith (String.make 5_000_000 'x')"),
  "long-entry": entering(program(1_000_000)),
  "long-entry-line": entering(`[${"1; ".repeat(90_000)}]`),
  "long-file": editing(program(2_000_000)),
  "coloured-file": editing(program(290_000)),
  "long-file-line": editing(`let l = [${"1; ".repeat(600_000)}]`),
  "wrong-file": editing('let x = 1 + "a";;\n'.repeat(5000)),
  "long-link": following(`${run(program(200_000))}&file=${encodeURIComponent(program(200_000))}`),
};

// Buttons are found by id, since finding one by its role is a long task of the driver's own.
const browser = await launch();
const wanted = process.argv.slice(3);
const tab = new Tab(await browser.newPage());
tab.page.setDefaultTimeout(120_000);
for (const name of wanted.length > 0 ? wanted : Object.keys(CASES)) {
  await tab.open();
  await browser.startTracing(tab.page, { categories: ["toplevel", "__metadata"] });
  await CASES[name](tab);
  await tab.page.waitForTimeout(500);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const ending = (await tab.page.textContent("#log")).slice(-50);
  await tab.page.evaluate(() => localStorage.clear());
  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter((e) => e.args?.name === "CrRendererMain").map(thread));
  const longest = traceEvents
    .filter((event) => main.has(thread(event)))
    .reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0);
  console.log(`${name}: ${Math.round(longest / 1000)} ms, ending ${JSON.stringify(ending)}`);
}
await browser.close();
