// Opens the page, whose path is the first argument, in Chromium. CHROMIUM names another executable.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

export const require = createRequire(new URL("../../src/web/", import.meta.url));
export const address = pathToFileURL(process.argv[2]).href;
const PATIENCE = 1000 * Number(process.env.PATIENCE ?? 60);

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return require("playwright-core").chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find((path) => existsSync(path)),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

export const run = (text) => `#run=${encodeURIComponent(text)}`;

/** Waits for a state and never for a time, so that load cannot fail a test. */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE; ; ) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await new Promise((resume) => setTimeout(resume, 25));
    }
  }
}

/** The page as a user meets it. */
export class Tab {
  constructor(page) {
    this.page = page;
    this.log = page.getByRole("log");
    this.prompt = page.getByRole("textbox", { name: "Prompt" });
    this.editor = page.getByRole("textbox", { name: "File" });
  }

  async open(hash = "") {
    await this.page.goto("about:blank");
    await this.page.goto(address + hash);
    await this.idle();
  }

  idle() {
    return this.page.locator("#toplevel[data-state=idle]").waitFor({ state: "attached" });
  }

  async enter(text) {
    await this.prompt.fill(text);
    await this.prompt.press("Enter");
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  click(name) {
    return this.page
      .getByRole("button", { name, exact: typeof name === "string" })
      .last()
      .click();
  }

  shows(pattern, where = this.log) {
    return eventually(async () => assert.match(await where.innerText(), pattern));
  }

  async lacks(pattern) {
    assert.doesNotMatch(await this.log.innerText(), pattern);
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** Gives a function like node's `test`, for a body that takes a Tab with a storage of its own. Any
 * uncaught exception, dialog or request for something outside the page fails the test. */
export function tabTests({ test, before, after }) {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());
  return (name, body, options = {}) =>
    test(name, async () => {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ permissions, ...options });
      context.setDefaultTimeout(PATIENCE);
      const page = await context.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("dialog", (dialog) => faults.push(dialog.message()));
      context.on("request", (request) => {
        if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) {
          faults.push(request.url());
        }
      });
      try {
        await body(new Tab(page));
      } finally {
        await context.close();
        assert.deepEqual(faults, []);
      }
    });
}
