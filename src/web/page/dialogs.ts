// The two dialogs: settings, which are the engine's own list, and sharing.
import type { Setting } from "../shared/protocol.ts";
import { byId, copy, element, onClick, toast } from "./dom.ts";
import { type Link, writeLink } from "./link.ts";

const CHOICES_OF_DIALECT = ["lecture", "ocaml"];
/** Firefox follows no address that is longer. */
const LONGEST_ADDRESS = 1_000_000;
/** A field with more text is slow to draw. */
const LONGEST_IN_FIELD = 30_000;

function drawSetting(setting: Setting, change: (value: string) => void): HTMLElement {
  const name = element("span", "setting-name", [
    element("b", {}, [setting.name]),
    " ",
    element("small", {}, [setting.summary]),
  ]);
  if (setting.choices.length === 0) {
    const field = element("input", { type: "text", size: "7", value: setting.value });
    field.addEventListener("change", () => change(field.value));
    return element("label", "setting", [name, field]);
  }
  const choices = setting.choices.map((choice) => {
    const radio = element("input", { type: "radio", name: setting.name });
    radio.checked = choice === setting.value;
    radio.addEventListener("change", () => change(choice));
    return element("label", {}, [radio, choice]);
  });
  const group = element(
    "span",
    { class: "choices", role: "radiogroup", "aria-label": setting.name },
    choices,
  );
  return element("div", "setting", [name, group]);
}

export function openSettings(
  session: { settings: Setting[]; ocaml: boolean },
  changeSetting: (name: string, value: string) => void,
  changeDialect: (ocaml: boolean) => void,
): void {
  const dialect = {
    name: "dialect",
    summary: "a change starts a new session",
    choices: CHOICES_OF_DIALECT,
    value: session.ocaml ? "ocaml" : "lecture",
  };
  byId("settings-list").replaceChildren(
    drawSetting(dialect, (value) => changeDialect(value === "ocaml")),
    ...session.settings.map((setting) =>
      drawSetting(setting, (value) => changeSetting(setting.name, value)),
    ),
  );
  byId<HTMLDialogElement>("settings").showModal();
}

export function addressOf(link: Link): string {
  return location.href.replace(/[?#].*/s, "") + writeLink(link);
}

export function setUpSharing(currentLink: () => Link): void {
  const texts = { "share-link": "", "share-frame": "" };
  const copyText = async (id: keyof typeof texts) => {
    const isCopied = await copy(texts[id]);
    byId("share-status").textContent = isCopied ? "Copied." : "";
    if (!isCopied) {
      byId<HTMLInputElement>(id).select();
    }
  };
  onClick("share", () => {
    const link = currentLink();
    const address = addressOf(link);
    if (address.length > LONGEST_ADDRESS) {
      toast("This is too much text for a link. Download the file, and share that.");
      return;
    }
    const embedded = addressOf({ ...link, present: false, embed: true }).replaceAll("&", "&amp;");
    texts["share-link"] = address;
    texts["share-frame"] =
      `<iframe src="${embedded}" title="milner" width="720" height="420" style="border:1px solid #8884"></iframe>`;
    for (const [id, text] of Object.entries(texts)) {
      byId<HTMLInputElement>(id).value = text.length <= LONGEST_IN_FIELD ? text : "";
    }
    byId("share-local").hidden = location.protocol !== "file:";
    byId<HTMLDialogElement>("sharing").showModal();
    copyText("share-link");
  });
  onClick("copy-link", () => copyText("share-link"));
  onClick("copy-frame", () => copyText("share-frame"));
}
