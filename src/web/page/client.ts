// The page's end of a worker that holds an engine.
import type { FromWorker, Output, Service, ToWorker } from "../shared/protocol.ts";
import { byId } from "./dom.ts";

/** Rejects every request that a worker had when it failed or was ended. */
export class EngineLost extends Error {}

interface Listener {
  output?(outputs: Output[]): void;
  /** A program waits for giveLine. */
  reading?(): void;
}

type Reply<K extends keyof Service> = Awaited<ReturnType<Service[K]>>;

const script = URL.createObjectURL(
  new Blob([byId("worker-source").textContent], { type: "text/javascript" }),
);

export class Client {
  private readonly worker = new Worker(script);
  private readonly pending = new Map<number, PromiseHandlers>();
  private lastId = 0;
  private loss: EngineLost | null = null;

  constructor(private readonly listener: Listener = {}) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(event.message ?? "the browser refused to start it");
    };
    this.post({ kind: "load", packedModule: byId("packed-module").textContent });
  }

  get isLost(): boolean {
    return this.loss !== null;
  }

  ask<K extends keyof Service>(
    method: K,
    ...parameters: Parameters<Service[K]>
  ): Promise<Reply<K>> {
    if (this.loss) {
      return Promise.reject(this.loss);
    }
    const id = ++this.lastId;
    this.post({ kind: "request", id, method, parameters });
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve: resolve as (result: unknown) => void, reject });
    });
  }

  /** Interrupts the request that was made last, now or when its turn comes. */
  stopper(): () => void {
    const id = this.lastId;
    return () => this.post({ kind: "stop", id });
  }

  giveLine(line: string | null): void {
    this.post({ kind: "line", line });
  }

  end(reason: string): void {
    this.worker.terminate();
    this.loss ??= new EngineLost(reason);
    for (const { reject } of this.pending.values()) {
      reject(this.loss);
    }
    this.pending.clear();
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case "reply":
        this.pending.get(message.id)?.resolve(message.result);
        this.pending.delete(message.id);
        break;
      case "output":
        this.listener.output?.(message.outputs);
        break;
      case "reading":
        this.listener.reading?.();
        break;
      case "crash":
        this.end(message.reason);
        break;
    }
  }
}

interface PromiseHandlers {
  resolve(result: unknown): void;
  reject(loss: EngineLost): void;
}
