// A proof block as trees that grow with the steps, and whose nodes fold.
import type { Inline, Proof, ProofNode } from "../../shared/document.ts";
import { button, byId, element } from "../dom.ts";
import { costOf, countToSpend, drawInline, plainText, setSpan } from "./inline.ts";
import {
  Contexts,
  costOfNode,
  foldsToFit,
  groupPremises,
  layOut,
  NAME_COLUMNS,
  type Part,
  type Placed,
  widthOfPart,
} from "./tree.ts";

/** What is drawn at first of the trees and of the lines under them, in the unit of costOf. */
const [TREE_COST, LEGEND_COST] = [14_000, 5_000];
/** In ems, what a display takes of the log's width. */
const CARD_MARGINS = 2.5;
/** A scroll bar that comes and goes changes the room by less, and must not cut a tree anew. */
const NOTICEABLE_COLUMNS = 4;
/** Long contexts get names, and in a tree that is wider than is comfortable, all but short ones. */
const [LONG_CONTEXT, SHORT_CONTEXT, COMFORTABLE_COLUMNS] = [30, 10, 80];

/** Each after its premises. */
function allNodes(roots: readonly ProofNode[], found: ProofNode[] = []): ProofNode[] {
  for (const node of roots) {
    allNodes(node.premises, found).push(node);
  }
  return found;
}

/** Unfolding a node of a huge tree shows only so many more. */
function foldBeyond(node: ProofNode, path: string, folded: Set<string>): void {
  for (const below of foldsToFit([node], TREE_COST / 2)) {
    folded.add(path + below.slice(1));
  }
}

const widest = (parts: readonly Part[]) => Math.max(...parts.map(widthOfPart));

/** The columns that fit in the smallest type that the style sheet gives a tree, and in a good one. */
interface Room {
  most: number;
  comfortable: number;
}

/** Zooming out makes room, and zooming in scrolls. */
function roomIn(container: HTMLElement, margins: number): Room {
  const style = getComputedStyle(container);
  const em = Number.parseFloat(style.fontSize);
  const zoom = Math.min(1, Number(style.getPropertyValue("--zoom") || 1));
  const columnsAt = (scale: number) =>
    (0.96 * (container.clientWidth - margins * em)) / (0.6 * Math.max(scale * em, 10) * zoom);
  return { most: columnsAt(0.6), comfortable: columnsAt(0.8) };
}

/** Of drawing it as it is first folded. */
export function costOfProof({ roots }: Proof): number {
  const nodes = [...roots];
  let cost = 0;
  for (const node of nodes) {
    cost += costOfNode(node);
    if (cost > TREE_COST) {
      return TREE_COST + LEGEND_COST;
    }
    nodes.push(...node.premises);
  }
  return cost;
}

export class ProofView {
  readonly element = element("div", "proof");
  private readonly contexts: Contexts;
  private readonly folded: Set<string>;
  private readonly proof: Proof;
  /** How many budgets of roots and of lines have been asked for. */
  private portions = 1;
  private step = 0;
  private room: Room;
  private wholeWidth = 0;

  constructor(given: Proof) {
    const roots = given.roots.map(groupPremises);
    this.proof = { ...given, roots };
    this.folded = foldsToFit(roots, TREE_COST);
    this.room = roomIn(byId("log"), CARD_MARGINS);
    const spelt = new Contexts(this.proof, LONG_CONTEXT);
    const columns = widest(layOut(roots, spelt, this.folded));
    const fits = columns <= Math.min(COMFORTABLE_COLUMNS, this.room.most);
    this.contexts = fits ? spelt : new Contexts(this.proof, SHORT_CONTEXT);
    new ResizeObserver(() => requestAnimationFrame(() => this.refit())).observe(this.element);
  }

  showStep(step: number): void {
    this.step = step;
    const parts = this.chooseParts();
    const shown: ProofNode[] = [];
    const trees = element(
      "div",
      parts.length > 1 ? "trees several" : "trees",
      parts.map((part) => this.drawPart(part, shown)).filter((tree) => tree.hasChildNodes()),
    );
    trees.style.setProperty("--widest", String(widest(parts)));
    const scrolled = this.element.querySelector(".scroller")?.scrollLeft;
    const scroller = element("div", { class: "scroller", tabindex: "0" }, [trees]);
    const more = this.roots.length < this.proof.roots.length;
    this.element.replaceChildren(
      scroller,
      ...(more ? [this.moreButton("Show more trees")] : []),
      ...this.drawLegend(shown),
    );
    if (scrolled) {
      scroller.scrollLeft = scrolled;
    }
  }

