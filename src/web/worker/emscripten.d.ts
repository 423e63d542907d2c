// What is used of engine.js, which Emscripten writes. build.mjs says where it is.
declare module "milner-engine" {
  export interface Host {
    /** `bytes` is a view of the engine's memory, valid only during the call. */
    send(kind: string, bytes: Uint8Array, start: number, end: number): void;
    yield(): Promise<boolean>;
    readLine(): Promise<Uint8Array | null>;
  }

  export interface FileSystem {
    readdir(path: string): string[];
    lstat(path: string): { ino: number; mode: number; size: number; mtime: Date };
    isFile(mode: number): boolean;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    writeFile(path: string, text: string): void;
    mkdir(path: string): void;
    unlink(path: string): void;
    chdir(path: string): void;
  }

  export interface Module {
    HEAPU8: Uint8Array;
    FS: FileSystem;
    _malloc(bytes: number): number;
    _free(pointer: number): void;
    ccall(
      name: string,
      result: "number",
      types: "number"[],
      parameters: number[],
      options: { async: true },
    ): Promise<number>;
  }

  export default function load(options: { wasmBinary: ArrayBuffer; host: Host }): Promise<Module>;
}
