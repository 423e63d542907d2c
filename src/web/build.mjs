// Writes milner.html into the folder that holds the compiled engine: node build.mjs FOLDER
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import subsetFont from "subset-font";

const here = dirname(fileURLToPath(import.meta.url));
const folder = resolve(process.argv[2]);
const read = (path) => readFileSync(join(here, path), "utf8");

/** Latin, punctuation, subscripts, arrows, and a few single signs. */
const LETTERS = "20-ff 2010-203a 2070-209c 2113 2190-21d4 2500-2502 2713-2717 27e8-27e9";
/** Greek and mathematics come from another face, since JetBrains Mono's α looks like an a. */
const SIGNS = "391-3c9 2200-22a5";
const JETBRAINS = "node_modules/jetbrains-mono/fonts/webfonts/JetBrainsMono";
const DEJAVU = "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono";

/** The packages whose code or glyphs are in the page. */
const bundled = new Set(["node_modules/dejavu-fonts-ttf"]);

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    alias: { "milner-engine": join(folder, "engine.js") },
    bundle: true,
    minify: true,
    target: ["chrome111", "firefox121", "safari17"],
    metafile: true,
    write: false,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const [name] = /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (name) {
      bundled.add(name);
    }
  }
  // esbuild escapes `</script`, but this too would change how a browser finds the script's end.
  return outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
}

/** Trees are laid out in columns, so λ, ∀ and ⊢ must be as wide as a letter on every system. */
async function fontFace(path, weight, glyphs) {
  const ranges = glyphs.split(" ");
  const characters = ranges.flatMap((range) => {
    const [first, last = first] = range.split("-").map((hex) => Number.parseInt(hex, 16));
    return Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
  });
  const font = await subsetFont(readFileSync(join(here, path)), characters.join(""), {
    targetFormat: "woff2",
    noLayoutClosure: true,
  });
  return `@font-face{font-family:"Milner Mono";font-weight:${weight};
    unicode-range:${ranges.map((range) => `U+${range}`)};
    src:url(data:font/woff2;base64,${font.toString("base64")})}`;
}

function notices() {
  const texts = [...bundled].sort().map((name) => {
    const { name: title } = JSON.parse(read(`${name}/package.json`));
    return `${title}\n${read(`${name}/LICENSE`)}`;
  });
  return `<!--\n${[read("notices.txt"), ...texts].join("\n").replaceAll("-->", "")}-->`;
}

const [page, worker, style, ...fonts] = await Promise.all([
  bundle("page/main.ts"),
  bundle("worker/main.ts"),
  bundle("style/main.css"),
  fontFace(`${JETBRAINS}-Regular.woff2`, 400, LETTERS),
  fontFace(`${JETBRAINS}-Bold.woff2`, 700, LETTERS),
  fontFace(`${DEJAVU}.ttf`, 400, SIGNS),
  fontFace(`${DEJAVU}-Bold.ttf`, 700, SIGNS),
]);
// Base64 of the bare module would compress far worse than this does.
const module = gzipSync(readFileSync(join(folder, "engine.wasm")), { level: 9 }).toString("base64");

const parts = {
  style: `<style>${fonts.join("")}${style}</style>`,
  scripts: [
    `<script type="text/plain" id="packed-module">${module}</script>`,
    `<script type="text/plain" id="worker-source">${worker}</script>`,
    `<script>${page}</script>`,
    notices(),
  ].join("\n"),
};
const html = read("index.html").replace(/<!-- build: (\w+) -->/g, (_, name) => parts[name]);
const output = join(folder, "milner.html");
writeFileSync(output, html);
const kilobytes = (bytes) => Math.round(bytes.length / 1000);
console.log(
  `${output}: ${kilobytes(Buffer.from(html))} kB, ${kilobytes(gzipSync(html))} kB gzipped`,
);
