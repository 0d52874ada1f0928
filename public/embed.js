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

  /** mdBook has already unmarked its hidden lines, and their text is in the block. Elsewhere they still start with #. */
  function programOf(block) {
    const text = (block.querySelector("code") ?? block).textContent;
    const lines = text.replace(/^\n/, "").trimEnd().split("\n");
    const code = lines.map((line) => line.replace(/^(\s*)#(?: |$|(?=#))/, "$1")).join("\n");
    return /\bfn\s+main\b/.test(code) ? `${code}\n` : `fn main() {\n${code}\n}\n`;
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
    const edition = block.classList.contains("edition2021") ? 2021 : undefined;
    const frame = document.createElement("iframe");
    frame.dataset.krust = "";
    frame.title = title ?? `Rust program ${document.querySelectorAll("[data-krust-taken]").length} in KRust`;
    frame.loading = "lazy";
    frame.style.cssText = "display: block; width: 100%; height: 480px; border: 0; margin: 1em 0";
    frame.src = `${site}?embed${await fragmentOf({ code: programOf(block), edition, title, challenge, borrows, stdin })}`;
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
