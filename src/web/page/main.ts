// Puts the page together, from the user's saved work and from the link that it was opened with.
import type { TextFile } from "../shared/protocol.ts";
import { Analyst } from "./analyst.ts";
import { addressOf, openSettings, setUpSharing } from "./dialogs.ts";
import { byId, onClick } from "./dom.ts";
import { Editor } from "./editor.ts";
import { type Link, readLink } from "./link.ts";
import { Store } from "./storage.ts";
import { Toplevel } from "./toplevel.ts";
import { View } from "./view.ts";

const link = readLink(location);
const ownStore = new Store(() => localStorage);
const linkStore = Store.forLink(location.hash);
const store = link.embed ? linkStore : ownStore;
const work = store.read();

// A link gets the same answers for everyone, so the user's own settings do not apply to it.
const isLinked = link.runs.length > 0 || link.file !== null;
const ocaml = link.ocaml || (!isLinked && work.ocaml);
/** A link's file, and edits to it, stay in this tab until the user chooses to keep them. */
let fileStore = link.file ? linkStore : store;

let sessionHasStarted = () => {};
const analyst = new Analyst(
  ocaml,
  new Promise((resolve) => {
    sessionHasStarted = resolve;
  }),
);
const toplevel: Toplevel = new Toplevel(analyst, store, ocaml, () => editor.file);
toplevel.start({ ...(isLinked ? {} : work.settings), ...link.settings }, sessionHasStarted);
const view = new View(store, link.theme ?? work.theme, () => toplevel.prompt.focus());
const editor: Editor = new Editor(
  analyst,
  fileStore.read(link.file ? { file: link.file } : {}).file,
  {
    enter(text) {
      toplevel.enter(text);
      view.revealLog();
    },
    complete: (line) => toplevel.complete(line),
    save: (file) => fileStore.write({ file }),
  },
);

function currentLink(): Link {
  const { session, log } = toplevel;
  const { file } = editor;
  const usesFile = view.showsFile || session.runs.some((text) => text.includes(file.name));
  return {
    runs: session.runs,
    file: file.text && usesFile ? file : null,
    settings: session.startSettings,
    step: log.place,
    theme: view.theme === "system" ? null : view.theme,
    ocaml: session.ocaml,
    present: view.presents,
    embed: false,
  };
}

function setUpLinkedFile(): void {
  const settle = (file: TextFile) => {
    fileStore = store;
    editor.replace(file);
    store.write({ file });
    byId("linked-file").hidden = true;
    history.replaceState(null, "", location.href.replace(/#.*/s, ""));
  };
  byId("linked-file").hidden = !link.file || link.embed;
  onClick("keep-linked", () => settle(editor.file));
  onClick("back-to-own", () => settle(store.read().file));
  // Two tabs show one file, so that neither writes an old text over the other's.
  addEventListener("storage", () => {
    const { file } = fileStore.read({ file: editor.file });
    if (fileStore === ownStore && file.text !== editor.file.text) {
      editor.replace(file);
    }
  });
}

function restart(ocaml: boolean): void {
  toplevel.restart(ocaml);
  analyst.setDialect(ocaml);
  editor.recheck();
}

function setUpSettings(): void {
  const changeSetting = (name: string, value: string) => {
    toplevel.enter(`:set ${name} ${value}`);
    toplevel.afterwards(() => {
      const accepted = toplevel.session.settings.find((setting) => setting.name === name);
      store.write({ settings: { ...store.read().settings, [name]: accepted?.value ?? value } });
    });
  };
  const changeDialect = (ocaml: boolean) => {
    store.write({ ocaml });
    restart(ocaml);
  };
  onClick("open-settings", () => openSettings(toplevel.session, changeSetting, changeDialect));
  onClick("restart", () => restart(toplevel.session.ocaml));
}

/** A clicker sends PageDown and PageUp, or the arrows, which a field with text needs for itself. */
function handleKey(event: KeyboardEvent): void {
  const { key, target } = event;
  const { prompt } = toplevel;
  const hasModifier = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  const isElsewhere = target instanceof Element && target.closest("#file, dialog");
  if (hasModifier || isElsewhere || document.querySelector(".cm-tooltip-autocomplete")) {
    return;
  }
  const takesArrows = prompt.hasFocus
    ? prompt.text === "" || (prompt.holdsOffer && (view.presents || key === "ArrowRight"))
    : !(target instanceof HTMLInputElement);
  const isHandled =
    ((key === "PageDown" || (key === "ArrowRight" && takesArrows)) && toplevel.forward()) ||
    ((key === "PageUp" || (key === "ArrowLeft" && takesArrows)) && toplevel.back()) ||
    (key === "Escape" && toplevel.stop());
  if (isHandled) {
    event.preventDefault();
    event.stopPropagation();
  }
}

setUpLinkedFile();
setUpSettings();
setUpSharing(currentLink);
addEventListener("keydown", handleKey, { capture: true });
addEventListener("hashchange", () => location.reload());
for (const example of document.querySelectorAll<HTMLElement>("#welcome button")) {
  example.addEventListener("click", () => {
    toplevel.enter(example.querySelector("code")?.textContent ?? "");
    toplevel.prompt.focus();
  });
}

view.present(link.present);
if (link.embed) {
  view.embed();
  byId<HTMLAnchorElement>("open-whole").href = addressOf({ ...link, embed: false });
} else if (matchMedia("(pointer: fine)").matches) {
  // Focusing lays the page out, which would hold up the start of the engine that a link waits for.
  const focus = () => document.activeElement === document.body && toplevel.prompt.focus();
  link.runs.length > 0 ? toplevel.afterwards(focus) : focus();
}
if (link.file && link.runs.length === 0) {
  view.showFile(true);
}
byId("welcome").hidden = link.runs.length > 0 || link.embed;
toplevel.pipe(link.runs);
toplevel.afterwards(() => {
  if (link.step) {
    toplevel.log.place = link.step;
  }
});
