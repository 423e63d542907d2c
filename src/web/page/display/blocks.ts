// Each block of a document as an element. Proofs, which change within their block, are in proof.ts.
import type { Block, Inline, Reduction, Row, TextBlock } from "../../shared/document.ts";
import { type Child, element } from "../dom.ts";
import { drawInline, drawProse, plainText, setSpan, shorten, widthOf } from "./inline.ts";

const WIDEST_TERM = 34;
const DEEPEST_NESTING = 24;
/** A column may be squeezed to this on a narrow screen. */
const NARROWEST_COLUMN = 5;

/** The widths of each table's columns. They allow for every row, so that no step moves a column. */
export type Tables = ReadonlyMap<number, readonly number[]>;

function cellText(row: Row, column: number): Inline {
  const cell = row.cells[column] ?? [];
  return column === row.term_column ? shorten(cell, WIDEST_TERM) : cell;
}

const depthOf = (block: Block) => Math.min(block.depth ?? 0, DEEPEST_NESTING);

export function measureTables(blocks: readonly Block[]): Tables {
  const tables = new Map<number, number[]>();
  for (const row of blocks.filter((block) => block.kind === "row")) {
    const widths = tables.get(row.table) ?? [];
    row.cells.forEach((_, column) => {
      const indent = column === row.nested_column ? 2 * depthOf(row) : 0;
      widths[column] = Math.max(widths[column] ?? 0, indent + widthOf(cellText(row, column)));
    });
    tables.set(row.table, widths);
  }
  return tables;
}

/** The style sheet draws the bars or the branch. */
function nest(target: HTMLElement, block: Block): void {
  if (block.depth) {
    target.classList.add("nested", `nested-${block.nesting}`);
    target.style.setProperty("--depth", String(depthOf(block)));
  }
}

function drawRow(row: Row, widths: readonly number[]): HTMLElement {
  const drawn = element("div", "row");
  const tracks: string[] = [];
  widths.forEach((width, column) => {
    if (width > 0) {
      const cell = element("div", {}, [...drawInline(cellText(row, column)), " "]);
      if (column === row.nested_column) {
        nest(cell, row);
      }
      drawn.append(cell);
      tracks.push(`minmax(${Math.min(width, NARROWEST_COLUMN)}ch, ${width + 0.3}ch)`);
    }
  });
  drawn.style.gridTemplateColumns = tracks.join(" ");
  return drawn;
}

function drawReduction(block: Reduction, step: number): HTMLElement {
  const waits = block.focus_is_later === true && step === block.step;
  const aside = element("span", "aside");
  if (block.store) {
    aside.append(element("span", "store", drawInline(block.store)));
  }
  if (block.note && !waits) {
    aside.append(element("span", "note", drawInline(block.note)));
  }
  return element("div", waits ? "reduction waits" : "reduction", [
    element("span", "label", drawInline(block.label)),
    element("span", "term", drawInline(block.text)),
    ...(aside.hasChildNodes() ? [aside] : []),
  ]);
}

function drawText(block: TextBlock): HTMLElement {
  const text = (block.kind === "paragraph" ? drawProse : drawInline)(block.text);
  let children: Child[] = text;
  if (block.label && block.kind === "result") {
    children = [...drawInline(block.label), " : ", ...text];
  } else if (plainText(block.label).trim()) {
    const gap = plainText(block.label).endsWith(" ") ? [] : [" "];
    children = [element("span", "label", drawInline(block.label)), ...gap, ...text];
  }
  const drawn = element(block.kind === "heading" ? "h2" : "div", block.kind, children);
  nest(drawn, block);
  return drawn;
}

export function drawBlock(
  block: TextBlock | Row | Reduction,
  step: number,
  tables: Tables,
): HTMLElement {
  const drawn =
    block.kind === "row"
      ? drawRow(block, tables.get(block.table) ?? [])
      : block.kind === "reduction"
        ? drawReduction(block, step)
        : drawText(block);
  setSpan(drawn, block.span);
  return drawn;
}
