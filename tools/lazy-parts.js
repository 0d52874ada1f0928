/** Keeps the core's parts (src/syntax/part.ts) out of the first download: each gets a function that imports it. */

export function lazyParts() {
  return {
    name: "lazy-parts",
    enforce: "pre",
    transform: {
      filter: { id: /\/src\/.*\/part\.ts$/ },
      handler: (code) => ({
        code: code.replace(/^import \* as (\w+) from (".*");$/m, "const $1 = () => import($2);"),
        map: null,
      }),
    },
  };
}
