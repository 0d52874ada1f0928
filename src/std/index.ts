export { isRealStdMember, isRealStdPath } from "./real-names";

const files = import.meta.glob<string>("./**/*.rs", { query: "?raw", import: "default", eager: true });

/** The library's Rust source by path, such as "option" or "iter/adaptors". The files of a folder form one module. */
export const STD_SOURCES: Record<string, string> = Object.fromEntries(
  Object.entries(files).map(([path, source]) => [path.slice("./".length, -".rs".length), source]),
);
