/** A deep copy of some AST, so that no node is in the tree twice. Spans and hygiene marks keep their identity. */
export function copyOf<Tree>(tree: Tree): Tree {
  if (Array.isArray(tree)) return tree.map(copyOf) as Tree;
  if (typeof tree !== "object" || tree === null) return tree;
  const entries = Object.entries(tree).map(([key, value]) => [
    key,
    key === "span" || key === "hygiene" ? value : copyOf(value),
  ]);
  return Object.fromEntries(entries) as Tree;
}
