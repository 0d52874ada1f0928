/** True when every word of the query is somewhere among the texts. */
export function matches(query: string, texts: (string | undefined)[]): boolean {
  const haystack = texts.join(" ").toLowerCase();
  const words = query.toLowerCase().split(/\s+/);
  return words.every((word) => haystack.includes(word));
}

/** Groups, in the order of their first items. */
export function groupBy<T>(items: T[], nameOf: (item: T) => string): [string, T[]][] {
  const names = [...new Set(items.map(nameOf))];
  return names.map((name) => [name, items.filter((item) => nameOf(item) === name)]);
}
