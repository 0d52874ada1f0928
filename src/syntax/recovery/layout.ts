/** How the text is laid out, which says what was meant where the tokens no longer do. */

/** How far the line that holds an offset is indented. */
export function indentationAt(source: string, offset: number): number {
  const start = source.lastIndexOf("\n", offset - 1) + 1;
  let end = start;
  while (source[end] === " " || source[end] === "\t") end++;
  return source.slice(start, end).replaceAll("\t", "    ").length;
}

export function hasLineBreak(source: string, from: number, to: number): boolean {
  return source.slice(from, to).includes("\n");
}
