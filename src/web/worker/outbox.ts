// Gathers output into batches for the page. An endless loop can print faster than any page can draw,
// so of one entry's output only the start and the end are sent.
import type { Output } from "../shared/protocol.ts";

/** Weights are in characters, and a line or a document weighs as much as it costs to lay out. */
const START_WEIGHT = 250_000;
const END_WEIGHT = 8_000;
const BATCH_WEIGHT = 20_000;
const LINE_WEIGHT = 40;
const DOCUMENT_WEIGHT = 200;
const LONGEST_PIECE = 400;

function weigh(output: Output): number {
  if (!("text" in output)) {
    return "json" in output ? DOCUMENT_WEIGHT : LINE_WEIGHT;
  }
  return output.text.length + LINE_WEIGHT * (output.text.split("\n").length - 1);
}

export class Outbox {
  private batch: Output[] = [];
  private batchWeight = 0;
  private sentWeight = 0;
  /** Once the start is over, the latest output: between one and two times END_WEIGHT of it. */
  private older: Output[] = [];
  private newer: Output[] = [];
  private newerWeight = 0;
  private hasOmitted = false;

  constructor(private readonly post: (outputs: Output[]) => void) {}

  addText(kind: "out" | "err", text: string): void {
    for (let at = 0; at < text.length; at += LONGEST_PIECE) {
      this.add({ kind, text: text.slice(at, at + LONGEST_PIECE) });
    }
  }

  add(output: Output): void {
    const weight = weigh(output);
    if (this.sentWeight < START_WEIGHT) {
      this.sentWeight += weight;
      this.send(output);
      return;
    }
    this.newer.push(output);
    this.newerWeight += weight;
    if (this.newerWeight > END_WEIGHT) {
      this.hasOmitted ||= this.older.length > 0;
      [this.older, this.newer, this.newerWeight] = [this.newer, [], 0];
    }
  }

  private send(output: Output): void {
    const last = this.batch.at(-1);
    if (last && "text" in last && "text" in output && last.kind === output.kind) {
      last.text += output.text;
    } else {
      this.batch.push(output);
    }
    this.batchWeight += weigh(output);
    if (this.batchWeight > BATCH_WEIGHT) {
      this.flush();
    }
  }

  flush(): void {
    if (this.batch.length > 0) {
      this.post(this.batch);
    }
    [this.batch, this.batchWeight] = [[], 0];
  }

  /** Sends the end too. The user is about to act, so the next output has a start of its own. */
  finish(): void {
    if (this.hasOmitted) {
      this.send({ kind: "omitted" });
    }
    for (const output of [...this.older, ...this.newer]) {
      this.send(output);
    }
    this.flush();
    [this.older, this.newer] = [[], []];
    [this.sentWeight, this.newerWeight, this.hasOmitted] = [0, 0, false];
  }
}
