// What the page and a worker say to each other. Offsets here are JavaScript's, except in documents.
import type { Document } from "./document.ts";

export interface Range {
  from: number;
  to: number;
}

export interface TextFile {
  name: string;
  text: string;
}

export interface Exports {
  latex?: string;
  svg?: string;
}

export interface Shown extends Exports {
  kind: "whole" | "paced" | "diagnostic";
  /** A Document. As an object it might be nested too deeply for postMessage. */
  json: string;
}

/** Something for the log, in the order in which it happened. */
export type Output =
  | Shown
  | { kind: "out" | "err"; text: string }
  | { kind: "omitted" }
  | { kind: "prompt" }
  | { kind: "piped"; line: string }
  | { kind: "file"; name: string; bytes: Uint8Array<ArrayBuffer> };

export interface Setting {
  name: string;
  value: string;
  summary: string;
  /** Empty for a number. */
  choices: string[];
}

export interface SessionState {
  hasQuit: boolean;
  inDemo: boolean;
  settings: Setting[];
}

export interface Token extends Range {
  kind: string;
}

export interface Problem extends Range {
  severity: "error" | "warning";
  document: Document;
  repairs: { title: string; changes: (Range & { insert: string })[] }[];
}

export interface Completions {
  /** How much of the end of the line each word replaces. */
  replaced: number;
  words: string[];
}

// These two are in the order of their enumerations in session.h.
export const INPUT_STATUSES = ["empty", "incomplete", "complete", "terminated"] as const;
export const DEMO_MOVES = ["stay", "entered", "clicked", "resume", "repeat", "back"] as const;
export type InputStatus = (typeof INPUT_STATUSES)[number];
export type DemoMove = (typeof DEMO_MOVES)[number];

/** A worker serves one of these at a time, in order. */
export interface Service {
  start(options: { ocaml: boolean; checkOnly: boolean }): Promise<SessionState>;
  putFile(file: TextFile): Promise<void>;
  answer(text: string): Promise<SessionState>;
  answerPiped(text: string): Promise<SessionState>;
  /** What a demo shows before the next prompt, and the phrase that it offers there. */
  moveDemo(move: DemoMove): Promise<{ shown: Shown[]; offer: string | null; inDemo: boolean }>;
  inputStatus(text: string): Promise<{ status: InputStatus; isOpen: boolean }>;
  complete(line: string): Promise<Completions>;
  check(text: string): Promise<Problem[]>;
  typeAt(text: string, offset: number): Promise<(Range & { type: string }) | null>;
  phraseAt(text: string, offset: number): Promise<Range>;
  highlight(text: string): Promise<Token[]>;
}

export type ToWorker =
  | { kind: "load"; packedModule: string }
  | { kind: "request"; id: number; method: keyof Service; parameters: unknown[] }
  | { kind: "stop"; id: number }
  | { kind: "line"; line: string | null };

export type FromWorker =
  | { kind: "reply"; id: number; result: unknown }
  | { kind: "output"; outputs: Output[] }
  | { kind: "reading" }
  | { kind: "crash"; reason: string };
