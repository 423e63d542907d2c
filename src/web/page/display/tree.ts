// Where the parts of a proof tree go. The font is monospaced, so this is arithmetic in columns, and
// a tree has its final shape before its first node is shown.
import type { Inline, Proof, ProofNode } from "../../shared/document.ts";
import { costOf, shorten, widthOf } from "./inline.ts";

const PREMISE_GAP = 2.5;
/** The size of a rule's name, as in the style sheet, and the room round it. */
const LABEL_SCALE = 0.78;
const LABEL_MARGIN = 1.6;
const WIDEST_SUBJECT = 46;
/** For the `D₁ =` beside a part. */
export const NAME_COLUMNS = 6;
const MOST_PREMISES = 20;
/** For its bar, its name and its context. */
const NODE_COST = 60;

interface Rule {
  node: ProofNode;
  /** The premises taken from the root, which a revision of the proof keeps. Empty for the name
   * that stands for a part. */
  path: string;
  conclusion: Inline;
  isFolded: boolean;
}

export interface Placed extends Rule {
  /** Within the box that holds the node and all above it. */
  textLeft: number;
  textWidth: number;
  barLeft: number;
  barWidth: number;
  width: number;
  /** In rows. */
  height: number;
  premises: { placed: Placed; left: number }[];
}

const subscript = (number: number) =>
  String(number).replace(/\d/g, (digit) => String.fromCharCode(0x2080 + Number(digit)));

/** Names the long contexts. Each name extends an earlier one, so no assumption is listed twice. */
export class Contexts {
  private readonly names = new Map<number, string>();

  /** A context of more than `widest` columns gets a name. */
  constructor(
    private readonly proof: Proof,
    widest: number,
  ) {
    const visit = (node: ProofNode) => {
      const index = node.context;
      if (index !== undefined && !node.spells_context && widthOf(this.text(node)) > widest) {
        this.names.set(index, `Γ${subscript(this.names.size + 1)}`);
      }
      node.premises.forEach(visit);
    };
    proof.roots.forEach(visit);
  }

  text({ context, spells_context }: ProofNode): Inline {
    if (context === undefined) {
      return [];
    }
    return this.names.has(context) && !spells_context
      ? [this.name(context)]
      : this.writtenOut(context);
  }

  /** The definitions of the names that these nodes need. */
  legend(nodes: readonly ProofNode[]): Inline[] {
    const needed = new Set<number>();
    for (const node of nodes) {
      for (let at = node.context; at !== undefined && !needed.has(at); at = this.outer(at)) {
        needed.add(at);
      }
    }
    return [...this.names.keys()]
      .filter((index) => needed.has(index))
      .map((index) => [this.name(index), " = ", ...this.writtenOut(index)]);
  }

  private outer(index: number): number | undefined {
    return this.proof.contexts[index]?.outer;
  }

  private name(index: number): Inline[number] {
    return { role: "context", id: index + 1, content: [this.names.get(index) ?? ""] };
  }

  /** Back to the nearest outer context that has a name. */
  private writtenOut(index: number): Inline {
    const parts: Inline[] = [];
    let at: number | undefined = index;
    do {
      parts.unshift(this.proof.contexts[at]?.assumption ?? []);
      at = this.outer(at);
    } while (at !== undefined && !this.names.has(at));
    if (at !== undefined) {
      parts.unshift([this.name(at)]);
    }
    return parts.flatMap((part, i) => (i > 0 ? [", ", ...part] : part));
  }
}

function conclusionOf(node: ProofNode, contexts: Contexts): Inline {
  return [contexts.text(node), shorten(node.subject ?? [], WIDEST_SUBJECT), node.claim ?? []]
    .filter((part) => part.length > 0)
    .flatMap((part, i) => (i > 0 ? [" ", ...part] : part));
}

