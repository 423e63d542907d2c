import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** What an empty editor says. The style sheet draws it, so it is no part of the editor's text. */
export function hint(text: string): Extension {
  return EditorView.contentAttributes.compute(["doc"], ({ doc }) =>
    doc.length === 0 ? { "aria-placeholder": text } : ({} as Record<string, string>),
  );
}
