// Tab: the only word that fits, or what all of them start with and a list to choose from.
import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  startCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Completions } from "../../shared/protocol.ts";

export type Complete = (line: string) => Promise<Completions>;

function lineBefore(state: EditorState, cursor: number): string {
  return state.sliceDoc(state.doc.lineAt(cursor).from, cursor);
}

function commonStart([first = "", ...rest]: string[]): string {
  return rest.reduce((common, word) => {
    let length = 0;
    while (length < common.length && common[length] === word[length]) {
      length++;
    }
    return common.slice(0, length);
  }, first);
}

export class Completer {
  /** Settles when the last Tab has had its effect; null if it has. */
  pending: Promise<void> | null = null;
  readonly extension: Extension;

  constructor(private readonly complete: Complete) {
    const source: CompletionSource = async ({ state, pos }) => {
      const { replaced, words } = await complete(lineBefore(state, pos));
      return { from: pos - replaced, options: words.map((label) => ({ label })), filter: false };
    };
    this.extension = [
      autocompletion({
        override: [source],
        activateOnTyping: false,
        icons: false,
        interactionDelay: 0,
      }),
      keymap.of([{ key: "Tab", run: (view) => acceptCompletion(view) || this.tab(view) }]),
    ];
  }

  /** False where there is nothing to complete, so that Tab can indent or move the focus. */
  tab(view: EditorView): boolean {
    const { head, empty } = view.state.selection.main;
    const line = lineBefore(view.state, head);
    if (!empty || !/\S$|^\s*:\S+ .*$/.test(line)) {
      return false;
    }
    this.pending = this.insert(view, line, head).finally(() => {
      this.pending = null;
    });
    return true;
  }

  private async insert(view: EditorView, line: string, cursor: number): Promise<void> {
    const { replaced, words } = await this.complete(line);
    const { state } = view;
    if (cursor > state.doc.length || lineBefore(state, cursor) !== line) {
      return;
    }
    const insert = commonStart(words);
    const from = cursor - replaced;
    if (words.length === 1 || insert.length > replaced) {
      const anchor = state.selection.main.head + insert.length - replaced;
      view.dispatch({ changes: { from, to: cursor, insert }, selection: { anchor } });
    }
    if (words.length > 1) {
      startCompletion(view);
    }
  }
}
