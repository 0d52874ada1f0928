/**
 * A part of the core that the page fetches only when it is needed. In every other build it is simply there.
 *
 * Each is declared in a file named `part.ts`, whose `import * as` the site's build makes lazy (tools/lazy-parts.js).
 * The core stays synchronous: work that needs an absent part throws, and the shell loads the part and starts again.
 */
export class Part<Contents extends object> {
  /** Nothing until it has been loaded. For work whose result is the same without it. */
  loaded: Contents | undefined;

  /** It does not count as loaded until the parts that it `needs` do. */
  constructor(
    private readonly contents: Contents,
    private readonly needs: Part<object>[] = [],
  ) {
    if (typeof contents !== "function") this.loaded = contents;
  }

  get(): Contents {
    if (!this.loaded) throw new PartMissing(this);
    return this.loaded;
  }

  async load(): Promise<void> {
    if (this.loaded) return;
    const fetchContents = this.contents as () => Promise<Contents>;
    [this.loaded] = await Promise.all([fetchContents(), ...this.needs.map((part) => part.load())]);
  }
}

export class PartMissing extends Error {
  constructor(readonly part: Part<object>) {
    super("a part of the engine was needed before it had been loaded");
  }
}
