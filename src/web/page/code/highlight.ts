// Colours in an editor, from the engine's lexer. Until it replies, the old ones move with the text.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import type { Analyst } from "../analyst.ts";

const setColours = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function highlighting(analyst: Analyst): Extension {
  const plugin = ViewPlugin.define((view) => {
    let isAsking = false;
    async function refresh(): Promise<void> {
      if (isAsking) {
        return;
      }
      isAsking = true;
      const { doc } = view.state;
      const tokens = await analyst.highlight(doc.toString());
      isAsking = false;
      if (view.state.doc !== doc) {
        return refresh();
      }
      const marks = tokens.map(({ kind, from, to }) =>
        Decoration.mark({ class: `is-${kind}` }).range(from, to),
      );
      view.dispatch({ effects: setColours.of(Decoration.set(marks, true)) });
    }
    refresh();
    return { update: ({ docChanged }) => void (docChanged && refresh()) };
  });
  return [colours, plugin];
}
