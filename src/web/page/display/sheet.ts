// The blocks of a document that are there at a step.
import type { Block, Document } from "../../shared/document.ts";
import { button, element } from "../dom.ts";
import { drawBlock, measureTables, type Tables } from "./blocks.ts";
import { plainText } from "./inline.ts";
import { ProofView } from "./proof.ts";

/** A longer document shows its start and its end, so that drawing it does not hold up the page. */
const [START_COLUMNS, END_COLUMNS] = [20_000, 3_000];
const LEAST_COLUMNS = 40;

/** How many of the blocks, from the first, it takes to fill `columns`. */
function countToFill(blocks: readonly Block[], columns: number): number {
  let left = columns;
  const over = blocks.findIndex((block) => {
    const texts = block.kind === "row" ? block.cells : block.kind === "proof" ? [] : [block.text];
    const isOver = left <= 0;
    left -= Math.max(LEAST_COLUMNS, plainText(texts.flatMap((text) => text ?? [])).length);
    return isOver;
  });
  return over < 0 ? blocks.length : over;
}

/** Leaves alone the children that stay, so that a screen reader speaks only what is new. */
function setChildren(parent: HTMLElement, children: readonly HTMLElement[]): void {
  const staying = new Set<Element>(children);
  for (const old of [...parent.children].filter((child) => !staying.has(child))) {
    old.remove();
  }
  children.forEach((child, i) => {
    if (child.parentNode !== parent) {
      parent.insertBefore(
        child,
        children[i - 1]?.nextSibling ?? (i > 0 ? null : parent.firstChild),
      );
    }
  });
}

export class Sheet {
  readonly element = element("div", "sheet");
  private readonly drawn = new Map<Block, HTMLElement>();
  private readonly proofs = new Map<Block, ProofView>();
  private readonly tables: Tables;
  private startColumns = START_COLUMNS;

  constructor(private readonly document: Document) {
    this.tables = measureTables(document.blocks);
  }

  showStep(step: number): void {
    const blocks = this.document.blocks.filter(
      (block) => block.step <= step && step < (block.until ?? Infinity),
    );
    const atStart = countToFill(blocks, this.startColumns);
    const hidden = blocks.length - atStart - countToFill(blocks.toReversed(), END_COLUMNS);
    if (hidden > 0) {
      blocks.splice(atStart, hidden);
    }
    const children = blocks.map((block) => this.draw(block, step));
    if (hidden > 0) {
      const showMore = () => {
        this.startColumns += START_COLUMNS;
        this.showStep(step);
      };
      const more = button(`Show more of the ${hidden} lines left out here`, showMore, "more");
      children.splice(atStart, 0, more);
    }
    setChildren(this.element, children);
  }

  private draw(block: Block, step: number): HTMLElement {
    if (block.kind === "proof") {
      const proof = this.proofs.get(block) ?? new ProofView(block);
      this.proofs.set(block, proof);
      proof.showStep(step);
      return proof.element;
    }
    // A term whose redex is marked a step later is the one block that changes by itself.
    const lag = block.kind === "reduction" && block.focus_is_later ? 1 : 0;
    const isUnsettled = step < block.step + lag;
    const drawn = (!isUnsettled && this.drawn.get(block)) || drawBlock(block, step, this.tables);
    if (!isUnsettled) {
      this.drawn.set(block, drawn);
    }
    drawn.classList.toggle("new", step <= block.step + lag);
    return drawn;
  }
}

export function drawWhole(document: Document): HTMLElement {
  const sheet = new Sheet(document);
  sheet.showStep(document.last_step);
  return sheet.element;
}
