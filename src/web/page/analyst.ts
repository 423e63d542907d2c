// A second engine, which answers questions about text and runs nothing. So highlighting and checking
// go on while a program runs, and no text in the editor can harm the session.
import type { Completions, Problem, Range, Token } from "../shared/protocol.ts";
import { Client, EngineLost } from "./client.ts";

/** Longer text is shown without colours, which would take longer to draw than a key may. */
const LONGEST_HIGHLIGHTED = 300_000;

export class Analyst {
  private client: Client | null = null;
  private stopCheck = () => {};

  /** It starts only once `turn` is over, so as not to slow the start of the session's own engine. */
  constructor(
    private ocaml: boolean,
    private readonly turn: Promise<void>,
  ) {}

  setDialect(ocaml: boolean): void {
    this.ocaml = ocaml;
    this.client?.end("the dialect has changed");
  }

  async highlight(text: string): Promise<Token[]> {
    const isWanted = text.length > 0 && text.length <= LONGEST_HIGHLIGHTED;
    return isWanted ? this.query([], (client) => client.ask("highlight", text)) : [];
  }

  /** Null if the engine failed on this text. */
  check(text: string): Promise<Problem[] | null> {
    return this.query(null, (client) => {
      const problems = client.ask("check", text);
      this.stopCheck = client.stopper();
      return problems;
    });
  }

  /** The text has changed, so a check that is under way only delays the next. */
  abandonCheck(): void {
    this.stopCheck();
  }

  typeAt(text: string, offset: number): Promise<(Range & { type: string }) | null> {
    return this.query(null, (client) => client.ask("typeAt", text, offset));
  }

  phraseAt(text: string, offset: number): Promise<Range> {
    return this.query({ from: 0, to: 0 }, (client) => client.ask("phraseAt", text, offset));
  }

  complete(line: string): Promise<Completions> {
    return this.query({ replaced: 0, words: [] }, (client) => client.ask("complete", line));
  }

  private async query<T>(fallback: T, ask: (client: Client) => Promise<T>): Promise<T> {
    await this.turn;
    try {
      if (!this.client || this.client.isLost) {
        this.client = new Client();
        // If this fails, so does the question after it.
        this.client.ask("start", { ocaml: this.ocaml, checkOnly: true }).catch(() => {});
      }
      return await ask(this.client);
    } catch (error) {
      if (error instanceof EngineLost) {
        return fallback;
      }
      throw error;
    }
  }
}
