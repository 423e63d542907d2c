// The work that survives a reload. docs/web.md has the format.
import type { TextFile } from "../shared/protocol.ts";
import { toast } from "./dom.ts";
import { safeFileName } from "./link.ts";

const VERSION = 1;
const KEY = "milner";

export interface Work {
  file: TextFile;
  history: string[];
  /** What is typed at the prompt and not yet entered. */
  draft: string;
  theme: "system" | "light" | "dark";
  ocaml: boolean;
  settings: Record<string, string>;
  showsFile: boolean;
}

type Stored = Record<string, unknown>;

const isObject = (value: unknown): value is Stored => typeof value === "object" && value !== null;
const isString = (value: unknown) => typeof value === "string";

/** A member that is missing or malformed costs only itself. */
function toWork({ file, history, draft, theme, ocaml, settings, showsFile }: Stored): Work {
  const { name, text } = isObject(file) ? file : ({} as Stored);
  const chosen = Object.entries(isObject(settings) ? settings : {});
  return {
    file: { name: safeFileName(isString(name) ? name : ""), text: isString(text) ? text : "" },
    history: Array.isArray(history) ? history.filter(isString) : [],
    draft: isString(draft) ? draft : "",
    theme: theme === "light" || theme === "dark" ? theme : "system",
    ocaml: ocaml === true,
    settings: Object.fromEntries(chosen.map(([key, value]) => [key, String(value)])),
    showsFile: showsFile !== false,
  };
}

export class Store {
  private hasWarned = false;

  /** Merely naming a storage throws where the browser forbids it, so `storage` is a function. */
  constructor(
    private readonly storage: () => Storage,
    private readonly key = KEY,
  ) {}

  /** What one tab remembers of the link that it was opened with, apart from the user's own work. */
  static forLink(hash: string): Store {
    let sum = 0;
    for (let i = 0; i < hash.length; i++) {
      sum = (Math.imul(sum, 31) + hash.charCodeAt(i)) | 0;
    }
    return new Store(() => sessionStorage, `${KEY} link ${sum}`);
  }

  /** What `defaults` says stands for what has never been saved. */
  read(defaults: Partial<Work> = {}): Work {
    try {
      return toWork({ ...defaults, ...this.stored() });
    } catch {
      return toWork(defaults);
    }
  }

  /** Writes only what has changed, since another tab may have changed the rest. */
  write(change: Partial<Work>): void {
    try {
      this.storage().setItem(this.key, JSON.stringify({ ...this.stored(), ...change }));
    } catch {
      if (change.file && !this.hasWarned) {
        this.hasWarned = true;
        toast("This browser cannot keep the file over a reload. Download it to keep it.");
      }
    }
  }

  /** Throws for another version's work, which must be neither read nor written over. */
  private stored(): Stored {
    const text = this.storage().getItem(this.key);
    let stored: unknown = null;
    try {
      stored = JSON.parse(text ?? "{}");
    } catch {
      this.storage().setItem(`${this.key} unreadable`, text ?? "");
    }
    if (isObject(stored) && (stored.version ?? VERSION) !== VERSION) {
      throw new Error("another version");
    }
    return { ...(isObject(stored) ? stored : {}), version: VERSION };
  }
}
