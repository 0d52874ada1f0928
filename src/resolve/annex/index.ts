/** The part of the library that the page fetches only once a program names it. See `contents`. */
import packed from "virtual:packed-annex";
import type { PackedFiles } from "../../syntax/packed/format";

export function annex(): PackedFiles | undefined {
  return packed;
}

/** Nothing is left to load here. See `deferred`. */
export async function loadAnnex(): Promise<void> {}
