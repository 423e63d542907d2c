// Marked-up text: its elements, its width, and a shorter form.
import type { Inline, Span } from "../../shared/document.ts";
import { type Child, element } from "../dom.ts";

/** Browsers give up on elements nested some hundreds deep, and a term may be. */
const DEEPEST_MARKUP = 60;

export function plainText(inline: Inline = []): string {
  return inline.map((part) => (typeof part === "string" ? part : plainText(part.content))).join("");
}

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;

/** Columns in the page's monospaced font. */
export function widthOf(inline: Inline = []): number {
  const text = plainText(inline);
  return text.length + (text.match(WIDE)?.length ?? 0);
}

/** An element takes as long to draw as this many characters. */
const MARKUP_COST = 6;
const LEAST_COST = 40;

/** How long these texts, as one line or node, take to draw. The unit is a character. */
export function costOf(...texts: (Inline | undefined)[]): number {
  const sum = (inline: Inline = []): number =>
    inline.reduce(
      (cost, part) =>
        cost + (typeof part === "string" ? part.length : MARKUP_COST + sum(part.content)),
      0,
    );
  return texts.reduce((cost, text) => cost + sum(text), LEAST_COST);
}

/** How many of the items, from the first, it takes to spend `budget`. */
export function countToSpend<T>(
  items: readonly T[],
  cost: (item: T) => number,
  budget: number,
): number {
  let [count, left] = [0, budget];
  for (const item of items) {
    if (left <= 0) {
      break;
    }
    left -= cost(item);
    count++;
  }
  return count;
}

/** Says which part of the subject an element is about, for pointing.ts. */
export function setSpan(target: HTMLElement, span: Span | undefined): void {
  if (span) {
    target.dataset.span = span.join(" ");
  }
}

/** The style sheet sets quoted code apart, so its backquotes are only for copying. */
export function drawQuoted(code: string): HTMLElement {
  const quote = () => element("span", "quote", ["`"]);
  return element("span", "is-code quoted", [quote(), code, quote()]);
}

/** Sentences, in which backquotes mark code. */
export function drawProse(inline: Inline = []): Child[] {
  return inline.flatMap((part) => {
    if (typeof part === "string") {
      return part.split(/`([^`\n]+)`/).map((piece, i) => (i % 2 ? drawQuoted(piece) : piece));
    }
    const [, code] = (part.role === "code" && /^`(.+)`$/s.exec(plainText(part.content))) || [];
    return code ? [drawQuoted(code)] : drawInline([part]);
  });
}

/** Browsers break a line after a hyphen. */
function keepArrowsWhole(text: string): Child[] {
  return text.split(/(->)/).map((piece, i) => (i % 2 ? element("span", "arrow", [piece]) : piece));
}

export function drawInline(inline: Inline = [], depth = 0): Child[] {
  if (depth > DEEPEST_MARKUP) {
    return [plainText(inline)];
  }
  return inline.flatMap((part) => {
    if (typeof part === "string") {
      return keepArrowsWhole(part);
    }
    const drawn = element("span", `is-${part.role}`, drawInline(part.content, depth + 1));
    setSpan(drawn, part.span);
    if (part.id) {
      drawn.dataset.same = `${part.role} ${part.id}`;
    } else if (part.role === "rule") {
      drawn.dataset.same = `rule ${plainText(part.content)}`;
    }
    return drawn;
  });
}

function elideBelow(inline: Inline, levels: number): Inline {
  return inline.map((part) => {
    if (typeof part === "string") {
      return part;
    }
    if (part.role !== "term") {
      return { ...part, content: elideBelow(part.content, levels) };
    }
    const elides = levels <= 0 && plainText(part.content).includes(" ");
    return { ...part, content: elides ? ["…"] : elideBelow(part.content, levels - 1) };
  });
}

/** The deepest subterms give way to an ellipsis until the text fits, or only its top is left.
 * A text that has lost its markup is cut off. */
export function shorten(inline: Inline, width: number): Inline {
  let short = inline;
  for (let levels = 8; levels >= 1 && widthOf(short) > width; levels--) {
    short = elideBelow(inline, levels);
  }
  const [first] = short;
  const isBare = short.length === 1 && typeof first === "string";
  return isBare && first.length > width ? [`${first.slice(0, width - 1)}…`] : short;
}
