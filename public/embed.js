/*
 * Turns a page's marked Rust blocks into KRust steppers, and keeps each frame as tall as its content.
 *
 *   <script src="https://your.site/krust/embed.js" defer></script>
 *
 * A block is marked by the class "krust" on its <pre> or <code>, which is what mdBook makes of ```rust,krust.
 * Give the script a data-selector to choose other blocks, such as "code.language-rust" for all of them.
 */
(() => {
  const script = document.currentScript;
  const site = new URL(".", script.src);
  const selector = script.dataset.selector ?? "pre.krust, code.krust";
  const MAX_HEIGHT = 4000;

  /** Strings, characters and comments, which may hold anything. A lifetime is none of them. */
  const QUOTED = /\bb?c?r(#*)"[^]*?"\1|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\.[^']*)'|\/\/.*|\/\*[^]*?\*\//gu;

  /** mdBook puts its hidden lines in spans of class "boring". Elsewhere they still start with #. */
  function linesOf(block) {
    const code = block.querySelector("code") ?? block;
    const lines = [{ text: "", isHidden: false }];
    const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const isHidden = walker.currentNode.parentElement.closest(".boring") !== null;
      walker.currentNode.data.split(/(?<=\n)/).forEach((piece) => {
        const line = lines.at(-1);
        if (line.text === "") line.isHidden = isHidden;
        line.text += piece.replace("\n", "");
        if (piece.endsWith("\n")) lines.push({ text: "", isHidden: false });
      });
    }
    if (lines[0].text === "") lines.shift();
    while (lines.at(-1)?.text.trim() === "") lines.pop();
    if (code.querySelector(".boring")) return lines;
    return lines.map(({ text }) => ({
      text: text.replace(/^(\s*)#(?: |$|(?=#))/, "$1"),
      isHidden: /^\s*#(?: |$)/.test(text),
    }));
  }

  /** A line that begins inside a string is left as it is, as its spaces would be printed. */
  function indent(lines) {
    const text = lines.map((line) => line.text).join("\n");
    const masked = text.replace(QUOTED, (quoted) => (quoted[0] === "/" ? quoted : quoted.replaceAll("\n", "\n\0")));
    const inString = masked.split("\n").map((line) => line.startsWith("\0"));
    return lines.map((line, at) => (inString[at] || line.text === "" ? line : { ...line, text: `    ${line.text}` }));
  }

  /** Bare statements go in `fn main`. mdBook has mostly done that already, but it does not indent them. */
  function wrap(lines) {
    const code = lines.map((line) => line.text).join("\n");
    if (!/\bfn\s+main\b/.test(code.replace(QUOTED, ""))) {
      return [{ text: "fn main() {" }, ...indent(lines), { text: "}" }];
    }
    const opening = lines.findIndex(({ text, isHidden }) => isHidden && text === "fn main() {");
    const body = lines.slice(opening + 1, -1);
    const isFlush = /^\S/.test(body.find(({ text }) => text !== "")?.text ?? "");
    if (opening < 0 || !isFlush || lines.at(-1).text !== "}" || !lines.at(-1).isHidden) return lines;
    return [...lines.slice(0, opening + 1), ...indent(body), lines.at(-1)];
  }

  function programOf(block) {
    const lines = wrap(linesOf(block));
    const hidden = lines.flatMap(({ isHidden }, at) => (isHidden ? at + 1 : []));
    return { code: `${lines.map(({ text }) => text).join("\n")}\n`, hidden };
  }

  function editionOf(block) {
    const classes = `${block.className} ${block.querySelector("code")?.className ?? ""}`;
    return block.dataset.edition ?? /\bedition(\d{4})\b/.exec(classes)?.[1];
  }

  function checksum(text) {
    let hash = 0x811c9dc5;
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    return (hash >>> 0).toString(36);
  }

  /** A version 1 permalink, as src/link/fragment.ts defines it. */
  async function fragmentOf(record) {
    const json = JSON.stringify({ ...record, sum: checksum(JSON.stringify(record)) });
    const deflated = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate-raw"));
    const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return `#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  }

  async function convert(block) {
    // Some versions of mdBook nest one <pre> in another.
    const inner = block.closest("pre") ?? block;
    const outer = inner.parentElement?.closest("pre") ?? inner;
    if (outer.dataset.krustTaken) return;
    outer.dataset.krustTaken = "true";

    const { title, challenge, borrows, stdin } = { ...inner.dataset, ...block.dataset };
    // KRust has no edition before 2021. The address says which was asked for, so that the reader is told.
    const asked = editionOf(block);
    const edition = Number(asked) <= 2021 ? 2021 : undefined;
    const query = Number(asked) < 2021 ? `?embed&edition=${Number(asked)}` : "?embed";
    const frame = document.createElement("iframe");
    frame.dataset.krust = "";
    frame.title = title ?? `Rust program ${document.querySelectorAll("[data-krust-taken]").length} in KRust`;
    frame.loading = "lazy";
    frame.style.cssText = "display: block; width: 100%; height: 480px; border: 0; margin: 1em 0";
    frame.src = `${site}${query}${await fragmentOf({ ...programOf(block), edition, title, challenge, borrows, stdin })}`;
    outer.replaceWith(frame);
  }

  function frames() {
    return [...document.querySelectorAll("iframe[data-krust]")];
  }

  function start() {
    document.querySelectorAll(selector).forEach(convert);
    // A frame that loaded before this script has already told its height, to nobody.
    for (const frame of frames()) frame.contentWindow?.postMessage("krust:measure", "*");
  }

  addEventListener("message", ({ source, origin, data }) => {
    const frame = frames().find((each) => each.contentWindow === source);
    if (!frame || origin !== site.origin || !Number.isFinite(data?.krustHeight)) return;
    frame.style.height = `${Math.min(data.krustHeight, MAX_HEIGHT)}px`;
  });

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
