// A document as the engine writes it in JSON. docs/documents.md describes each member.

/** Byte offsets into a source; the end is excluded. */
export type Span = readonly [start: number, end: number];

export interface Markup {
  role: string;
  span?: Span;
  id?: number;
  content: Inline;
}

export type Inline = readonly (string | Markup)[];

export interface ProofNode {
  rule?: string;
  failed?: boolean;
  step: number;
  span?: Span;
  context?: number;
  spells_context?: boolean;
  subject?: Inline;
  claim?: Inline;
  remark?: Inline;
  premises: readonly ProofNode[];
}

export interface ProofContext {
  outer?: number;
  assumption: Inline;
}

interface Common {
  step: number;
  until?: number;
  span?: Span;
  depth?: number;
  nesting?: "indent" | "call" | "return" | "outline";
  label?: Inline;
}

export interface TextBlock extends Common {
  kind: "heading" | "paragraph" | "gap" | "verbatim" | "excerpt" | "result";
  text?: Inline;
}

export interface Row extends Common {
  kind: "row";
  table: number;
  nested_column: number;
  term_column?: number;
  cells: readonly Inline[];
}

export interface Reduction extends Common {
  kind: "reduction";
  text: Inline;
  note?: Inline;
  store?: Inline;
  focus_is_later?: boolean;
}

export interface Proof extends Common {
  kind: "proof";
  contexts: readonly ProofContext[];
  roots: readonly ProofNode[];
}

export type Block = TextBlock | Row | Reduction | Proof;

export interface Repair {
  title: string;
  edits: readonly { span: Span; replacement: string }[];
}

export interface Document {
  last_step: number;
  subject?: { span?: Span; text: string };
  blocks: readonly Block[];
  repairs?: readonly Repair[];
}
