// The engine that runs phrases: starting it, stopping it, and starting again when it is lost.
import type { Service, SessionState, Setting, TextFile } from "../shared/protocol.ts";
import { Client, EngineLost } from "./client.ts";
import type { Log } from "./log.ts";

/** An engine that has not stopped by then is stuck in one operation, and a second Stop ends it. */
const PATIENCE_MILLISECONDS = 2000;

export class Session {
  settings: Setting[] = [];
  inDemo = false;
  /** What has been entered, as texts for a link to pipe. */
  runs: string[] = [];
  /** The settings that those texts start from. */
  startSettings: Record<string, string> = {};
  client!: Client;
  private interrupt: (() => void) | null = null;
  private stoppedAt: number | null = null;

  constructor(
    private readonly log: Log,
    private readonly onReading: () => void,
    public ocaml: boolean,
  ) {}

  async start(settings = this.currentSettings()): Promise<void> {
    this.client?.end("restarted");
    this.client = new Client({
      output: (outputs) => this.log.add(outputs),
      reading: this.onReading,
    });
    this.runs = [];
    this.startSettings = {};
    this.note(await this.client.ask("start", { ocaml: this.ocaml, checkOnly: false }));
    for (const { name, value } of this.settings) {
      const wanted = settings[name] ?? value;
      if (wanted !== value) {
        this.startSettings[name] = wanted;
        this.note(await this.client.ask("answer", `:set ${name} ${wanted}`));
      }
    }
  }

  /** False if the text was stopped, or ended the session. */
  async run(method: "answer" | "answerPiped", text: string, file: TextFile): Promise<boolean> {
    const put = this.client.ask("putFile", file);
    const answered: ReturnType<Service["answer"]> = this.client.ask(method, text);
    this.interrupt = this.client.stopper();
    if (this.stoppedAt !== null) {
      this.interrupt();
    }
    try {
      const [, state] = await Promise.all([put, answered]);
      this.note(state);
      if (state.hasQuit) {
        this.log.addNotice("That ended the session. A new one has started.");
        await this.start();
      }
      return this.stoppedAt === null && !state.hasQuit;
    } finally {
      this.interrupt = null;
    }
  }

  stop(): void {
    const waited = performance.now() - (this.stoppedAt ?? Infinity);
    if (this.interrupt && waited > PATIENCE_MILLISECONDS) {
      this.client.end("it was stopped by force");
    }
    this.stoppedAt ??= performance.now();
    this.interrupt?.();
  }

  /** Does `work`, and if the engine is lost on the way, says so and starts another. */
  async guard(work: () => Promise<void>): Promise<void> {
    this.stoppedAt = null;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof EngineLost)) {
        throw error;
      }
      if (this.settings.length === 0) {
        this.log.addNotice(`milner cannot start in this browser: ${error.message}`);
        return;
      }
      this.log.addNotice(`The session was lost with its definitions: ${error.message}.`);
      await this.start().catch(() => {});
    }
  }

  private currentSettings(): Record<string, string> {
    return Object.fromEntries(this.settings.map(({ name, value }) => [name, value]));
  }

  private note(state: SessionState): void {
    this.settings = state.settings;
    this.inDemo = state.inDemo;
  }
}
