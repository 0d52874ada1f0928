/**
 * Most edits are within one function. While a source's declarations stay as they were in a check that found no fault,
 * only the bodies that have changed since can have one. The others are parsed and checked when something needs them.
 */
import type { BorrowRules } from "../borrowck";
import type { Unit } from "../cargo";
import type { ItemDef } from "../resolve/defs";
import type { Crate } from "../syntax/ast";
import { type PlainBodies, splitAtPlainBodies } from "../syntax/plain-bodies";
import type { SourceMap } from "../syntax/source-map";
import { memoize } from "../types/memo";

const MOST_REMEMBERED = 32;

/** The texts of a sound crate's plain bodies, by its settings and declarations. The latest comes last. */
const soundBodies = new Map<string, string[]>();

const splitOf = memoize((map: SourceMap) => splitAtPlainBodies(map));

/** What a manifest says besides is among the declarations. */
function settingsOf(unit: Unit, borrows: BorrowRules): string {
  const { name, target, root, edition, test, features, trustsThreads, mayHaveOnlyTests } = unit;
  const dependencies = [...unit.dependencies.keys()];
  const build = [name, target, root.path, edition, test, features, dependencies, trustsThreads, mayHaveOnlyTests];
  return JSON.stringify([borrows, build]);
}

/** What stays the same in a build for as long as only plain bodies are edited. */
export interface Outline {
  key: string;
  /** Nothing for a function whose body is not plain, and so is part of the key. */
  textOf(def: ItemDef): string | undefined;
}

/** Nothing for a build whose code depends on more than its tokens. */
export function outlineOf(
  map: SourceMap,
  crates: { unit: Unit; crate: Crate }[],
  rules: BorrowRules,
): Outline | undefined {
  const split = crates.some(({ unit, crate }) => unit.tokens || crate.readsOwnText) ? undefined : splitOf(map);
  if (!split) return undefined;
  const starts = new Map(split.bodies.map(({ span }) => [span.to, span.from]));
  return {
    key: crates.map(({ unit }) => settingsOf(unit, rules)).join() + split.declarations,
    textOf: ({ span }) => (starts.has(span.to) ? map.source.slice(starts.get(span.to), span.to) : undefined),
  };
}

/** For a test that compares a check with a first one. */
export function forgetRevisions(): void {
  soundBodies.clear();
}

/** One crate, as it differs from its last sound version. */
export class Revision {
  readonly plainBodies: PlainBodies;
  /** Its declarations are not those of any sound version, so nothing is known of it. */
  readonly isNew: boolean;
  private readonly changed = new Set<number>();
  private readonly key?: string;
  private readonly texts: string[];

  constructor(map: SourceMap, unit: Unit, borrows: BorrowRules) {
    const split = unit.tokens ? undefined : splitOf(map);
    const bodies = split?.bodies ?? [];
    this.key = split && settingsOf(unit, borrows) + split.declarations;
    this.texts = bodies.map(({ span }) => map.source.slice(span.from, span.to));
    const sound = this.key === undefined ? undefined : soundBodies.get(this.key);
    this.isNew = sound === undefined;
    this.plainBodies = { all: bodies, sound: new Set() };
    for (const [index, { span }] of bodies.entries()) {
      if (sound?.[index] === this.texts[index]) this.plainBodies.sound.add(span.to);
      else this.changed.add(span.to);
    }
  }

  isEdited(def: ItemDef): boolean {
    return this.isNew || this.changed.has(def.span.to);
  }

  rememberAsSound(): void {
    if (this.key === undefined) return;
    soundBodies.delete(this.key);
    soundBodies.set(this.key, this.texts);
    const [oldest] = soundBodies.keys();
    if (soundBodies.size > MOST_REMEMBERED) soundBodies.delete(oldest);
  }
}
