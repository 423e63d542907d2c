// The answers: an entry for each thing that was typed, with all that came of it.
import type { Document } from "../shared/document.ts";
import type { Output, Shown } from "../shared/protocol.ts";
import type { Analyst } from "./analyst.ts";
import { Display } from "./display/display.ts";
import { drawWhole } from "./display/sheet.ts";
import { SourceView } from "./display/source.ts";
import { button, byId, download, element } from "./dom.ts";

/** Opening a dialog takes a browser time for each element of the page. */
const [MOST_ENTRIES, MOST_ELEMENTS] = [1000, 50_000];
/** Documents before the latest so many elements are styled and laid out only when in sight. */
const MOST_RECENT_ELEMENTS = 12_000;
/** Printed text goes on in a new element after this much, so that the old is not laid out again. */
const LONGEST_PRINTED = 4000;
/** An echo of this size stays in view while its display scrolls. */
const LONGEST_STICKY = 160;
const LONGEST_COLOURED = 5000;

function isDisplay(document: Document): boolean {
  const hasFigure = document.blocks.some(({ kind }) => kind === "proof" || kind === "reduction");
  return document.last_step > 0 || hasFigure;
}

export class Log {
  /** Whether a paced display starts at its first step. In piped text nothing waits. */
  paces = true;
  /** The display that the keys step through. */
  current: Display | null = null;
  private displays: Display[] = [];
  private readonly element = byId("log");
  private readonly scroller = byId("scroller");
  private entry: HTMLElement | null = null;
  private echo: SourceView | null = null;
  private follows = true;
  private frame = 0;
  private readonly recent: { drawn: HTMLElement; elements: number }[] = [];
  private recentElements = 0;

  constructor(
    private readonly analyst: Analyst,
    private readonly onStep: () => void,
  ) {
    for (const type of ["wheel", "touchmove"]) {
      this.scroller.addEventListener(type, () => (this.follows = false), { passive: true });
    }
  }

  /** Starts an entry. With null it has no echo. */
  begin(text: string | null): HTMLElement {
    this.entry = this.element.appendChild(element("div", "entry"));
    this.echo = text === null ? null : new SourceView(text);
    if (this.echo) {
      const isShort = this.echo.text.length <= LONGEST_STICKY && !/\n.*\n/.test(this.echo.text);
      this.entry.append(element("div", isShort ? "echo sticky" : "echo", [this.echo.element]));
      this.colourEcho();
    }
    const elements = this.element.getElementsByTagName("*");
    while (this.element.childElementCount > MOST_ENTRIES || elements[MOST_ELEMENTS]) {
      this.remove(this.element.firstElementChild);
    }
    this.follows = true;
    this.scrollSoon();
    return this.entry;
  }

  add(outputs: readonly Output[]): void {
    let piped: string[] = [];
    for (const [i, output] of outputs.entries()) {
      if (output.kind !== "piped") {
        this.addOne(output);
        continue;
      }
      piped.push(output.line);
      if (outputs[i + 1]?.kind !== "piped") {
        const text = piped.join("\n").replace(/^\s*\n|\s+$/g, "");
        if (text) {
          this.begin(text);
        }
        piped = [];
      }
    }
    // Left to the next frame, the layout of many batches would be one long task.
    this.element.getBoundingClientRect();
    this.scrollSoon();
  }

  /** What a demo says between its phrases. */
  addComments(shown: readonly Shown[]): HTMLElement {
    const entry = this.begin(null);
    entry.classList.add("comments");
    entry.append(...shown.map(({ json }) => drawWhole(JSON.parse(json))));
    return entry;
  }

  /** A line that a program has read. */
  addInput(line: string): void {
    const last = this.entry?.lastElementChild;
    const printed = last?.matches(".out") ? last : this.append(element("div", "printed out"));
    printed.append(element("kbd", {}, [line]), "\n");
    this.follows = true;
    this.scrollSoon();
  }

  /** The page's own words. */
  addNotice(text: string): void {
    this.append(element("div", "notice", [text]));
    this.scrollSoon();
  }

