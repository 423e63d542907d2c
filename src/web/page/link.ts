// The address after `#`: `run=TEXT&file=TEXT&step=3&embed`. docs/web.md lists the parts.
import type { TextFile } from "../shared/protocol.ts";

export interface Link {
  /** Each is answered as if it were piped. */
  runs: string[];
  file: TextFile | null;
  settings: Record<string, string>;
  /** The step, from 1, of the display that is `back` before the last. */
  step: { number: number; back: number } | null;
  theme: "light" | "dark" | null;
  ocaml: boolean;
  present: boolean;
  embed: boolean;
}

const VALUES = "run|file|name|set|step|back|theme";
const FLAGS = "ocaml|present|embed";
/** Only these end a text, since people who write a link by hand leave `&&` as it is. */
const SEPARATOR = new RegExp(`&(?=(?:${VALUES})=|(?:${FLAGS})(?:[=&]|$))`);

/** A `%` that starts no escape is itself, and bytes that are no UTF-8 become U+FFFD. */
function decode(text: string): string {
  return new URLSearchParams(`_=${text.replace(/[&+]/g, encodeURIComponent)}`).get("_") ?? "";
}

/** Chat programs and Markdown end a link at some of the characters that encodeURIComponent keeps. */
function encode(text: string): string {
  const escaped = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*.~]/g, escaped);
}

/** A name that can stand in a command as it is, and that names nothing outside the folder. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_.-]/gu, "_")
      .replace(/^[.-]+/, "")
      .slice(-80) || "main.ml"
  );
}

export function readLink({ hash, search }: { hash: string; search: string }): Link {
  const parts = [...search.slice(1).split("&"), ...hash.slice(1).split(SEPARATOR)];
  const all = (key: string) =>
    parts
      .filter((part) => part.startsWith(`${key}=`))
      .map((part) => decode(part.slice(key.length + 1)));
  const flag = (key: string) =>
    parts.includes(key) || all(key).some((value) => value !== "0" && value !== "false");
  const number = (key: string) => Number.parseInt(all(key)[0] ?? "", 10) || 0;
  const [text] = all("file");
  const [theme] = all("theme");
  const settings = all("set").flatMap((setting) => {
    const match = /^(\w+):([\w ]+)$/.exec(setting);
    return match ? [[match[1], match[2]]] : [];
  });
  return {
    runs: all("run"),
    file: text === undefined ? null : { name: safeFileName(all("name")[0] ?? ""), text },
    settings: Object.fromEntries(settings),
    step: number("step") > 0 ? { number: number("step"), back: Math.max(0, number("back")) } : null,
    theme: theme === "light" || theme === "dark" ? theme : null,
    ocaml: flag("ocaml"),
    present: flag("present"),
    embed: flag("embed"),
  };
}

export function writeLink(link: Link): string {
  const { file, step } = link;
  const parts = [
    ...link.runs.map((text) => `run=${encode(text)}`),
    file && `file=${encode(file.text)}&name=${encode(file.name)}`,
    ...Object.entries(link.settings).map(([name, value]) => `set=${name}:${encode(value)}`),
    step && `step=${step.number}`,
    step?.back && `back=${step.back}`,
    link.theme && `theme=${link.theme}`,
    link.ocaml && "ocaml",
    link.present && "present",
    link.embed && "embed",
  ];
  return `#${parts.filter(Boolean).join("&")}`;
}
