import assert from "node:assert/strict";
import * as runner from "node:test";
import { eventually, run, tabTests } from "./browser.mjs";

const test = tabTests(runner);

test("a phrase goes on until it is whole, and comes back whole from the history", async (tab) => {
  await tab.open();
  await tab.prompt.pressSequentially("let double x =\nx\n+ x;;\ndouble 21\n");
  await tab.shows(/val double : int -> int = <fun>.*- : int = 42/s);
  await tab.page.reload();
  await tab.prompt.press("ArrowUp");
  await tab.press("ArrowUp");
  await tab.shows(/^let double x =\nx\n\+ x;;$/, tab.prompt);
});

test("Tab completes symbols, names and commands, and words are coloured", async (tab) => {
  await tab.open();
  for (const [typed, whole] of [
    ['"é" \\lambda', /^"é" λ$/],
    ["List.fold_r", /^List\.fold_right/],
    [":deri", /^:derive$/],
  ]) {
    await tab.prompt.fill(typed);
    await tab.press("Tab");
    await tab.shows(whole, tab.prompt);
  }
  await tab.prompt.fill("List.ma");
  await tab.press("Tab");
  await tab.page.getByRole("option", { name: /mapi$/ }).waitFor();
  await tab.prompt.fill('"😀é" in');
  await tab.shows(/^in$/, tab.prompt.locator(".is-keyword"));
});

test("read_line takes a line from the prompt, or the end of the input", async (tab) => {
  await tab.open();
  await tab.enter('print_string "Name? "; "Hello, " ^ read_line ()');
  await tab.enter("Ada");
  await tab.shows(/Name\? Ada\n+- : string = "Hello, Ada"/);
  await tab.enter("read_line ()");
  await tab.click("End input");
  await tab.shows(/End_of_file/);
});

test("Stop ends whatever runs, and keeps every binding", async (tab) => {
  await tab.open(run("let kept = ref 0;;"));
  const endless = [
    "while true do () done",
    "let rec spin () = try spin' () with _ -> spin () and spin' () = spin' () in spin ()",
    'while true do print_endline "flood" done',
    "read_line ()",
  ];
  for (const [i, phrase] of endless.entries()) {
    await tab.enter(`incr kept; print_endline ("go" ^ "ing"); ${phrase}`);
    const entry = tab.log.locator(".entry").nth(2 * i + 1);
    await tab.shows(/going/, entry);
    await tab.click("Stop");
    await tab.shows(/Interrupted/, entry);
    await tab.enter("!kept");
    await tab.shows(new RegExp(`- : int = ${i + 1}$`));
  }
});

test("of a flood of output, the start and the end are shown", async (tab) => {
  await tab.open(run('for i = 1 to 200_000 do Printf.printf "%d\\n" i done;;'));
  await tab.shows(/\n1\n2\n.*left out.*\n200000\n+- : unit = \(\)/s);
  assert.ok((await tab.log.innerText()).length < 200_000);
});

test("the session survives the limits of the machine", async (tab) => {
  await tab.open(run("let kept = 7;;"));
  const chain = (link, end) => link.repeat(20_000) + end;
  for (const [text, answer] of [
    ["let rec f n = 1 + f n in f 0", /Stack overflow/],
    [chain("(", "1") + chain(")", ""), /too deep/],
    [`ignore ${"[".repeat(520)}${"]".repeat(520)}`, /too deep|unit = \(\)/],
    [chain("let x = kept in ", "x"), /int = 7$/],
    [chain("1 + ", "1"), /int = 20001$/],
    [`:type ${chain("1 + ", "1")}`, /: int$/],
    [`:derive ${chain("1 + ", "1")}`, /too large to display/],
    ["Array.get [|1|] 4294967296", /index out of bounds/],
  ]) {
    await tab.enter(text);
    await tab.idle();
    await tab.shows(answer, tab.log.locator(".entry").last());
  }
  await tab.enter("kept");
  await tab.shows(/- : int = 7$/);
});

test("a written file is offered for download, and :quit starts afresh", async (tab) => {
  await tab.open(run("let x = 1;;\n:save mine.ml"));
  const download = tab.page.waitForEvent("download");
  await tab.click("Download mine.ml");
  assert.equal((await download).suggestedFilename(), "mine.ml");
  await tab.enter(":quit");
  await tab.enter("x");
  await tab.shows(/new one has started.*Unbound/s);
});

test("a clicker alone gives a whole demo, and goes back", async (tab) => {
  await tab.open();
  await tab.enter(":demo lists");
  await tab.shows(/./, tab.prompt);
  const first = await tab.prompt.innerText();
  await tab.press("PageDown");
  await eventually(async () => assert.equal(await tab.log.locator(".echo").count(), 2));
  await tab.idle();
  await tab.press("PageUp");
  await eventually(async () => assert.equal(await tab.prompt.innerText(), first));
  assert.equal(await tab.log.locator(".echo").count(), 1);
  await eventually(async () => {
    await tab.press("PageDown");
    assert.match(await tab.log.innerText(), /end of the demo/);
  });
});
