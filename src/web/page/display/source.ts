// Source text that is shown but not edited: an entry in the log, or the subject of a display.
import type { Range, Token } from "../../shared/protocol.ts";
import { type Child, element } from "../dom.ts";

/** What is drawn of a long text, which may have come from a link. */
const LONGEST_SHOWN = 20_000;

export class SourceView {
  readonly element = element("div", { class: "source", "aria-live": "off" });
  private tokens: readonly Token[] = [];
  private lit: Range | null = null;

  constructor(public text: string) {
    this.show();
  }

  colour(tokens: readonly Token[]): void {
    this.tokens = tokens;
    this.show();
  }

  light(range: Range | null): void {
    if (range?.from !== this.lit?.from || range?.to !== this.lit?.to) {
      this.lit = range;
      this.show();
    }
  }

  private show(): void {
    const range = this.lit;
    const end = Math.min(this.text.length, LONGEST_SHOWN);
    const parts = range
      ? [
          ...this.draw(0, Math.min(range.from, end)),
          element("mark", {}, this.draw(range.from, Math.min(range.to, end))),
          ...this.draw(range.to, end),
        ]
      : this.draw(0, end);
    this.element.replaceChildren(...parts, end < this.text.length ? " …" : "");
  }

  private draw(from: number, to: number): Child[] {
    const parts: Child[] = [];
    let at = from;
    for (const token of this.tokens) {
      const [start, end] = [Math.max(token.from, at), Math.min(token.to, to)];
      if (start < end) {
        const word = element("span", `is-${token.kind}`, [this.text.slice(start, end)]);
        parts.push(this.text.slice(at, start), word);
        at = end;
      }
    }
    return [...parts, this.text.slice(at, Math.max(at, to))];
  }
}
