// The file beside the prompt: editing, running, opening and downloading it.
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  insertNewlineKeepIndent,
  isolateHistory,
} from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import type { TextFile } from "../shared/protocol.ts";
import type { Analyst } from "./analyst.ts";
import { checking } from "./code/checking.ts";
import { type Complete, Completer } from "./code/completion.ts";
import { highlighting } from "./code/highlight.ts";
import { hint } from "./code/hint.ts";
import { byId, download, onClick, toast } from "./dom.ts";
import { safeFileName } from "./link.ts";

const LARGEST_FILE_MB = 2;
const TAB_PASSES_MILLISECONDS = 60_000;
const HINT = "Write or drop a file here. It is checked as you type.";

interface Actions {
  enter(text: string): void;
  complete: Complete;
  save(file: TextFile): void;
}

/** Files come as people save them: in UTF-8, in UTF-16 with its mark, or else in Latin-1. */
function decode(bytes: Uint8Array): string {
  const marks: Record<string, string> = { "255,254": "utf-16le", "254,255": "utf-16be" };
  try {
    return new TextDecoder(marks[bytes.subarray(0, 2).join()], { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

export class Editor {
  private readonly view: EditorView;
  private readonly checker: ReturnType<typeof checking>;
  private name = "";

  constructor(
    private readonly analyst: Analyst,
    file: TextFile,
    private readonly actions: Actions,
  ) {
    this.checker = checking(analyst);
    this.setName(file.name);
    this.view = new EditorView({
      parent: byId("editor"),
      doc: file.text,
      extensions: [
        new Completer(actions.complete).extension,
        keymap.of([
          { key: "Mod-Enter", run: () => this.runPhrase(), shift: () => this.runAll() },
          { key: "Mod-s", run: () => this.download() },
          { key: "Enter", run: insertNewlineKeepIndent },
          indentWithTab,
          ...lintKeymap.filter(({ key }) => key === "F8"),
          ...historyKeymap,
          ...defaultKeymap,
        ]),
        history(),
        lineNumbers(),
        highlightActiveLineGutter(),
        highlighting(analyst),
        this.checker.extension,
        tooltips({ parent: byId("tooltips") }),
        hint(HINT),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({
          "aria-label": "File",
          "aria-describedby": "editor-keys",
          tabindex: "0",
        }),
        EditorView.domEventHandlers({
          drop: ({ dataTransfer }) => this.openFirst(dataTransfer?.files),
        }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((it) => it.docChanged && !it.annotation(Transaction.remote))) {
            actions.save(this.file);
          }
        }),
      ],
    });
    this.letTabPassThrough();
    const chooser = byId<HTMLInputElement>("chooser");
    chooser.addEventListener("change", () => {
      this.openFirst(chooser.files);
      chooser.value = "";
    });
    onClick("open", () => chooser.click());
    onClick("download", () => this.download());
    onClick("run-phrase", () => this.runPhrase());
    onClick("run-all", () => this.runAll());
  }

  get file(): TextFile {
    return { name: this.name, text: this.view.state.doc.toString() };
  }

  /** Undo brings back the text that this replaces. The new text is not saved. */
  replace({ name, text }: TextFile): void {
    this.setName(name);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      annotations: [Transaction.remote.of(true), isolateHistory.of("full")],
    });
  }

  recheck(): void {
    this.checker.recheck(this.view);
  }

  /** Someone who tabs into the editor tabs out of it again, until another key or a click. */
  private letTabPassThrough(): void {
    const { view } = this;
    const pass = () => view.hasFocus && view.setTabFocusMode(TAB_PASSES_MILLISECONDS);
    addEventListener("keydown", ({ key }) => key === "Tab" && !view.hasFocus && setTimeout(pass));
    view.dom.addEventListener("pointerdown", () => view.setTabFocusMode(false));
  }

  private setName(name: string): void {
    this.name = name;
    byId("file-name").textContent = name;
  }

  private runAll(): true {
    this.actions.enter(`:load ${this.name}`);
    return true;
  }

  /** Runs the selection, if there is one. */
  private runPhrase(): true {
    const { doc, selection } = this.view.state;
    const chosen = selection.main;
    const range = chosen.empty ? this.analyst.phraseAt(doc.toString(), chosen.head) : chosen;
    Promise.resolve(range).then(({ from, to }) => {
      if (from < to) {
        this.actions.enter(doc.sliceString(from, to));
      } else {
        toast("There is no phrase at the cursor.");
      }
    });
    return true;
  }

  private download(): true {
    download(this.name, this.file.text);
    return true;
  }

  private openFirst(files: FileList | null | undefined): boolean {
    const chosen = files?.[0];
    if (chosen) {
      this.open(chosen).catch(() => toast(`${chosen.name} cannot be read.`));
    }
    return chosen !== undefined;
  }

  private async open(chosen: File): Promise<void> {
    if (chosen.size > LARGEST_FILE_MB << 20) {
      return toast(`${chosen.name} is too large: the editor takes ${LARGEST_FILE_MB} MB.`);
    }
    const text = decode(new Uint8Array(await chosen.arrayBuffer()));
    if (text.includes("\0")) {
      return toast(`${chosen.name} is not a text file.`);
    }
    const hadText = this.view.state.doc.length > 0;
    this.replace({ name: safeFileName(chosen.name), text });
    this.actions.save(this.file);
    toast(`Opened ${chosen.name}.${hadText ? " Undo brings back the text that was here." : ""}`);
  }
}
