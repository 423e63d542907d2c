import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as runner from "node:test";
import { gzipSync } from "node:zlib";
import { run, tabTests } from "./browser.mjs";

const test = tabTests(runner);

runner.test("the page is under 1 MB gzipped", () => {
  assert.ok(gzipSync(readFileSync(process.argv[2])).length < 1_000_000);
});

test("a link's text is answered as if it were piped", async (tab) => {
  await tab.open(run("let s = read_line ();;\nπ + 1\n:set pace on\n:derive s\n:demo lists"));
  await tab.shows(/val s : string = ".* \+ 1".*\ns : string\n.*val /s);
  await tab.open("#run=true%20&&%20100%+1");
  await tab.shows(/true && 100%\+1/);
});

test("a share link holds the text, the settings and the step", async (tab) => {
  await tab.open();
  await tab.editor.fill("let k x _ = x");
  await tab.click("Run all");
  await tab.click("Settings");
  await tab.page.getByRole("radio", { name: "math" }).check();
  await tab.press("Escape");
  await tab.enter("let line = read_line ()");
  await tab.enter("a & b");
  await tab.enter(":derive λy.k y line");
  await tab.click("First step");
  await tab.click("Next step");
  const tree = await tab.log.getByRole("tree").innerText();
  await tab.click("Share");
  const { hash } = new URL(await tab.page.getByRole("textbox", { name: "Link" }).inputValue());
  await tab.page.evaluate(() => localStorage.clear());
  await tab.open(hash);
  await tab.shows(/val line : string = "a & b"/);
  assert.match(tree, /α/);
  assert.equal(await tab.log.getByRole("tree").innerText(), tree);
});

test("a long link is copied though not shown, and one too long is refused", async (tab) => {
  await tab.open(`#file=${"(*.*)".repeat(10_000)}`);
  await tab.click("Share");
  await tab.shows(/Copied/, tab.page.getByRole("dialog"));
  assert.ok((await tab.clipboard()).includes("%28%2A%2E%2A%29".repeat(10_000)));
  await tab.open(`#file=${"(*.*)".repeat(70_000)}`);
  await tab.click("Share");
  await tab.shows(/too much text for a link/, tab.page.locator("#toast"));
});

test("an embedded example is only its answers and a prompt", async (tab) => {
  await tab.open(`${run("let x = 20")}&embed`);
  assert.equal(await tab.editor.count(), 0);
  await tab.enter("x + 1");
  await tab.shows(/- : int = 21/);
  assert.equal(await tab.page.evaluate(() => localStorage.length), 0);
});

test("text from a link or a program stays text", async (tab) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const text = `print_string "${markup}";;\n:derive "${markup}"\n:step "${markup}" ^ ""\n${markup};;`;
  const quoted = encodeURIComponent(markup);
  await tab.open(`${run(text)}&file=${quoted}&name=${quoted}&set=${quoted}`);
  await tab.shows(/\n<\/script><img src=x onerror=alert\(1\)>\n/);
  assert.equal(await tab.page.locator("img").count(), 0);
});

test("a link cannot touch the user's work, and can be stopped", async (tab) => {
  await tab.open();
  await tab.editor.fill("let mine = 1");
  const work = () => tab.page.evaluate(() => localStorage.getItem("milner"));
  const before = await work();
  const text = ':save main.ml\nprint_endline ("go" ^ "ing"); while true do () done;;\n6 * 7;;';
  await tab.page.evaluate((hash) => location.assign(hash), `${run(text)}&file=theirs&theme=dark`);
  await tab.shows(/going/);
  await tab.click("Stop");
  await tab.idle();
  await tab.lacks(/42/);
  await tab.editor.fill("theirs, edited");
  await tab.page.reload();
  await tab.shows(/theirs, edited/, tab.editor);
  assert.equal(await work(), before);
  await tab.click("Back to mine");
  await tab.shows(/^let mine = 1$/, tab.editor);
});
