// Calls into the WebAssembly module, whose side of this is host.c.
import load, { type Host, type Module } from "milner-engine";

/** One page_send. */
export interface Finding {
  kind: string;
  text: string;
  start: number;
  end: number;
}

export interface Waiting {
  /** The worker's turn, in the middle of a call. True asks the engine to stop. */
  turn(): Promise<boolean>;
  readLine(): Promise<string | null>;
}

function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Newer browsers have this, which is many times faster.
  if ("fromBase64" in Uint8Array && typeof Uint8Array.fromBase64 === "function") {
    return Uint8Array.fromBase64(base64);
  }
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) {
    bytes[i] = binary.charCodeAt(i);
  }
  return bytes;
}

async function unpack(base64: string): Promise<ArrayBuffer> {
  const packed = new Response(fromBase64(base64)).body;
  return new Response(packed?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export class Engine implements Host {
  module!: Module;
  private listener: (finding: Finding) => void = () => {};
  /** A program may print one character in several pieces, so each kind has its own decoder. */
  private readonly decoders = new Map<string, TextDecoder>();

  private constructor(private readonly waiting: Waiting) {}

  static async load(packedModule: string, waiting: Waiting): Promise<Engine> {
    const engine = new Engine(waiting);
    engine.module = await load({ wasmBinary: await unpack(packedModule), host: engine });
    return engine;
  }

  /** Calls web_`name`. A string is passed as its address and its length. */
  async call(
    name: string,
    parameters: (string | number | boolean)[],
    listener: (finding: Finding) => void = () => {},
  ): Promise<number> {
    const copies: number[] = [];
    const numbers = parameters.flatMap((parameter) => {
      if (typeof parameter !== "string") {
        return [Number(parameter)];
      }
      const copy = this.copyIn(parameter);
      copies.push(copy[0]);
      return copy;
    });
    this.listener = listener;
    const types = numbers.map(() => "number" as const);
    const result = await this.module.ccall(`web_${name}`, "number", types, numbers, {
      async: true,
    });
    for (const copy of copies) {
      this.module._free(copy);
    }
    return result;
  }

  async collect(name: string, ...parameters: (string | number)[]): Promise<Finding[]> {
    const findings: Finding[] = [];
    await this.call(name, parameters, (finding) => findings.push(finding));
    return findings;
  }

  private copyIn(text: string): [address: number, length: number] {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = this.module._malloc(bytes.length);
    if (address === 0) {
      throw new Error("out of memory");
    }
    this.module.HEAPU8.set(bytes, address);
    return [address, bytes.length - 1];
  }

  send(kind: string, bytes: Uint8Array, start: number, end: number): void {
    const decoder = this.decoders.get(kind) ?? new TextDecoder("utf-8", { ignoreBOM: true });
    this.decoders.set(kind, decoder);
    const text = bytes.length > 0 ? decoder.decode(bytes, { stream: true }) : "";
    this.listener({ kind, text, start, end });
  }

  yield(): Promise<boolean> {
    return this.waiting.turn();
  }

  async readLine(): Promise<Uint8Array | null> {
    const line = await this.waiting.readLine();
    return line === null ? null : new TextEncoder().encode(line);
  }
}
