// A proof block as trees that grow with the steps, and whose nodes fold.
import type { Inline, Proof, ProofNode } from "../../shared/document.ts";
import { button, element } from "../dom.ts";
import { costOf, countToSpend, drawInline, setSpan } from "./inline.ts";
import { Contexts, costOfNode, foldsToFit, groupPremises, type Placed, place } from "./tree.ts";

/** What is drawn at first of the trees and of the lines under them, in the unit of costOf. */
const [TREE_COST, LEGEND_COST] = [16_000, 8_000];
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
  private legendCost = LEGEND_COST;
  private step = 0;

  constructor(given: Proof) {
    const proof = { ...given, roots: given.roots.map(groupPremises) };
    this.proof = proof;
    this.folded = foldsToFit(proof.roots, TREE_COST);
    const spelt = new Contexts(proof, LONG_CONTEXT);
    const fits = proof.roots.every(
      (root, i) => place(root, String(i), spelt, this.folded).width <= COMFORTABLE_COLUMNS,
    );
    this.contexts = fits ? spelt : new Contexts(proof, SHORT_CONTEXT);
  }

  showStep(step: number): void {
    this.step = step;
    const shown: ProofNode[] = [];
    const trees = this.proof.roots.map((root, i) => this.drawTree(root, String(i), shown));
    const scrolled = [...this.element.querySelectorAll(".scroller")].map((old) => old.scrollLeft);
    this.element.replaceChildren(...trees, ...this.drawLegend(shown));
    trees.forEach((tree, i) => {
      if (scrolled[i]) {
        tree.scrollLeft = scrolled[i];
      }
    });
  }

  /** What the names in the trees stand for: those of contexts, then those of sets of equations. */
  private drawLegend(shown: readonly ProofNode[]): HTMLElement[] {
    const lines: { text: Inline; node?: ProofNode }[] = [
      ...this.contexts.legend(shown).map((text) => ({ text })),
      ...allNodes(this.proof.roots).flatMap((node) =>
        node.remark && node.step <= this.step ? [{ text: node.remark, node }] : [],
      ),
    ];
    const count = countToSpend(lines, ({ text }) => costOf(text), this.legendCost);
    const drawn = lines.slice(0, count).map(({ text, node }) => {
      const line = element("div", "legend", drawInline(text));
      setSpan(line, node?.span);
      line.classList.toggle("new", node?.step === this.step);
      return line;
    });
    const showMore = () => {
      this.legendCost += LEGEND_COST;
      this.showStep(this.step);
    };
    return count < lines.length ? [...drawn, button("Show more names", showMore, "more")] : drawn;
  }

  /** Adds the nodes that it draws to `shown`. */
  private drawTree(root: ProofNode, path: string, shown: ProofNode[]): HTMLElement {
    const whole = place(root, path, this.contexts, this.folded);
    const tree = element("div", { class: "tree", role: "tree", "aria-label": "Derivation" });
    tree.style.setProperty("--columns", String(whole.width));
    tree.style.setProperty("--rows", String(whole.height));
    const visit = (placed: Placed, left: number, row: number) => {
      if (placed.node.step <= this.step) {
        tree.append(this.drawNode(placed, left, row));
        shown.push(placed.node);
      }
      for (const premise of placed.premises) {
        visit(premise.placed, left + premise.left, row + 1);
      }
    };
    visit(whole, 0, 0);
    return element("div", { class: "scroller", tabindex: "0" }, [tree]);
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
    drawn.classList.toggle("new", node.step === this.step);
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
