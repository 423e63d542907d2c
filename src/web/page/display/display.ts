// A display in the log: its sheet, with the controls for steps, zoom and copying.
import type { Document, Span } from "../../shared/document.ts";
import { indexByByte } from "../../shared/offsets.ts";
import type { Exports } from "../../shared/protocol.ts";
import { button, byId, copy, download, element, iconButton, toast } from "../dom.ts";
import { Pointing } from "./pointing.ts";
import { Sheet } from "./sheet.ts";
import { SourceView } from "./source.ts";

const ZOOM_FACTOR = 1.2;
const [LEAST_ZOOM, MOST_ZOOM] = [0.3, 5];

async function copyExport(format: string, fileName: string, text: string): Promise<void> {
  if (await copy(text)) {
    toast(`Copied as ${format}.`);
  } else {
    download(fileName, text);
  }
}

export class Display {
  readonly element = element("div", {
    class: "display",
    role: "group",
    tabindex: "0",
    "aria-label": "Display",
    "aria-describedby": "display-keys",
  });
  readonly lastStep: number;
  step = 0;
  private zoom = 1;
  private readonly sheet: Sheet;
  private readonly pointing: Pointing;
  private readonly slider = element("input", { type: "range", min: "0", "aria-label": "Step" });
  private readonly counter = element("span", { class: "counter", "aria-hidden": "true" });

  /** `echo` is the entry that made it, where its subject is lit if it can be found there. */
  constructor(
    document: Document,
    exports: Exports,
    echo: SourceView | null,
    private readonly onStep: (display: Display) => void,
  ) {
    this.lastStep = document.last_step;
    this.sheet = new Sheet(document);
    const hasProof = document.blocks.some(({ kind }) => kind === "proof");
    const controls = [
      ...(this.lastStep > 0 ? this.stepControls() : []),
      element("span", "spacer"),
      ...(hasProof ? this.zoomControls() : []),
      ...this.copyControls(exports),
    ];
    this.element.append(element("div", { class: "controls", "aria-live": "off" }, controls));
    this.pointing = new Pointing(this.sheet.element, this.subjectLighter(document, echo));
    this.element.append(this.sheet.element);
    this.element.addEventListener("keydown", (event) => this.handleKey(event));
  }

  get isFinished(): boolean {
    return this.step === this.lastStep;
  }

  showStep(step: number): void {
    const hadFocus = this.sheet.element.contains(document.activeElement);
    this.step = Math.max(0, Math.min(step, this.lastStep));
    this.pointing.pointAt(null);
    this.sheet.showStep(this.step);
    this.element.classList.toggle("unfinished", !this.isFinished);
    this.slider.value = String(this.step);
    this.slider.style.setProperty("--done", `${(100 * this.step) / this.lastStep}%`);
    this.slider.setAttribute("aria-valuetext", `${this.step + 1} of ${this.lastStep + 1}`);
    this.counter.dataset.text = `${this.step + 1} / ${this.lastStep + 1}`;
    if (hadFocus) {
      this.element.focus({ preventScroll: true });
    }
  }

  /** A step that the user takes. What it adds is brought into view, and its subterm is lit. */
  goTo(step: number, scrolls = true): void {
    // A step draws a whole tree again, and only what is new should be spoken.
    this.element.setAttribute("aria-live", "off");
    this.showStep(step);
    const added = [...this.sheet.element.querySelectorAll(".new")];
    byId("spoken").textContent = added.map((part) => part.textContent).join("\n");
    const last = added.at(-1) ?? this.sheet.element.lastElementChild;
    if (!this.isFinished) {
      this.pointing.pointAt(added.findLast((part) => part.matches("[data-span]")) ?? null);
    }
    if (scrolls) {
      for (const part of [this.element.querySelector(".node.new"), last]) {
        part?.scrollIntoView({ block: "nearest", inline: "nearest" });
      }
    }
    this.onStep(this);
  }

  private stepControls(): HTMLElement[] {
    this.slider.max = String(this.lastStep);
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber, false));
    return [
      iconButton("first", "First step", () => this.goTo(0)),
      iconButton("back", "Previous step", () => this.goTo(this.step - 1)),
      iconButton("next", "Next step", () => this.goTo(this.step + 1)),
      this.slider,
      this.counter,
    ];
  }

  private zoomControls(): HTMLElement[] {
    this.element.addEventListener("wheel", (event) => {
      if (event.ctrlKey && event.target instanceof Element && event.target.closest(".scroller")) {
        event.preventDefault();
        this.zoomBy(ZOOM_FACTOR ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
      }
    });
    return [
      iconButton("minus", "Zoom out", () => this.zoomBy(1 / ZOOM_FACTOR)),
      iconButton("plus", "Zoom in", () => this.zoomBy(ZOOM_FACTOR)),
    ];
  }

  private zoomBy(factor: number): void {
    this.zoom = Math.max(LEAST_ZOOM, Math.min(this.zoom * factor, MOST_ZOOM));
    this.element.style.setProperty("--zoom", String(this.zoom));
  }

  /** Their labels are drawn by the style sheet, so that they are no part of the log's text. */
  private copyControls({ latex, svg }: Exports): HTMLElement[] {
    const formats = [
      ["LaTeX", "display.tex", latex],
      ["SVG", "display.svg", svg],
    ] as const;
    return formats.flatMap(([format, fileName, text]) => {
      if (!text) {
        return [];
      }
      const control = button("", () => copyExport(format, fileName, text));
      control.dataset.text = format;
      control.title = `Copy as ${format}`;
      control.setAttribute("aria-label", control.title);
      return [control];
    });
  }

  private subjectLighter(
    { subject }: Document,
    echo: SourceView | null,
  ): (span: Span | null) => void {
    if (!subject?.span) {
      return () => {};
    }
    const base = subject.span[0];
    const view = echo?.text.includes(subject.text) ? echo : new SourceView(subject.text);
    if (view !== echo) {
      this.element.append(view.element);
    }
    const start = view.text.lastIndexOf(subject.text);
    const index = indexByByte(subject.text);
    const convert = (byte: number) => start + index(Math.max(0, byte - base));
    return (span) => view.light(span && { from: convert(span[0]), to: convert(span[1]) });
  }

  private handleKey(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowDown: () => this.pointing.moveFocus(1),
      ArrowUp: () => this.pointing.moveFocus(-1),
      Home: () => this.goTo(0),
      End: () => this.goTo(this.lastStep),
      "+": () => this.zoomBy(ZOOM_FACTOR),
      "-": () => this.zoomBy(1 / ZOOM_FACTOR),
    };
    const action = actions[event.key];
    if (action && event.target !== this.slider && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  }
}
