// How the page is laid out and lit. The style sheet reads each of these from the root element.
import { byId, onClick } from "./dom.ts";
import type { Store, Work } from "./storage.ts";

const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
/** As in the style sheet, where the file then covers the toplevel. */
const isNarrow = matchMedia("(max-width: 800px)");
const SIZE_FACTOR = 1.1;

export class View {
  private size = 1;

  constructor(
    private readonly store: Store,
    public theme: Work["theme"],
    private readonly focusPrompt: () => void,
  ) {
    this.setTheme(theme);
    prefersDark.addEventListener("change", () => this.setTheme(this.theme));
    this.resetFile();
    isNarrow.addEventListener("change", () => this.resetFile());
    onClick("toggle-theme", () => {
      this.setTheme(root.dataset.theme === "dark" ? "light" : "dark");
      store.write({ theme: this.theme });
    });
    onClick("toggle-file", () => {
      this.showFile(!this.showsFile);
      if (!isNarrow.matches && !this.presents) {
        store.write({ showsFile: this.showsFile });
      }
    });
    onClick("present", () => {
      this.present(!this.presents);
      focusPrompt();
    });
    onClick("smaller", () => this.resize(1 / SIZE_FACTOR));
    onClick("larger", () => this.resize(SIZE_FACTOR));
  }

  get presents(): boolean {
    return root.classList.contains("presenting");
  }

  get showsFile(): boolean {
    return !byId("file").hidden;
  }

  setTheme(theme: Work["theme"]): void {
    this.theme = theme;
    const isDark = theme === "system" ? prefersDark.matches : theme === "dark";
    root.dataset.theme = isDark ? "dark" : "light";
    byId("toggle-theme").setAttribute("aria-pressed", String(isDark));
  }

  present(presents: boolean): void {
    root.classList.toggle("presenting", presents);
    byId("present").setAttribute("aria-pressed", String(presents));
    this.resetFile();
  }

  embed(): void {
    root.classList.add("embedded");
    this.resetFile();
  }

  showFile(shows: boolean): void {
    byId("file").hidden = !shows;
    byId("toggle-file").setAttribute("aria-pressed", String(shows));
  }

  /** The file has been run, so its answers must be in sight. */
  revealLog(): void {
    if (isNarrow.matches && this.showsFile) {
      this.showFile(false);
      this.focusPrompt();
    }
  }

  private resetFile(): void {
    const hasRoom = !isNarrow.matches && !this.presents && !root.classList.contains("embedded");
    this.showFile(hasRoom && this.store.read().showsFile);
  }

  private resize(factor: number): void {
    this.size = Math.max(0.5, Math.min(this.size * factor, 2));
    root.style.setProperty("--size", String(this.size));
  }
}
