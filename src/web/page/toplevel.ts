// The conversation: what is entered waits its turn, and goes to the session or to a program that is
// reading. A demo, and the clicker that drives it, are here too.
import type { Completions, DemoMove, TextFile } from "../shared/protocol.ts";
import type { Analyst } from "./analyst.ts";
import { byId, onClick } from "./dom.ts";
import { Log } from "./log.ts";
import { Prompt, type Typed } from "./prompt.ts";
import { Session } from "./session.ts";
import type { Store } from "./storage.ts";

type Job = Typed | (() => Promise<void>);

export class Toplevel {
  readonly log: Log;
  readonly prompt: Prompt;
  readonly session: Session;
  private jobs: Job[] = [];
  private isBusy = false;
  /** The lines that the present entry's program has read. */
  private linesRead: string[] = [];
  private isReading = false;

  /** What a demo does next, once the display that is unfolding has finished. */
  private dueMove: DemoMove | null = null;
  /** A heading that waits for the next click, with its phrase. */
  private heldHeading: (() => void) | null = null;
  /** For going back: the log's entries for each phrase of the demo that has been run. */
  private passed: HTMLElement[][] = [];
  private comments: HTMLElement[] = [];

  constructor(
    private readonly analyst: Analyst,
    store: Store,
    ocaml: boolean,
    private readonly file: () => TextFile,
  ) {
    this.log = new Log(analyst, () => this.resumeDemo());
    this.session = new Session(this.log, () => this.startReading(), ocaml);
    this.prompt = new Prompt(analyst, store, {
      submit: (typed) => this.schedule(typed),
      complete: (line) => this.complete(line),
      interrupt: () => this.stop(),
      endInput: () => this.giveLine(null),
    });
    onClick("stop", () => {
      this.stop();
      this.prompt.focus();
    });
    onClick("end-input", () => this.giveLine(null));
    onClick("demo-next", () => this.forward());
    onClick("demo-back", () => this.back());
  }

  start(settings?: Record<string, string>, done?: () => void): void {
    this.schedule(() => this.session.start(settings).finally(done));
  }

  restart(ocaml: boolean): void {
    this.stop();
    this.schedule(async () => {
      this.session.ocaml = ocaml;
      this.log.clear();
      this.dueMove = this.heldHeading = null;
      await this.session.start();
    });
  }

  /** Answers `text` as if it had been typed whole. */
  enter(text: string): void {
    this.schedule(() => this.answer(text, "stay"));
  }

  pipe(texts: readonly string[]): void {
    for (const text of texts) {
      this.schedule(async () => {
        this.log.paces = false;
        const isWhole = await this.session.run("answerPiped", text, this.file());
        this.session.runs.push(...(isWhole ? [text] : []));
      });
    }
  }

  afterwards(action: () => void): void {
    this.schedule(async () => action());
  }

  /** Drops all that is waiting too. False if nothing was running. */
  stop(): boolean {
    if (this.canStop) {
      this.jobs = [];
      this.isReading = false;
      this.session.stop();
    }
    return this.canStop;
  }

  private get canStop(): boolean {
    return this.isBusy && this.session.settings.length > 0;
  }

  complete(line: string): Promise<Completions> {
    const fromAnalyst = () => this.analyst.complete(line);
    return this.isBusy
      ? fromAnalyst()
      : this.session.client.ask("complete", line).catch(fromAnalyst);
  }

  // ---- Taking turns ----

  private schedule(job: Job): void {
    this.jobs.push(job);
    if (this.isReading) {
      this.startReading();
    } else if (!this.isBusy) {
      this.work();
    }
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    for (let job = this.jobs.shift(); job; job = this.jobs.shift()) {
      this.showState();
      const next = job;
      await this.session.guard(typeof next === "function" ? next : () => this.consider(next));
      this.isReading = false;
    }
    this.isBusy = false;
    this.showState();
  }

  private showState(): void {
    const { dataset } = byId("toplevel");
    dataset.state = this.isReading ? "reading" : this.isBusy ? "busy" : "idle";
    byId<HTMLButtonElement>("stop").disabled = !this.canStop;
    byId("end-input").hidden = !this.isReading;
    byId("demo-controls").hidden = !this.session.inDemo;
    this.prompt.setReading(this.isReading);
  }

