// What the engine says of the file as it is typed: underlines, the list of problems, and types.
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { type EditorView, hoverTooltip, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Problem } from "../../shared/protocol.ts";
import type { Analyst } from "../analyst.ts";
import { drawProse } from "../display/inline.ts";
import { drawWhole } from "../display/sheet.ts";
import { button, byId, element } from "../dom.ts";

const MOST_LISTED = 20;
const CURSOR_REST_MILLISECONDS = 250;
const LONGEST_QUOTED = 28;

/** Without its first two blocks, the place and its excerpt, which the editor shows itself. */
function drawMessage({ document }: Problem): HTMLElement {
  const blocks = document.blocks.slice(document.blocks[1]?.kind === "excerpt" ? 2 : 0);
  return drawWhole({ ...document, blocks });
}

function drawType(doc: Text, found: { from: number; to: number; type: string }): HTMLElement {
  const term = doc.sliceString(found.from, found.to).replace(/\s+/g, " ");
  const quoted = term.length > LONGEST_QUOTED ? `${term.slice(0, LONGEST_QUOTED)}…` : term;
  return element("span", "typing", [quoted, " : ", element("span", "is-type", [found.type])]);
}

/** What a small repair does, since the message above its button has said why. */
function describe(doc: Text, changes: Problem["repairs"][number]["changes"]): string | null {
  const parts = changes.map(({ from, to, insert }) => {
    const [old, text] = [doc.sliceString(from, to).trim(), insert.trim()];
    const addition = text ? `add \`${text}\`` : "add a space";
    return old && text ? `change \`${old}\` to \`${text}\`` : old ? `delete \`${old}\`` : addition;
  });
  const whole = parts.join(", ");
  return whole.length <= 2 * LONGEST_QUOTED ? whole : null;
}

class Checker {
  private isChecking = false;
  private cursorTimer = 0;

  constructor(
    private readonly view: EditorView,
    private readonly analyst: Analyst,
  ) {
    this.check();
  }

  update({ docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      this.check();
    }
    if (docChanged || selectionSet) {
      clearTimeout(this.cursorTimer);
      this.cursorTimer = window.setTimeout(() => this.showTypeAtCursor(), CURSOR_REST_MILLISECONDS);
    }
  }

  async check(): Promise<void> {
    if (this.isChecking) {
      this.analyst.abandonCheck();
      return;
    }
    this.isChecking = true;
    const { doc } = this.view.state;
    const problems = await (doc.length > 0 ? this.analyst.check(doc.toString()) : []);
    this.isChecking = false;
    if (this.view.state.doc !== doc) {
      return this.check();
    }
    const diagnostics = (problems ?? []).map((problem) => this.toDiagnostic(problem, doc));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
    const listed = (problems ?? []).slice(0, MOST_LISTED);
    byId("problems").replaceChildren(...listed.map((problem) => this.drawProblem(problem, doc)));
    this.summarise(problems, doc);
  }

  private summarise(problems: Problem[] | null, doc: Text): void {
    const count = (severity: string) => {
      const number = problems?.filter((problem) => problem.severity === severity).length ?? 0;
      return number > 0 ? [`${number} ${severity}${number > 1 ? "s" : ""}`] : [];
    };
    const counts = [...count("error"), ...count("warning")].join(", ");
    const text = !problems ? "Not checked" : counts || (doc.length > 0 ? "No errors" : "");
    const summary = byId("summary");
    summary.dataset.severity = count("error").length > 0 ? "error" : counts ? "warning" : "none";
    if (summary.textContent !== text) {
      summary.textContent = text;
    }
  }

  /** A repair is made of offsets into `doc`, so it applies to no later text. */
  private repairButtons({ repairs }: Problem, doc: Text): HTMLElement[] {
    return repairs.map(({ title, changes }) => {
      const apply = () => {
        if (this.view.state.doc === doc) {
          this.view.dispatch({ changes, userEvent: "input.repair" });
          this.view.focus();
        }
      };
      const control = button("", apply, "chip repair");
      control.append(element("span", {}, drawProse([`Fix: ${describe(doc, changes) ?? title}`])));
      control.title = title;
      return control;
    });
  }

  private toDiagnostic(problem: Problem, doc: Text): Diagnostic {
    const { from, to, severity } = problem;
    const renderMessage = () =>
      element("div", {}, [drawMessage(problem), ...this.repairButtons(problem, doc)]);
    return { from, to, severity, message: severity, renderMessage };
  }

  private drawProblem(problem: Problem, doc: Text): HTMLElement {
    const reveal = () => {
      const anchor = Math.min(problem.from, this.view.state.doc.length);
      this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
      this.view.focus();
    };
    return element("li", {}, [
      button(`Line ${doc.lineAt(problem.from).number}`, reveal, "place"),
      element("div", {}, [drawMessage(problem), ...this.repairButtons(problem, doc)]),
    ]);
  }

  /** For those who cannot hover. At the end of a word, the cursor counts as in it. */
  private async showTypeAtCursor(): Promise<void> {
    const { doc, selection } = this.view.state;
    const { head } = selection.main;
    const offset = /[^\s;,)\]]/.test(doc.sliceString(head, head + 1))
      ? head
      : Math.max(0, head - 1);
    const found = await this.analyst.typeAt(doc.toString(), offset);
    byId("type-at-cursor").replaceChildren(found ? drawType(doc, found) : "");
  }
}

export function checking(analyst: Analyst): {
  extension: Extension;
  recheck(view: EditorView): void;
} {
  const plugin = ViewPlugin.define((view) => new Checker(view, analyst));
  const hover = hoverTooltip(
    async ({ state: { doc } }, position, side) => {
      const found = await analyst.typeAt(
        doc.toString(),
        Math.max(0, position - (side < 0 ? 1 : 0)),
      );
      const create = () => ({ dom: element("div", "hover", found ? [drawType(doc, found)] : []) });
      return found && { pos: found.from, end: found.to, above: true, create };
    },
    { hoverTime: 200, hideOnChange: true },
  );
  return { extension: [plugin, hover], recheck: (view) => void view.plugin(plugin)?.check() };
}
