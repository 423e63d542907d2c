// The page from disk in Firefox or WebKitGTK, with the depths at which it refuses:
//   xvfb-run node test/web/other_browsers.mjs build-web/milner.html firefox|webkit|chromium [SHOT.png]
// It needs Debian's firefox-esr or webkit2gtk-driver, and xvfb. It is not part of .ci/run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { address, eventually, launch, run } from "./browser.mjs";

const SCRIPT_TIMEOUT = 600_000;

/** Runs in the page, and gives a line for each check. */
async function scenario() {
  const find = (selector) => document.querySelector(selector);
  const until = async (holds) => {
    for (const deadline = Date.now() + 40_000; !holds(); ) {
      if (Date.now() > deadline) {
        throw new Error(
          `${holds} after\n${lines.join("\n")}\n${find("#log").textContent.slice(-300)}`,
        );
      }
      await new Promise((resume) => setTimeout(resume, 5));
    }
  };
  const idle = () => until(() => find("#toplevel").dataset.state === "idle");
  const last = () => find(".entry:last-child > :last-child").textContent;
  const type = async (field, text) => {
    find(`${field} .cm-content`).textContent = text;
    await new Promise((resume) => setTimeout(resume, 50));
  };
  const enter = async (text) => {
    await type("#prompt", text);
    find("#enter").click();
  };
  const lines = [];
  const check = (what, holds) => lines.push(`${holds ? "ok" : "FAILED"}: ${what}`);

  await idle();
  check("a derivation", document.querySelectorAll(".node").length === 7);
  await enter("read_line ()");
  await enter("typed");
  await idle();
  check("read_line", last().includes('"typed"'));
  await enter("while true do () done");
  await new Promise((resume) => setTimeout(resume, 500));
  const start = performance.now();
  find("#stop").click();
  await idle();
  check(`Stop, in ${Math.round(performance.now() - start)} ms`, last().includes("Interrupted"));
  await type("#editor", "let half x = x / 2.0");
  await until(() => find(".repair"));
  check("an underline", find(".cm-lintRange-error"));

  const SHAPES = {
    brackets: (n) => `${"(".repeat(n)}1${")".repeat(n)}`,
    lists: (n) => `ignore ${"[".repeat(n)}1${"]".repeat(n)}`,
    calls: (n) => `${"succ (".repeat(n)}1${")".repeat(n)}`,
    functions: (n) => `ignore (${"fun x -> ".repeat(n)}1)`,
    matches: (n) => `${"match kept with 0 -> 0 | _ -> ".repeat(n)}1`,
    modules: (n) => `${"module M = struct ".repeat(n)}${"end ".repeat(n)}`,
    lets: (n) => `${"let x = kept in ".repeat(n)}x`,
    sequence: (n) => `${"ignore kept; ".repeat(n)}1`,
    "else if": (n) => `${"if kept = 0 then 0 else ".repeat(n)}1`,
    sum: (n) => `${"kept + ".repeat(n)}1`,
    conses: (n) => `ignore (${"kept :: ".repeat(n)}[])`,
  };
  for (const [name, shape] of Object.entries(SHAPES)) {
    let [good, bad] = [0, 2048];
    let isLost = false;
    let refusal = "";
    while (bad - good > 1 + good / 25) {
      const n = (good + bad) >> 1;
      find("#log").replaceChildren();
      await enter(`let kept = 1;; ${shape(n)}`);
      await idle();
      refusal = /too deep/.test(last()) ? last() : refusal;
      isLost ||= last().includes("was lost");
      [good, bad] = /was lost|too deep/.test(last()) ? [good, n] : [n, bad];
    }
    const cause = refusal.includes("this browser") ? "the browser's stack" : "the guard";
    check(
      `${name}: about ${good} deep, ${refusal ? `refused by ${cause}` : "not refused"}`,
      !isLost,
    );
  }
  await enter(":derive λf.λx.f (x + 1)");
  await idle();
  return lines;
}

const script = `(${scenario})().then(arguments[0], (error) => arguments[0](["FAILED: " + error]))`;

async function firefox(url) {
  const profile = mkdtempSync(join(tmpdir(), "milner-firefox-"));
  // Offline, so that the browser asks nothing of the network for itself.
  const preferences = { "marionette.port": 0, "network.dns.disabled": true };
  const lines = Object.entries(preferences).map(([key, value]) => `user_pref("${key}", ${value});`);
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  const options = ["--marionette", "--offline", "--no-remote", "--profile", profile];
  const browser = spawn("firefox-esr", options, { stdio: "ignore" });
  try {
    const port = await eventually(() =>
      readFileSync(join(profile, "MarionetteActivePort"), "utf8"),
    );
    const socket = connect(Number(port), "127.0.0.1").setEncoding("latin1");
    // Marionette's messages are a length, a colon and JSON.
    const receive = async () => {
      let text = "";
      while (!text || text.length <= text.indexOf(":") + Number.parseInt(text, 10)) {
        text += socket.read() ?? (await once(socket, "readable").then(() => ""));
      }
      return JSON.parse(Buffer.from(text.slice(text.indexOf(":") + 1), "latin1"));
    };
    const ask = async (command, parameters) => {
      const message = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
      const [, , error, result] = await receive();
      return error ? Promise.reject(new Error(error.message)) : result?.value;
    };
    await receive();
    await ask("NewSession", { timeouts: { script: SCRIPT_TIMEOUT } });
    await ask("Navigate", { url });
    return [await ask("ExecuteAsyncScript", { script, args: [] }), await ask("TakeScreenshot", {})];
  } finally {
    browser.kill();
    await once(browser, "exit");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function webkit(url) {
  const finder = createServer().listen(0, "127.0.0.1");
  await once(finder, "listening");
  const { port } = finder.address();
  await once(finder.close(), "close");
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  const ask = async (method, path, body) => {
    const options = { method, body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, options)).json();
    return value?.error ? Promise.reject(new Error(value.message)) : value;
  };
  try {
    await eventually(() => ask("GET", "status"));
    const capabilities = { alwaysMatch: { timeouts: { script: SCRIPT_TIMEOUT } } };
    const session = `session/${(await ask("POST", "session", { capabilities })).sessionId}`;
    try {
      await ask("POST", `${session}/url`, { url });
      const lines = await ask("POST", `${session}/execute/async`, { script, args: [] });
      return [lines, await ask("GET", `${session}/screenshot`)];
    } finally {
      await ask("DELETE", session);
    }
  } finally {
    driver.kill();
  }
}

async function chromium(url) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    return [await page.evaluate(scenario), (await page.screenshot()).toString("base64")];
  } finally {
    await browser.close();
  }
}

const [name, picture] = process.argv.slice(3);
const drive = { firefox, webkit, chromium }[name];
const [lines, screenshot] = await drive(address + run(":derive λf.λx.f (x + 1)"));
console.log(lines.join("\n"));
if (picture) {
  writeFileSync(picture, screenshot, "base64");
}
process.exit(lines.some((line) => line.startsWith("FAILED")) ? 1 : 0);