  private get roots(): readonly ProofNode[] {
    const { roots } = this.proof;
    return roots.slice(0, countToSpend(roots, costOfNode, this.portions * TREE_COST));
  }

  /** Trees stay whole if they fit in the smallest type, and else are cut to fit a larger one. */
  private chooseParts(): Part[] {
    const whole = layOut(this.roots, this.contexts, this.folded);
    this.wholeWidth = widest(whole);
    return this.wholeWidth <= this.room.most
      ? whole
      : layOut(this.roots, this.contexts, this.folded, this.room.comfortable);
  }

  private refit(): void {
    if (this.element.clientWidth === 0) {
      return;
    }
    const [before, now] = [this.room, roomIn(this.element, 0)];
    if (Math.abs(now.most - before.most) > NOTICEABLE_COLUMNS) {
      this.room = now;
      if (this.wholeWidth > Math.min(before.most, now.most)) {
        this.showStep(this.step);
      }
    }
  }

  /** What the names in the trees stand for: those of contexts, then those of sets of equations. */
  private drawLegend(shown: readonly ProofNode[]): HTMLElement[] {
    const lines: { text: Inline; node?: ProofNode }[] = [
      ...this.contexts.legend(shown).map((text) => ({ text })),
      ...allNodes(this.proof.roots).flatMap((node) =>
        node.remark && node.step <= this.step ? [{ text: node.remark, node }] : [],
      ),
    ];
    const count = countToSpend(lines, ({ text }) => costOf(text), this.portions * LEGEND_COST);
    const drawn = lines.slice(0, count).map(({ text, node }) => {
      const line = element("div", "legend", drawInline(text));
      setSpan(line, node?.span);
      line.classList.toggle("new", node?.step === this.step);
      return line;
    });
    return count < lines.length ? [...drawn, this.moreButton("Show more names")] : drawn;
  }

  private moreButton(text: string): HTMLElement {
    const showMore = () => {
      this.portions++;
      this.showStep(this.step);
    };
    return button(text, showMore, "more");
  }

  /** Adds the nodes that it draws to `shown`. */
  private drawPart(part: Part, shown: ProofNode[]): HTMLElement {
    const label = `Derivation ${plainText(part.name ?? [])}`.trim();
    const tree = element("div", { class: "tree", role: "tree", "aria-label": label });
    tree.style.setProperty("--columns", String(widthOfPart(part)));
    tree.style.setProperty("--rows", String(part.placed.height));
    const visit = (placed: Placed, left: number, row: number) => {
      if (placed.node.step <= this.step) {
        const drawn = tree.appendChild(this.drawNode(placed, left, row));
        if (row === 0 && part.name) {
          drawn.prepend(element("span", "part-name", [...drawInline(part.name), " = "]));
        }
        shown.push(placed.node);
      }
      for (const premise of placed.premises) {
        visit(premise.placed, left + premise.left, row + 1);
      }
    };
    visit(part.placed, part.name ? NAME_COLUMNS : 0, 0);
    return tree;
  }

  private drawNode(placed: Placed, left: number, row: number): HTMLElement {
    const { node } = placed;
    const drawn = element(
      "div",
      { class: "node", role: "treeitem", "aria-level": String(row + 1), "data-path": placed.path },
      [element("span", "conclusion", drawInline(placed.conclusion))],
    );
    setSpan(drawn, node.span);
    drawn.style.cssText = `--left:${left + placed.barLeft};--width:${placed.barWidth};--row:${row}`;
    drawn.classList.toggle("barred", node.rule !== undefined);
    drawn.classList.toggle("failed", node.failed === true);
    drawn.classList.toggle("new", node.step === this.step && placed.path !== "");
    if (node.rule === undefined) {
      return drawn;
    }
    const name = node.failed ? `${node.rule} ✗` : node.rule;
    const label = element("span", { class: "is-rule", "data-same": `rule ${node.rule}` }, [name]);
    drawn.append(" ", label);
    if (node.premises.length > 0) {
      drawn.setAttribute("aria-expanded", String(!placed.isFolded));
      label.title = placed.isFolded ? "Unfold the premises" : "Fold the premises";
      label.addEventListener("click", () => this.toggle(placed));
      drawn.addEventListener("keydown", (event) => {
        if (event.key === "Enter") {
          this.toggle(placed);
        }
      });
    }
    return drawn;
  }

  private toggle({ node, path }: Placed): void {
    if (this.folded.delete(path)) {
      foldBeyond(node, path, this.folded);
    } else {
      this.folded.add(path);
    }
    this.showStep(this.step);
    const drawn = this.element.querySelector<HTMLElement>(`[data-path="${path}"]`);
    drawn?.setAttribute("tabindex", "-1");
    drawn?.focus();
  }
}
