/** A file's name without its extension, from words that a user wrote. */
export function fileStem(title: string, fallback: string): string {
  const words = title.replace(/\.rs$/, "").match(/[\p{L}\p{N}_]+/gu) ?? [fallback];
  return words.join("-").toLowerCase().slice(0, 60);
}

export function download(content: Blob, name: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(content);
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

export function downloadJson(content: object, name: string): void {
  download(new Blob([JSON.stringify(content, null, 1)], { type: "application/json" }), name);
}
