/** The library's modules that no other depends on, and that few programs use: `fs`, `path`, `ffi`, `env` and `rand`. */
import packed from "virtual:packed-annex";
import type { PackedFiles } from "../../syntax/packed/format";

export function annex(): PackedFiles | undefined {
  return packed;
}

/** Nothing is left to load here. See `deferred`. */
export async function loadAnnex(): Promise<void> {}
