// The folder in which the session works. It is in memory, so programs reach no real file.
import type { FileSystem } from "milner-engine";
import type { Output, TextFile } from "../shared/protocol.ts";

const PATH = "/files";
const MOST_OFFERED = 20;

export class Folder {
  private readonly stamps = new Map<string, string>();

  constructor(private readonly system: FileSystem) {
    system.mkdir(PATH);
    system.chdir(PATH);
    // Reading these never ends, and is so slow that Stop would wait for it.
    system.unlink("/dev/random");
    system.unlink("/dev/urandom");
  }

  names(): string[] {
    return this.system
      .readdir(PATH)
      .filter((name) => this.system.isFile(this.system.lstat(`${PATH}/${name}`).mode));
  }

  put({ name, text }: TextFile): void {
    try {
      this.system.writeFile(`${PATH}/${name}`, text);
      this.stamps.set(name, this.stamp(name));
    } catch {
      // The name is no file's. The engine will say so to whoever loads it.
    }
  }

  /** The files that the session has written since the last call. */
  takeWritten(): Output[] {
    const written = this.names().filter((name) => this.stamps.get(name) !== this.stamp(name));
    for (const name of written) {
      this.stamps.set(name, this.stamp(name));
    }
    return written
      .slice(0, MOST_OFFERED)
      .map((name) => ({ kind: "file", name, bytes: this.system.readFile(`${PATH}/${name}`) }));
  }

  private stamp(name: string): string {
    const { ino, size, mtime } = this.system.lstat(`${PATH}/${name}`);
    return `${ino} ${size} ${mtime.getTime()}`;
  }
}
