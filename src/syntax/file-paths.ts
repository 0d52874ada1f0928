/** Paths within a package: relative to its root, with `/` between the names. */

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Where a relative path leads from a folder. Nothing if that is outside the package. */
export function resolveFilePath(folder: string, relative: string): string | undefined {
  if (/^([/\\]|[a-zA-Z]:[/\\])/.test(relative)) return undefined;
  const names: string[] = [];
  for (const name of `${folder}/${relative}`.split("/")) {
    if (name !== "..") {
      if (name !== "" && name !== ".") names.push(name);
    } else if (names.pop() === undefined) return undefined;
  }
  return names.join("/");
}