/** As TeX's bussproofs does it: a conclusion is centred under the conclusions of its premises. */
function arrange(rule: Rule, above: readonly Placed[]): Placed {
  let next = 0;
  const premises = above.map((placed) => {
    const left = next;
    next += placed.width + PREMISE_GAP;
    return { placed, left };
  });
  const { node, conclusion, isFolded } = rule;
  const textWidth = widthOf(conclusion);
  const [first, last] = [premises[0], premises.at(-1)];
  const from = first ? first.left + first.placed.textLeft : 0;
  const to = last ? last.left + last.placed.textLeft + last.placed.textWidth : 0;
  const barWidth = Math.max(to - from, textWidth);
  const overhang = Math.max(0, (barWidth - from - to) / 2);
  const middle = (from + to) / 2 + overhang;
  const label = node.rule
    ? (node.rule.length + (node.failed ? 2 : 0)) * LABEL_SCALE + LABEL_MARGIN
    : 0;
  return {
    ...rule,
    textLeft: middle - textWidth / 2,
    textWidth,
    barLeft: middle - barWidth / 2,
    barWidth,
    width: Math.max(overhang + next - PREMISE_GAP, middle + barWidth / 2 + label),
    height: 1 + Math.max(isFolded ? 0.5 : 0, ...above.map(({ height }) => height)),
    premises: premises.map(({ placed, left }) => ({ placed, left: left + overhang })),
  };
}

/** A whole tree, or a premise that has been cut from one and given a name. */
export interface Part {
  name: Inline | null;
  placed: Placed;
}

/** Lays out the trees. From a rule wider than `columns`, the widest premises are cut, as on a
 * terminal. Each part comes before the one that uses it. */
export function layOut(
  roots: readonly ProofNode[],
  contexts: Contexts,
  folded: ReadonlySet<string>,
  columns = Infinity,
): Part[] {
  const parts: Part[] = [];
  let names = 0;

  const placeName = (name: Inline, node: ProofNode) =>
    arrange({ node, path: "", conclusion: name, isFolded: false }, []);
  const anyName = placeName(["D₁₀"], { step: 0, premises: [] });

  function cut(placed: Placed, step: number): Placed {
    names++;
    const name = [{ role: "part", id: names, content: [`D${subscript(names)}`] }];
    parts.push({ name, placed });
    const { span } = placed.node;
    return placeName(name, { step, premises: [], ...(span && { span }) });
  }

  function place(node: ProofNode, path: string): Placed {
    const isFolded = folded.has(path) && node.premises.length > 0;
    const rule = { node, path, isFolded, conclusion: conclusionOf(node, contexts) };
    const above = (isFolded ? [] : node.premises).map((one, i) => place(one, `${path}.${i}`));
    const room = Math.max(columns - NAME_COLUMNS, arrange(rule, []).width + NAME_COLUMNS);
    const leaving = new Set<Placed>();
    for (const widest of above.toSorted((a, b) => b.width - a.width)) {
      const trial = above.map((one) => (leaving.has(one) ? anyName : one));
      if (arrange(rule, trial).width > room) {
        leaving.add(widest);
      }
    }
    return arrange(
      rule,
      above.map((one) => (leaving.has(one) ? cut(one, node.step) : one)),
    );
  }

  roots.forEach((root, i) => {
    const placed = place(root, String(i));
    parts.push({ name: null, placed });
  });
  return parts;
}

export const widthOfPart = ({ name, placed }: Part) => placed.width + (name ? NAME_COLUMNS : 0);

export const costOfNode = (node: ProofNode) =>
  NODE_COST + costOf(shorten(node.subject ?? [], WIDEST_SUBJECT), node.claim);

/** Puts the later premises of a long list under a node of their own, which can be folded. */
export function groupPremises(node: ProofNode): ProofNode {
  const premises = node.premises.slice(0, MOST_PREMISES).map(groupPremises);
  const rest = node.premises.slice(MOST_PREMISES);
  if (rest[0]) {
    const claim = [{ role: "faint", content: [`${rest.length} more`] }];
    premises.push(groupPremises({ rule: "…", step: rest[0].step, claim, premises: rest }));
  }
  return { ...node, premises };
}

/** The paths to fold so that the nodes that are left, those nearest the root, cost about `budget`. */
export function foldsToFit(roots: readonly ProofNode[], budget: number): Set<string> {
  const folded = new Set<string>();
  const open = roots.map((node, i) => ({ node, path: String(i) }));
  let left = budget;
  for (const { node, path } of open) {
    if (left <= 0) {
      folded.add(path);
    } else {
      left -= node.premises.reduce((cost, premise) => cost + costOfNode(premise), 0);
      open.push(...node.premises.map((premise, i) => ({ node: premise, path: `${path}.${i}` })));
    }
  }
  return folded;
}
