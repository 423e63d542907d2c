import assert from "node:assert/strict";
import * as runner from "node:test";
import { eventually, require, run, tabTests } from "./browser.mjs";

const test = tabTests(runner);
const TERM = "λf.λx.f (x + 1)";

test("a derivation is a tree that steps, folds and zooms", async (tab) => {
  await tab.open(run(`:derive ${TERM}`));
  const nodes = tab.log.getByRole("treeitem");
  assert.equal(await nodes.count(), 7);
  const [root, premise] = [await nodes.nth(0).boundingBox(), await nodes.nth(1).boundingBox()];
  assert.ok(premise.y + premise.height <= root.y + 1);

  await tab.click("First step");
  assert.equal(await nodes.count(), 1);
  await tab.press("ArrowRight");
  await tab.press("PageDown");
  assert.equal(await nodes.count(), 3);
  await tab.press("PageUp");
  assert.equal(await nodes.count(), 2);
  await tab.press("End");

  await tab.log.getByText("App", { exact: true }).click();
  assert.equal(await nodes.count(), 3);
  await tab.press("Enter");
  assert.equal(await nodes.count(), 7);

  await tab.click("Zoom in");
  assert.ok((await nodes.nth(0).boundingBox()).width > 1.1 * root.width);
});

test("a tree that is too wide is cut into named parts, until there is room", async (tab) => {
  await tab.open(run(":derive let twice = λf.λx.f (f x) in (twice succ 1, twice not true)"));
  const scroller = tab.log.locator(".scroller");
  assert.equal(await scroller.evaluate((box) => box.scrollWidth - box.clientWidth), 0);
  await tab.log.getByRole("tree", { name: "Derivation D₁" }).getByText("D₁").first().hover();
  assert.deepEqual(await tab.log.locator(".same").allInnerTexts(), ["D₁", "D₁"]);
  await tab.click("Editor");
  await eventually(async () => {
    await tab.click("Zoom out");
    assert.equal(await tab.log.getByRole("tree").count(), 1);
  });
  assert.equal(await tab.log.getByRole("treeitem").count(), 22);
});

test("pointing lights up the subterm and the other occurrences", async (tab) => {
  await tab.open(run(`:constraints ${TERM}`));
  const subterm = tab.log.locator("mark");
  const equation = tab.log.locator(".row", { hasText: "'t1 = int -> 't3" });
  await equation.first().getByText("App").hover();
  assert.equal(await subterm.innerText(), "f (x + 1)");
  assert.equal(await equation.and(tab.log.locator(".lit")).count(), 2);

  const variable = tab.log.getByText("'t2", { exact: true });
  await variable.last().hover();
  assert.deepEqual(await tab.log.locator(".same").allInnerTexts(), await variable.allInnerTexts());
  assert.equal(await subterm.innerText(), "λx.f (x + 1)");

  await tab.log.getByRole("group").press("ArrowDown");
  assert.equal(await subterm.innerText(), TERM);
});

test("a paced display gives nothing away", async (tab) => {
  await tab.open(run(":set pace on"));
  await tab.enter(":constraints λx.x x");
  await tab.shows(/Equations/);
  await tab.idle();
  await tab.lacks(/✗|Error/);
  await eventually(async () => {
    await tab.press("ArrowRight");
    assert.match(await tab.log.innerText(), /✗.*Error/s);
  });
});

test("a display is copied as LaTeX or SVG", async (tab) => {
  await tab.open(run(":derive λx.x"));
  await tab.click("Copy as LaTeX");
  await eventually(async () => assert.match(await tab.clipboard(), /\\begin\{prooftree\}/));
  await tab.click("Copy as SVG");
  await eventually(async () => assert.match(await tab.clipboard(), /<svg.*Abs/s));
});

test("LaTeX has its own signs, though the display is in ASCII", async (tab) => {
  await tab.open(run(":set notation ascii\n:derive let i = λx.x in i i"));
  await tab.shows(/\|- \\x\.x : forall/);
  await tab.click("Copy as LaTeX");
  await eventually(async () =>
    assert.match(await tab.clipboard(), /vdash \\lambda x.x : \\forall/),
  );
  assert.match(await tab.clipboard(), /\\Gamma_/);
});

test("a huge derivation starts folded", async (tab) => {
  const pairs = (depth) => (depth === 0 ? "1" : `fst (${pairs(depth - 1)}, ${pairs(depth - 1)})`);
  await tab.open(run(`:derive ${pairs(7)}`));
  assert.ok((await tab.log.getByRole("treeitem").count()) < 200);
  assert.ok((await tab.log.getByRole("treeitem", { expanded: false }).count()) > 0);
});

test("a huge display shows its start and its end, and more on request", async (tab) => {
  await tab.open(run(`:step ${"1 + ".repeat(150)}1`));
  await tab.shows(/left out here.*value: 151/s);
  const before = await tab.log.locator(".reduction").count();
  await tab.click(/Show more/);
  assert.ok((await tab.log.locator(".reduction").count()) > before);
});

test("the later premises of a long list are folded together", async (tab) => {
  await tab.open(run(`:derive [${"1; ".repeat(400)}]`));
  const nodes = tab.log.getByRole("treeitem");
  const before = await nodes.count();
  assert.ok(before < 300);
  await tab.log.getByRole("treeitem", { expanded: false }).getByText("…").click();
  assert.ok((await nodes.count()) > before);
});

test("a huge value is shown in parts, and a huge term keeps its redex", async (tab) => {
  await tab.open(run("#print_length 100000;;\nList.init 30000 Fun.id;;"));
  await tab.shows(/\[0; 1; 2;.*left out here.*29999\]/s);
  await tab.lacks(/ 15000;/);
  const zeros = "0, ".repeat(1000);
  await tab.open(run(`:step (${zeros}1 + 2, ${zeros}0)`));
  assert.equal(await tab.log.locator(".is-focus").innerText(), "1 + 2");
  await tab.shows(/\(0, 0,.* … .*1 \+ 2.* … .*0\)/s);
});

async function audit({ page }) {
  await page.evaluate(require("axe-core").source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(found, []);
}

const EVERYTHING = `${run(`:derive ${TERM}\n:constraints λx.x x\n:step 1 + 2\n1 + "a";;`)}&file=1 %2B. 2`;

for (const [name, options] of Object.entries({
  "light, on a desk": {},
  "dark, on a phone": {
    colorScheme: "dark",
    viewport: { width: 360, height: 700 },
    hasTouch: true,
    isMobile: true,
  },
})) {
  const body = async (tab) => {
    await tab.open();
    await audit(tab);
    await tab.open(EVERYTHING);
    await tab.log.getByRole("treeitem").nth(2).hover();
    await audit(tab);
    const overflow = (part) => part.scrollWidth - part.clientWidth;
    for (const part of ["body", "#scroller"]) {
      assert.equal(await tab.page.locator(part).evaluate(overflow), 0);
    }
    await tab.click("Editor");
    await audit(tab);
    for (const dialog of ["Settings", "Share"]) {
      await tab.click(dialog);
      await audit(tab);
      await tab.press("Escape");
    }
  };
  test(`axe-core finds nothing, and nothing overflows: ${name}`, body, options);
}

test("presenting makes the type large", async (tab) => {
  await tab.open(run("1"));
  const size = () => tab.log.evaluate((log) => Number.parseFloat(getComputedStyle(log).fontSize));
  const before = await size();
  await tab.click("Present");
  assert.ok((await size()) > 1.5 * before);
});
