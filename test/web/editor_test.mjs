import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as runner from "node:test";
import { Tab, tabTests } from "./browser.mjs";

const test = tabTests(runner);
const stored = (tab) => tab.page.evaluate(() => localStorage.getItem("milner"));
const store = (tab, text) => tab.page.evaluate((it) => localStorage.setItem("milner", it), text);

test("an error is underlined, and repaired with a click", async (tab) => {
  await tab.open();
  await tab.editor.fill("(* é😀 *)\nlet half x = x / 2.0");
  await tab.editor.locator(".cm-lintRange-error").first().waitFor();
  await tab.page.getByRole("list", { name: "Problems" }).locator(".repair").first().click();
  await tab.shows(/^\(\* é😀 \*\)\nlet half x = x (\/\. 2\.0|\/ 2)$/, tab.editor);
  await tab.shows(/No errors/, tab.page.locator("#summary"));
});

test("hovering gives the type of a subterm", async (tab) => {
  await tab.open();
  await tab.editor.fill('(* λ *) let pair = (1.5, "text")');
  await tab.editor.getByText('"text"').hover();
  await tab.shows(/"text" : string/, tab.page.locator(".cm-tooltip-hover"));
});

test("the phrase at the cursor runs, or the whole file", async (tab) => {
  await tab.open();
  await tab.editor.fill("let a = 1\nlet b = 2");
  await tab.press("Control+Enter");
  await tab.shows(/val b : int = 2/);
  await tab.lacks(/val a/);
  await tab.click("Run all");
  await tab.shows(/val a : int = 1/);
});

test("a file is opened, survives a reload, and is downloaded", async (tab) => {
  await tab.open();
  const buffer = Buffer.from("\ufefflet é = 1\r\n", "utf16le");
  await tab.page
    .locator("#chooser")
    .setInputFiles({ name: "hw 1.ml", mimeType: "text/plain", buffer });
  await tab.shows(/let é = 1/, tab.editor);
  await tab.page.reload();
  const download = tab.page.waitForEvent("download");
  await tab.click("Download the file");
  assert.equal((await download).suggestedFilename(), "hw_1.ml");
  assert.equal(readFileSync(await (await download).path(), "utf8"), "let é = 1\n");
});

test("two tabs show one file, and undo brings back what an opened file replaced", async (tab) => {
  await tab.open();
  const other = new Tab(await tab.page.context().newPage());
  await other.open();
  await tab.editor.pressSequentially("let both = 1");
  await other.shows(/^let both = 1$/, other.editor);
  const file = { name: "b.ml", mimeType: "text/plain", buffer: Buffer.from("2") };
  await tab.page.locator("#chooser").setInputFiles(file);
  await other.shows(/^2$/, other.editor);
  await tab.editor.press("Control+z");
  await other.shows(/^let both = 1$/, other.editor);
});

test("work of version 1 is read", async (tab) => {
  await tab.open();
  await store(tab, readFileSync(new URL("work-1.json", import.meta.url), "utf8"));
  await tab.open();
  await tab.shows(/let twice f x/, tab.editor);
  await tab.shows(/^:type fun x -> x$/, tab.prompt);
  await tab.prompt.press("Enter");
  await tab.shows(/α → α/);
  assert.equal(await tab.page.locator("html").getAttribute("data-theme"), "dark");
});

test("work of a later version is left alone, and damaged work is put aside", async (tab) => {
  await tab.open();
  await store(tab, '{"version":2}');
  await tab.open();
  await tab.editor.fill("1");
  assert.equal(await stored(tab), '{"version":2}');
  await store(tab, "{half");
  await tab.open();
  await tab.editor.fill("1");
  assert.equal(JSON.parse(await stored(tab)).file.text, "1");
  assert.equal(await tab.page.evaluate(() => localStorage.getItem("milner unreadable")), "{half");
});

test("Tab passes through the editor, and indents once a key has been typed", async (tab) => {
  await tab.open();
  await tab.page.getByRole("button", { name: "Run all" }).press("Tab");
  await tab.page.locator("#editor .cm-focused").waitFor();
  await tab.press("Tab");
  await tab.page.locator("#editor .cm-focused").waitFor({ state: "detached" });
  await tab.press("Shift+Tab");
  await tab.page.locator("#editor .cm-focused").waitFor();
  await tab.page.keyboard.type("x ");
  await tab.press("Tab");
  assert.equal(await tab.editor.textContent(), "  x ");
});
