/**
 * Calls `visit` on every object below a piece of syntax, and goes below each one unless it returns false.
 * For searches that need no knowledge of most node kinds. It does not enter the bodies of function items.
 */
export function walkSyntax(node: unknown, visit: (node: Record<string, unknown>) => boolean | void): void {
  if (typeof node !== "object" || node === null) return;
  if (Array.isArray(node)) {
    for (const child of node) walkSyntax(child, visit);
    return;
  }
  const record = node as Record<string, unknown>;
  if (visit(record) === false) return;
  for (const key in record) {
    if (key !== "span" && key !== "hygiene") walkSyntax(record[key], visit);
  }
}

export function mentionsName(node: unknown, name: string): boolean {
  let found = false;
  walkSyntax(node, (child) => {
    found ||= child.name === name;
    return !found;
  });
  return found;
}
