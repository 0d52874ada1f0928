/** Made by tools/packed-std.ts. Its files are named by their paths in src/std, such as "option" or "iter/ranges". */
declare module "virtual:packed-std" {
  const packed: import("./format").PackedFiles;
  export default packed;
  /** By module, the names that the annex adds to it. Those of whole modules are under `root`. */
  export const annexNames: Record<string, string[]>;
}

declare module "virtual:packed-annex" {
  const packed: import("./format").PackedFiles;
  export default packed;
}
