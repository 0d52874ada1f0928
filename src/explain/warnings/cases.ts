/** A name in the case that Rust's conventions ask for. Leading underscores and a lifetime's quote are kept. */

function split(name: string): [prefix: string, words: string[]] {
  const [prefix] = /^'?_*/.exec(name) ?? [""];
  const parted = name.slice(prefix.length).replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3_$2$4");
  return [prefix, parted.toLowerCase().split("_").filter(Boolean)];
}

export function toSnakeCase(name: string): string {
  const [prefix, words] = split(name);
  return prefix + words.join("_");
}

export function toCamelCase(name: string): string {
  const [prefix, words] = split(name);
  return prefix + words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}
