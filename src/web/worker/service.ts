// Each request of the page, as calls of the engine.
import type { Document } from "../shared/document.ts";
import { byteLength, indexByByte } from "../shared/offsets.ts";
import {
  DEMO_MOVES,
  type Exports,
  INPUT_STATUSES,
  type Problem,
  type Service,
  type SessionState,
  type Setting,
  type Shown,
} from "../shared/protocol.ts";
import type { Engine, Finding } from "./engine.ts";
import { Folder } from "./folder.ts";
import { lighten } from "./lighten.ts";
import type { Outbox } from "./outbox.ts";

/** The first CompletionKind of session.h for which the host offers file names. */
const COMPLETE_FILES = 2;

/** Joins each document to the exports that were sent before it. */
function documentReader(take: (shown: Shown) => void): (finding: Finding) => void {
  let exports: Exports = {};
  return ({ kind, text }) => {
    if (kind === "latex" || kind === "svg") {
      exports[kind] = text;
    } else if (kind === "whole" || kind === "paced" || kind === "diagnostic") {
      take({ kind, json: lighten(text), ...exports });
      exports = {};
    }
  };
}

function readSettings(findings: Finding[]): Setting[] {
  const settings: Setting[] = [];
  for (const { kind, text } of findings) {
    const last = settings.at(-1);
    if (kind === "setting") {
      settings.push({ name: text, value: "", summary: "", choices: [] });
    } else if (last && (kind === "value" || kind === "summary")) {
      last[kind] = text;
    } else {
      last?.choices.push(text);
    }
  }
  return settings;
}

function readProblems(findings: Finding[], index: (byte: number) => number): Problem[] {
  return findings.flatMap(({ kind, start, end }, i) => {
    const next = findings[i + 1];
    if ((kind !== "error" && kind !== "warning") || next?.kind !== "diagnostic") {
      return [];
    }
    const document: Document = JSON.parse(lighten(next.text));
    const repairs = (document.repairs ?? []).map(({ title, edits }) => ({
      title,
      changes: edits.map(({ span, replacement }) => ({
        from: index(span[0]),
        to: index(span[1]),
        insert: replacement,
      })),
    }));
    return [{ severity: kind, from: index(start), to: index(end), document, repairs }];
  });
}

/** `pipe` makes its lines the session's input, until it is called with null. */
export function serve(
  engine: Engine,
  outbox: Outbox,
  pipe: (lines: string[] | null) => void,
): Service {
  const folder = new Folder(engine.module.FS);

  async function state(): Promise<SessionState> {
    return {
      hasQuit: Boolean(await engine.call("has_quit", [])),
      inDemo: Boolean(await engine.call("in_demo", [])),
      settings: readSettings(await engine.collect("settings")),
    };
  }

  async function run(name: string, parameters: string[]): Promise<SessionState> {
    const readDocument = documentReader((shown) => outbox.add(shown));
    await engine.call(name, parameters, (finding) => {
      if (finding.kind === "out" || finding.kind === "err") {
        outbox.addText(finding.kind, finding.text);
      } else if (finding.kind === "prompt") {
        outbox.add({ kind: "prompt" });
      } else {
        readDocument(finding);
      }
    });
    pipe(null);
    for (const file of folder.takeWritten()) {
      outbox.add(file);
    }
    outbox.finish();
    return state();
  }

  return {
    async start({ ocaml, checkOnly }) {
      if (!(await engine.call("start", [ocaml, checkOnly]))) {
        throw new Error("out of memory");
      }
      return state();
    },

    putFile: async (file) => folder.put(file),

    answer: (text) => run("answer", [text]),

    answerPiped(text) {
      pipe(text.replace(/\n$/, "").split("\n"));
      return run("answer_stream", []);
    },

    async moveDemo(move) {
      const findings = await engine.collect("before_prompt", DEMO_MOVES.indexOf(move));
      const shown: Shown[] = [];
      findings.forEach(documentReader((one) => shown.push(one)));
      const offer = findings.find(({ kind }) => kind === "offer")?.text ?? null;
      return { shown, offer, inDemo: (await state()).inDemo };
    },

    async inputStatus(text) {
      const status = INPUT_STATUSES[await engine.call("input_status", [text])] ?? "complete";
      return { status, isOpen: Boolean(await engine.call("input_is_open", [text])) };
    },

    async complete(line) {
      const words = new Set<string>();
      let stem = "";
      const kind = await engine.call("complete", [line], (finding) => {
        if (finding.kind === "word") {
          words.add(finding.text);
        } else if (finding.kind === "replaced") {
          stem = line.slice(indexByByte(line)(finding.start));
        }
      });
      const files = kind >= COMPLETE_FILES ? folder.names() : [];
      return {
        replaced: stem.length,
        words: [...words, ...files.filter((name) => name.startsWith(stem))].sort(),
      };
    },

    check: async (text) => readProblems(await engine.collect("check", text), indexByByte(text)),

    async typeAt(text, offset) {
      const findings = await engine.collect("type_at", text, byteLength(text.slice(0, offset)));
      const found = findings.find(({ kind }) => kind === "type");
      const index = indexByByte(text);
      return found ? { from: index(found.start), to: index(found.end), type: found.text } : null;
    },

    async phraseAt(text, offset) {
      const findings = await engine.collect("phrase_at", text, byteLength(text.slice(0, offset)));
      const { start = 0, end = 0 } = findings.at(-1) ?? {};
      const index = indexByByte(text);
      return { from: index(start), to: index(end) };
    },

    async highlight(text) {
      const index = indexByByte(text);
      return (await engine.collect("highlight", text))
        .filter(({ start, end }) => start < end)
        .map(({ kind, start, end }) => ({ kind, from: index(start), to: index(end) }));
    },
  };
}
