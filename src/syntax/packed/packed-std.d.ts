/** Made by tools/packed-std.ts. Its files are named by their paths in src/std, such as "option" or "iter/ranges". */
declare module "virtual:packed-std" {
  const packed: import("./format").PackedFiles;
  export default packed;
}

declare module "virtual:packed-annex" {
  const packed: import("./format").PackedFiles;
  export default packed;
}