  remove(entry: Element | null): void {
    entry?.remove();
    this.displays = this.displays.filter((display) => display.element.isConnected);
    if (!this.current?.element.isConnected) {
      this.current = this.displays.at(-1) ?? null;
    }
  }

  clear(): void {
    this.element.replaceChildren();
    this.entry = null;
    this.remove(null);
  }

  /** The first display that has steps left, which hides all after it in its entry. */
  get unfinished(): Display | null {
    const isOpen = (display: Display) => !display.isFinished;
    return this.current && isOpen(this.current)
      ? this.current
      : (this.displays.find(isOpen) ?? null);
  }

  /** The user has moved on. */
  finishAll(): void {
    this.current = null;
    for (const display of this.displays.filter(({ isFinished }) => !isFinished)) {
      display.showStep(display.lastStep);
    }
  }

  /** For a link: the step that is being looked at, if it is not the end. */
  get place(): { number: number; back: number } | null {
    const display = this.unfinished;
    const back = display ? this.displays.length - 1 - this.displays.indexOf(display) : 0;
    return display && { number: display.step + 1, back };
  }

  set place(place: { number: number; back: number }) {
    this.follows = false;
    this.displays.at(-1 - place.back)?.goTo(place.number - 1);
  }

  private append<T extends HTMLElement>(child: T): T {
    return (this.entry ?? this.begin(null)).appendChild(child);
  }

  private addDocument(drawn: HTMLElement): HTMLElement {
    while (this.recentElements > MOST_RECENT_ELEMENTS) {
      const oldest = this.recent.shift();
      oldest?.drawn.classList.add("old");
      this.recentElements -= oldest?.elements ?? this.recentElements;
    }
    const elements = 1 + drawn.getElementsByTagName("*").length;
    this.recent.push({ drawn, elements });
    this.recentElements += elements;
    return this.append(drawn);
  }

  private addOne(output: Exclude<Output, { kind: "piped" }>): void {
    switch (output.kind) {
      case "out":
      case "err":
        this.print(output.kind, output.text);
        break;
      case "prompt":
        break; // it has ended a run of piped lines
      case "omitted":
        this.addNotice("The middle of this long output is left out.");
        break;
      case "file":
        this.append(
          button(`Download ${output.name}`, () => download(output.name, output.bytes), "chip"),
        );
        break;
      default:
        this.show(output);
    }
  }

  private print(kind: "out" | "err", text: string): void {
    const last = this.entry?.lastElementChild;
    const before = last?.matches(`.${kind}`) ? last.textContent : null;
    const isFull = (before?.length ?? 0) > LONGEST_PRINTED;
    const lineEnd = before === null ? 0 : isFull ? text.indexOf("\n") + 1 : text.length;
    last?.append(text.slice(0, lineEnd));
    if (lineEnd < text.length) {
      this.append(element("div", `printed ${kind}`, [text.slice(lineEnd)]));
    }
  }

  private show(shown: Shown): void {
    const document: Document = JSON.parse(shown.json);
    const isDiagnostic = shown.kind === "diagnostic";
    if (isDiagnostic || !isDisplay(document)) {
      this.addDocument(drawWhole(document)).classList.toggle("diagnostic", isDiagnostic);
      return;
    }
    const display = new Display(document, shown, this.echo, (stepped) => {
      this.current = stepped;
      this.onStep();
    });
    display.showStep(shown.kind === "paced" && this.paces ? 0 : display.lastStep);
    this.addDocument(display.element).addEventListener("focusin", () => {
      this.current = display.lastStep > 0 ? display : this.current;
    });
    if (display.lastStep > 0) {
      this.current = this.unfinished ?? display;
      this.displays.push(display);
    }
  }

  private async colourEcho(): Promise<void> {
    const echo = this.echo;
    echo?.colour(await this.analyst.highlight(echo.text.slice(0, LONGEST_COLOURED)));
  }

  scrollSoon(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.follows) {
        this.scroller.scrollTop = this.scroller.scrollHeight;
      }
    });
  }
}
