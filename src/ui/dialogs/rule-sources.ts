/** The text of the rules' declarations, cut from the very files that the machine runs. */
const FILES = import.meta.glob<string>(["../../machine/rules/*.ts", "!**/*.test.ts", "!**/live-configuration.ts"], {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Excerpt {
  path: string;
  line: number;
  text: string;
}

/** A top-level declaration with its comment. Prettier begins no other line of it in the first column. */
const DECLARATION = /^(?:\/\*\*.*\n)?(?:export )?(?:const|function) (\w+).*(?:\n[ \]}].*|\n(?=\n ))*/gm;

const DECLARATIONS = Object.entries(FILES).flatMap(([file, source]) =>
  [...source.matchAll(DECLARATION)].map(({ 0: text, 1: name, index }) => ({
    name,
    path: file.replace("../..", "src"),
    line: source.slice(0, index).split("\n").length,
    text,
  })),
);

/** The rule, and then what it names from its own file or from the premises, and so on. */
export function sourceOfRule(name: string): Excerpt[] {
  const found = new Set(DECLARATIONS.filter(({ text }) => text.includes(`\n  name: "${name}",`)));
  for (const { path, text } of found) {
    const words = new Set(text.replace(/"[^"]*"|\/\*\*.*/g, "").match(/\w+/g));
    for (const other of DECLARATIONS) {
      const isInReach = other.path === path || other.path.endsWith("/premises.ts");
      if (isInReach && other.name !== "group" && words.has(other.name)) found.add(other);
    }
  }
  return [...found];
}
