// Small tools for building the page. Strings only ever become text nodes and attribute values.

export type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: string | Record<string, string> = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  const all = typeof attributes === "string" ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(all)) {
    made.setAttribute(name, value);
  }
  for (const child of children) {
    made.append(child);
  }
  return made;
}

/** An element of index.html. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`index.html has no #${id}`);
  }
  return found as T;
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener("click", action);
}

export function button(text: string, action: () => void, className = ""): HTMLButtonElement {
  const made = element("button", { type: "button", class: className }, [text]);
  made.addEventListener("click", action);
  return made;
}

/** A button that shows one of the symbols of index.html. */
export function iconButton(icon: string, name: string, action: () => void): HTMLButtonElement {
  const namespace = "http://www.w3.org/2000/svg";
  const picture = document.createElementNS(namespace, "svg");
  picture.setAttribute("aria-hidden", "true");
  picture
    .appendChild(document.createElementNS(namespace, "use"))
    .setAttribute("href", `#i-${icon}`);
  const made = button("", action, "icon");
  made.title = name;
  made.setAttribute("aria-label", name);
  made.append(picture);
  return made;
}

let toastTimer = 0;

/** A passing remark, which screen readers speak too. */
export function toast(text: string): void {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => byId("toast").replaceChildren(), 1500 + 50 * text.length);
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Plain http and most iframes have no Clipboard API, but still have the older command. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const supply = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return copied;
  }
}
