// A document may run to tens of megabytes, most of it markup, and one text in it to megabytes. The
// page could neither parse the one nor draw the other without freezing, so they are reduced here.
import type { Block, Document, Inline, Markup, ProofNode } from "../shared/document.ts";

const LONGEST_UNTOUCHED_JSON = 100_000;
/** Past either, a text keeps only its emphasis: it has no colours, and cannot be pointed at. */
const [MOST_MARKS, MOST_MARKS_IN_TEXT] = [15_000, 1_000];
const EMPHASES = ["focus", "error", "warning"];
/** In characters. */
const LONGEST_TEXT = 3_000;

/** Every part, each before its own. Markup may be nested too deeply for recursion. */
function* eachPart(inline: Inline, enters: (markup: Markup) => boolean = () => true) {
  const pending = inline.toReversed();
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    yield part;
    if (typeof part !== "string" && enters(part)) {
      for (const inner of part.content.toReversed()) {
        pending.push(inner);
      }
    }
  }
}

function measure(inline: Inline): { marks: number; length: number } {
  const size = { marks: 0, length: 0 };
  for (const part of eachPart(inline)) {
    size.marks += typeof part === "string" ? 0 : 1;
    size.length += typeof part === "string" ? part.length : 0;
  }
  return size;
}

function bare(inline: Inline): string {
  return [...eachPart(inline)].filter((part) => typeof part === "string").join("");
}

function abridge(text: string): string {
  const kept = LONGEST_TEXT / 6;
  return text.length > 3 * kept ? `${text.slice(0, kept)} … ${text.slice(-kept)}` : text;
}

/** What precedes the first emphasis, that emphasis, and what follows it, each after `adapt`. */
function flatten(inline: Inline, adapt: (text: string) => string): Inline {
  let [before, after] = ["", ""];
  let found: Markup | undefined;
  for (const part of eachPart(inline, (markup) => markup !== found)) {
    if (typeof part !== "string") {
      found ??= EMPHASES.includes(part.role) ? part : undefined;
    } else if (found) {
      after += part;
    } else {
      before += part;
    }
  }
  return found
    ? [adapt(before), { ...found, content: [adapt(bare(found.content))] }, adapt(after)]
    : [adapt(before)];
}

/** Whole lines, or where a line is too long, parts of it. */
function split(text: string): string[] {
  const pieces = new RegExp(`([^]{1,${LONGEST_TEXT}})(?:\\n|$)|[^]{1,${LONGEST_TEXT}}`, "gu");
  return Array.from(text.matchAll(pieces), ([all, lines]) => lines ?? all);
}

class Lightener {
  private marksLeft = MOST_MARKS;

  /** A long answer becomes several blocks, which the page shows on request. */
  block(block: Block): Block[] {
    switch (block.kind) {
      case "row":
        return [{ ...block, cells: block.cells.map((cell) => this.text(cell)) }];
      case "proof":
        return [
          {
            ...block,
            roots: block.roots.map((root) => this.node(root)),
            contexts: block.contexts.map((context) => this.members(context, "assumption")),
          },
        ];
      case "reduction":
        return [this.members(block, "text", "note", "store")];
      default: {
        const { label, text = [], ...rest } = block;
        if (measure(text).length <= LONGEST_TEXT) {
          return [this.members(block, "label", "text")];
        }
        const first = label ? { ...rest, label: this.text(label) } : rest;
        return split(bare(text)).map((piece, i) => ({ ...(i > 0 ? rest : first), text: [piece] }));
      }
    }
  }

  private node(node: ProofNode): ProofNode {
    const own = this.members(node, "subject", "claim", "remark");
    return { ...own, premises: node.premises.map((premise) => this.node(premise)) };
  }

  private members<K extends string, T extends { [key in K]?: Inline }>(owner: T, ...keys: K[]): T {
    const lightened = keys.map((key) => [key, owner[key] && this.text(owner[key])]);
    return { ...owner, ...Object.fromEntries(lightened) };
  }

  private text(inline: Inline): Inline {
    const { marks, length } = measure(inline);
    if (length > LONGEST_TEXT) {
      return flatten(inline, abridge);
    }
    if (marks > Math.min(this.marksLeft, MOST_MARKS_IN_TEXT)) {
      return flatten(inline, (text) => text);
    }
    this.marksLeft -= marks;
    return inline;
  }
}

export function lighten(json: string): string {
  if (json.length <= LONGEST_UNTOUCHED_JSON) {
    return json;
  }
  const document: Document = JSON.parse(json);
  const lightener = new Lightener();
  const blocks = document.blocks.flatMap((block) => lightener.block(block));
  return JSON.stringify({ ...document, blocks });
}
