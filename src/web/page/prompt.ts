// The prompt: a small editor with history.
import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
} from "@codemirror/commands";
import { Compartment, Transaction } from "@codemirror/state";
import { EditorView, type KeyBinding, keymap, tooltips } from "@codemirror/view";
import type { DemoMove } from "../shared/protocol.ts";
import type { Analyst } from "./analyst.ts";
import { type Complete, Completer } from "./code/completion.ts";
import { highlighting } from "./code/highlight.ts";
import { hint } from "./code/hint.ts";
import { byId, onClick } from "./dom.ts";
import type { Store } from "./storage.ts";

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 8000;
const HINTS = { phrase: "A phrase, or :help", input: "The program waits for a line" };

/** What was in the prompt at Enter. Only the engine can tell whether it is ready to run. */
export interface Typed {
  text: string;
  cursor: number;
  /** An earlier Enter found it incomplete. */
  isContinued: boolean;
  /** It is to run as it stands. */
  isFinal: boolean;
  move: DemoMove;
}

interface Actions {
  submit(typed: Typed): void;
  complete: Complete;
  /** These two are false if they do not apply. */
  interrupt(): boolean;
  endInput(): boolean;
}

export class Prompt {
  private readonly view: EditorView;
  private readonly completer: Completer;
  private readonly hint = new Compartment();
  private isReading = false;
  private isContinued = false;
  /** The phrase that a demo has put here, until it is entered or deleted. */
  private offered: string | null = null;
  /** The history as it was when Up was first pressed, then the text that was here. */
  private recalled: { entries: string[]; at: number } | null = null;
  private readonly history: string[];

  constructor(
    analyst: Analyst,
    private readonly store: Store,
    private readonly actions: Actions,
  ) {
    const work = store.read();
    this.history = work.history;
    this.completer = new Completer(actions.complete);
    this.view = new EditorView({
      parent: byId("prompt"),
      doc: work.draft,
      selection: { anchor: work.draft.length },
      extensions: [
        this.completer.extension,
        keymap.of([...this.keys(), ...historyKeymap, ...defaultKeymap]),
        history(),
        highlighting(analyst),
        tooltips({ parent: byId("tooltips") }),
        this.hint.of(hint(HINTS.phrase)),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Prompt", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && this.noteChange()),
      ],
    });
    onClick("enter", () => {
      this.submit(true, "entered");
      this.focus();
    });
    onClick("complete", () => {
      this.focus();
      this.completer.tab(this.view);
    });
    onClick("recall", () => this.recall(-1));
    for (const key of byId("symbols").querySelectorAll<HTMLElement>("[data-insert]")) {
      key.addEventListener("click", () => {
        this.view.dispatch(this.view.state.replaceSelection(key.dataset.insert ?? ""));
        this.focus();
      });
    }
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  /** Whether it holds a demo's phrase that the user has not touched. */
  get holdsOffer(): boolean {
    return this.offered === this.text && this.view.state.selection.main.from === this.text.length;
  }

  focus(): void {
    this.view.focus();
  }

  setReading(isReading: boolean): void {
    if (isReading !== this.isReading) {
      this.isReading = isReading;
      const shown = hint(isReading ? HINTS.input : HINTS.phrase);
      this.view.dispatch({ effects: this.hint.reconfigure(shown) });
    }
  }

  offer(phrase: string | null): void {
    if (phrase !== null) {
      this.setText(phrase.trimEnd());
      this.offered = this.text;
    }
  }

  submitOffer(): boolean {
    return this.offered !== null && this.submit(true, "clicked");
  }

  /** Puts back what was not ready to run, with a new line, and with anything typed since on it. */
  continue({ text, cursor, move }: Typed): void {
    const [before, since] = [`${text.slice(0, cursor)}\n`, this.text];
    this.setText(before + since + text.slice(cursor), before.length + since.length);
    this.isContinued = true;
    this.offered = move === "stay" ? null : "";
  }

  remember(text: string): void {
    if (text !== this.history.at(-1)) {
      this.history.push(text);
      if (text.length <= LONGEST_REMEMBERED) {
        this.store.write({ history: [...this.store.read().history, text].slice(-MOST_REMEMBERED) });
      }
    }
  }

  private keys(): KeyBinding[] {
    const interrupt = () => this.actions.interrupt();
    return [
      { key: "Enter", run: () => this.submit(false, "entered"), shift: insertNewlineKeepIndent },
      { key: "Mod-Enter", run: () => this.submit(true, "entered") },
      { key: "ArrowUp", run: () => this.isOnLine(1) && this.recall(-1) },
      { key: "ArrowDown", run: () => this.isOnLine(this.view.state.doc.lines) && this.recall(1) },
      { key: "Ctrl-r", run: () => this.recall(-1, true), preventDefault: true },
      { key: "Ctrl-c", run: () => this.selectsNothing() && (interrupt() || this.setText("")) },
      { key: "Ctrl-d", run: () => this.text === "" && this.actions.endInput() },
    ];
  }

  private isOnLine(number: number): boolean {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number === number;
  }

  private selectsNothing(): boolean {
    return this.view.state.selection.main.empty && !getSelection()?.toString();
  }

  private submit(isFinal: boolean, move: DemoMove): true {
    if (this.completer.pending) {
      this.completer.pending.then(() => this.submit(isFinal, move));
      return true;
    }
    const { text, isContinued, offered } = this;
    const cursor = this.view.state.selection.main.head;
    this.setText("");
    this.actions.submit({
      text,
      cursor,
      isContinued,
      isFinal,
      move: offered === null ? "stay" : move,
    });
    return true;
  }

  /** A search takes only the entries that contain what was typed. */
  private recall(by: 1 | -1, searches = false): boolean {
    const recalled = this.recalled ?? {
      entries: [...this.history, this.text],
      at: this.history.length,
    };
    const wanted = searches ? (recalled.entries.at(-1) ?? "") : "";
    let at = recalled.at + by;
    while (recalled.entries[at]?.includes(wanted) === false) {
      at += by;
    }
    const entry = recalled.entries[at];
    if (entry !== undefined) {
      this.setText(entry);
      this.recalled = { ...recalled, at };
    }
    return entry !== undefined;
  }

  private setText(insert: string, cursor?: number): true {
    const { state } = this.view;
    const text = state.toText(insert);
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text },
      selection: { anchor: cursor ?? text.length },
      annotations: Transaction.addToHistory.of(insert !== ""),
      scrollIntoView: true,
    });
    this.isContinued = false;
    this.offered = null;
    return true;
  }

  private noteChange(): void {
    const { text } = this;
    this.recalled = null;
    this.isContinued &&= text.includes("\n");
    this.offered = text === "" ? null : this.offered;
    this.store.write({ draft: text.length <= LONGEST_REMEMBERED ? text : "" });
  }
}
