// Gathers output into batches for the page. An endless loop can print faster than any page can draw,
// so of one entry's output only the start and the end are sent.
import type { Output } from "../shared/protocol.ts";

/** Weights are in characters, and a line or a document weighs as much as it costs to lay out. */
const START_WEIGHT = 250_000;
const END_WEIGHT = 8_000;
const BATCH_WEIGHT = 8_000;
const LINE_WEIGHT = 40;
/** For a character outside ASCII, the browser may have to search its fonts. */
const FOREIGN_WEIGHT = 10;
/** A document weighs more as its JSON grows, up to as much of it as the page draws at once. */
const [LEAST_DOCUMENT_WEIGHT, MOST_DOCUMENT_WEIGHT, JSON_PER_WEIGHT] = [150, 10_000, 15];
const LONGEST_PIECE = 400;

function weigh(output: Output): number {
  if ("json" in output) {
    const weight = LEAST_DOCUMENT_WEIGHT + output.json.length / JSON_PER_WEIGHT;
    return Math.min(weight, MOST_DOCUMENT_WEIGHT);
  }
  if (!("text" in output)) {
    return LINE_WEIGHT;
  }
  const count = (pattern: RegExp) => output.text.match(pattern)?.length ?? 0;
  return output.text.length + LINE_WEIGHT * count(/\n/g) + FOREIGN_WEIGHT * count(/[^\n -~]/g);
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
    // The lines of one phrase are echoed together.
    if (this.batchWeight > BATCH_WEIGHT && output.kind !== "piped") {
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