  /** As on a terminal, a first line runs if it is complete, and more lines run at `;;` or a blank. */
  private async consider(typed: Typed): Promise<void> {
    const { status, isOpen } = await this.session.client.ask("inputStatus", typed.text);
    const endsInBlank = /\n\s*$/.test(typed.text) && typed.cursor === typed.text.length && !isOpen;
    const isReady =
      typed.isFinal ||
      status === "terminated" ||
      (typed.isContinued ? endsInBlank : status === "complete");
    if (status === "empty") {
      return;
    }
    if (isReady) {
      this.prompt.remember(typed.text.trimEnd());
      return this.answer(typed.text.trimEnd(), typed.move);
    }
    const following = this.jobs[0];
    if (following && typeof following !== "function") {
      const text = `${typed.text}\n${following.text}`;
      this.jobs[0] = {
        ...following,
        text,
        cursor: text.length,
        isContinued: true,
        move: typed.move,
      };
    } else {
      this.prompt.continue(typed);
    }
  }

  private async answer(text: string, move: DemoMove): Promise<void> {
    const { log, session } = this;
    const wasInDemo = session.inDemo;
    log.finishAll();
    log.paces = true;
    const entry = log.begin(text);
    this.linesRead = [];
    const isWhole = await session.run("answer", text, this.file());
    // Piped, `:demo` would give the whole lecture, so a link has the phrases that were run instead.
    if (isWhole && !(session.inDemo && /^\s*:(dem|n)/.test(text))) {
      const terminator = /;;\s*$|^\s*:/.test(text) ? "" : ";;";
      const input = this.linesRead.map((line) => `\n${line}`).join("");
      session.runs.push(input ? text + terminator + input : text);
    }
    if (!wasInDemo) {
      [this.passed, this.comments] = [[], []];
    } else if (move !== "stay") {
      this.passed.push([entry]);
      this.comments = [];
    }
    this.heldHeading = null;
    this.dueMove = session.inDemo ? move : null;
    this.resumeDemo();
  }

  // ---- A program's input ----

  /** What was typed while the program ran is its input, as on a terminal. */
  private startReading(): void {
    this.isReading = true;
    const typed = this.jobs.find((job) => typeof job !== "function");
    if (!typed) {
      this.showState();
      this.prompt.focus();
      return;
    }
    const [line = "", ...rest] = typed.text.split("\n");
    const remainder = rest.length > 0 ? [{ ...typed, text: rest.join("\n") }] : [];
    this.jobs.splice(this.jobs.indexOf(typed), 1, ...remainder);
    this.giveLine(line);
  }

  private giveLine(line: string | null): boolean {
    if (!this.isReading) {
      return false;
    }
    if (line !== null) {
      this.log.addInput(line);
      this.linesRead.push(line);
    }
    this.isReading = false;
    this.session.client.giveLine(line);
    this.showState();
    return true;
  }

  // ---- Demos and the clicker ----

  private resumeDemo(): void {
    const move = this.dueMove;
    if (move && !this.log.unfinished) {
      this.dueMove = null;
      this.schedule(() => this.moveDemo(move));
    }
  }

  private async moveDemo(move: DemoMove): Promise<void> {
    const { shown, offer, inDemo } = await this.session.client.ask("moveDemo", move);
    this.session.inDemo = inDemo;
    const present = () => {
      this.heldHeading = null;
      if (shown.length > 0) {
        this.comments.push(this.log.addComments(shown));
      }
      this.prompt.offer(offer);
    };
    if (shown.some(({ kind }) => kind === "paced")) {
      this.heldHeading = present;
    } else {
      present();
    }
  }

  /** The next step, heading or phrase. False if there is none. */
  forward(): boolean {
    const display = this.log.unfinished;
    if (display) {
      display.goTo(display.step + 1);
    } else if (this.isBusy || !(this.session.inDemo || this.heldHeading)) {
      return false;
    } else if (this.heldHeading) {
      this.heldHeading();
    } else if (!this.prompt.submitOffer()) {
      this.schedule(() => this.moveDemo("resume"));
    }
    return true;
  }

  back(): boolean {
    const display = this.log.current;
    const entries = this.session.inDemo ? this.passed.at(-1) : undefined;
    const isAtHand = !entries || entries.some((entry) => entry.contains(display?.element ?? null));
    if (display && display.step > 0 && isAtHand) {
      display.goTo(display.step - 1);
      return true;
    }
    if (!entries || this.isBusy) {
      return false;
    }
    this.passed.pop();
    this.session.runs.pop();
    for (const entry of [...entries, ...this.comments.splice(0)]) {
      this.log.remove(entry);
    }
    // The demo has yet to hear that the phrase was run, if its display was still unfolding.
    const move = this.dueMove ? "resume" : "back";
    this.dueMove = this.heldHeading = null;
    this.schedule(() => this.moveDemo(move));
    return true;
  }
}
