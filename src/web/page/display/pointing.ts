// What lights up when the pointer or the focus is on part of a display. Elements that carry the same
// `data-span` are about one subterm, and those with the same `data-same` are one variable or rule.
import type { Span } from "../../shared/document.ts";

export class Pointing {
  private lit: Element[] = [];

  constructor(
    private readonly body: HTMLElement,
    private readonly lightSubject: (span: Span | null) => void,
  ) {
    body.addEventListener("pointerover", (event) => this.pointAt(event.target));
    body.addEventListener("focusin", (event) => this.pointAt(event.target));
    body.addEventListener("focusout", () => this.pointAt(null));
    // A finger leaves as soon as it has tapped.
    body.addEventListener("pointerleave", (event) => {
      if (event.pointerType !== "touch") {
        this.pointAt(null);
      }
    });
  }

  pointAt(target: EventTarget | null): void {
    const at = target instanceof Element && this.body.contains(target) ? target : null;
    const same = at?.closest<HTMLElement>("[data-same]");
    const occurrences = same ? this.all("same", same.dataset.same) : [];
    const span = this.placeOf(same?.matches(".is-variable") ? same : at, occurrences)?.dataset.span;
    for (const old of this.lit) {
      old.classList.remove("lit", "same");
    }
    const subterms = span ? this.all("span", span) : [];
    for (const part of subterms) {
      part.classList.add("lit");
    }
    for (const part of occurrences) {
      part.classList.add("same");
    }
    this.lit = [...subterms, ...occurrences];
    const [start = 0, end = 0] = span?.split(" ").map(Number) ?? [];
    this.lightSubject(span ? [start, end] : null);
  }

  /** Moves the focus to the next line or node, or to the first occurrence of a variable. */
  moveFocus(by: 1 | -1): void {
    const seen = new Set<string | undefined>();
    const stops = [
      ...this.body.querySelectorAll<HTMLElement>("div[data-span], .node, .is-variable[data-same]"),
    ].filter(({ dataset: { same } }) => !same || (!seen.has(same) && seen.add(same)));
    const at = stops.indexOf(document.activeElement as HTMLElement);
    const next = stops.at(at < 0 && by < 0 ? -1 : (at + by) % stops.length);
    next?.setAttribute("tabindex", "-1");
    next?.focus();
  }

  /** A variable with no span of its own is about the first line that mentions it. */
  private placeOf(at: Element | null | undefined, occurrences: Element[]): HTMLElement | null {
    const isAdrift = at?.matches(".is-variable:not([data-span]):not(.node *)");
    const first = isAdrift ? occurrences.find((other) => other.closest("[data-span]")) : at;
    return first?.closest<HTMLElement>("[data-span]") ?? null;
  }

  private all(attribute: string, value = ""): Element[] {
    return [...this.body.querySelectorAll(`[data-${attribute}="${CSS.escape(value)}"]`)];
  }
}
