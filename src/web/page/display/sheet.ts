// The blocks of a document that are there at a step.
import type { Block, Document } from "../../shared/document.ts";
import { button, element } from "../dom.ts";
import { drawBlock, measureTables, type Tables } from "./blocks.ts";
import { costOf, countToSpend } from "./inline.ts";
import { costOfProof, ProofView } from "./proof.ts";

/** A costlier document shows its start and its end, so that drawing does not hold up the page. */
const [START_COST, END_COST] = [18_000, 4_000];

function costOfBlock(block: Block): number {
  return block.kind === "proof"
    ? costOfProof(block)
    : block.kind === "row"
      ? costOf(...block.cells)
      : costOf(block.text, block.kind === "reduction" ? block.store : []);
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
  private startCost = START_COST;

  constructor(private readonly document: Document) {
    this.tables = measureTables(document.blocks);
  }

  showStep(step: number): void {
    const blocks = this.document.blocks.filter(
      (block) => block.step <= step && step < (block.until ?? Infinity),
    );
    const atStart = countToSpend(blocks, costOfBlock, this.startCost);
    const hidden =
      blocks.length - atStart - countToSpend(blocks.toReversed(), costOfBlock, END_COST);
    if (hidden > 0) {
      blocks.splice(atStart, hidden);
    }
    const children = blocks.map((block) => this.draw(block, step));
    if (hidden > 0) {
      const showMore = () => {
        this.startCost += START_COST;
        this.showStep(step);
      };
      const more = button("Show more of what is left out here", showMore, "more");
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
