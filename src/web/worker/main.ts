// A worker's message loop. Requests are served in order; `stop` and `line` reach the one that is
// running, when the engine next gives the worker a turn.
import type { FromWorker, Service, ToWorker } from "../shared/protocol.ts";
import { Engine } from "./engine.ts";
import { Outbox } from "./outbox.ts";
import { serve } from "./service.ts";

const post = (message: FromWorker) => postMessage(message);
const outbox = new Outbox((outputs) => post({ kind: "output", outputs }));

let service: Service;
let queue = Promise.resolve();
let running = 0;
/** The request that the page wants stopped. The engine is told once. */
let stop = { id: 0, isTold: false };
/** The lines of piped text that are still to be read, last first. */
let piped: string[] | null = null;
let giveLine: ((line: string | null) => void) | null = null;

// A message to oneself queues behind those of the page, and has none of setTimeout's least delay.
const loopback = new MessageChannel();

async function turn(): Promise<boolean> {
  outbox.flush();
  await new Promise((resume) => {
    loopback.port1.onmessage = resume;
    loopback.port2.postMessage(null);
  });
  const isNews = stop.id === running && !stop.isTold;
  stop.isTold ||= isNews;
  return isNews;
}

async function readLine(): Promise<string | null> {
  if (stop.id === running) {
    return null;
  }
  if (piped) {
    const line = piped.pop() ?? null;
    if (line !== null) {
      outbox.add({ kind: "piped", line });
    }
    return line;
  }
  outbox.finish();
  post({ kind: "reading" });
  return new Promise((resume) => {
    giveLine = resume;
  });
}

async function load(packedModule: string): Promise<void> {
  const engine = await Engine.load(packedModule, { turn, readLine });
  // For test/web/measure.mjs: no browser tells the size of a worker's memory.
  Object.assign(globalThis, { memoryBytes: () => engine.module.HEAPU8.length });
  service = serve(engine, outbox, (lines) => {
    piped = lines?.reverse() ?? null;
  });
}

async function reply(id: number, method: keyof Service, parameters: unknown[]): Promise<void> {
  running = id;
  post({ kind: "reply", id, result: await Reflect.apply(service[method], service, parameters) });
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  switch (data.kind) {
    case "load":
      queue = load(data.packedModule);
      break;
    case "request":
      queue = queue.then(() => reply(data.id, data.method, data.parameters));
      break;
    case "stop":
      stop = { id: data.id, isTold: false };
      giveLine?.(null);
      break;
    case "line":
      giveLine?.(data.line);
      break;
  }
});

// An exception out of the engine skips its clean-up, so the worker is of no more use.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  outbox.finish();
  post({ kind: "crash", reason: String(event.reason?.message ?? event.reason) });
});
